using System.Globalization;
using ConvCodes.Generators;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ConvCodes.Benchmarks;

/// <summary>What declarations cost a build and an editor.</summary>
internal static class Building
{
    private const int Turns = 5;

    /// <param name="count">The number of declarations; 100 if empty.</param>
    public static void Run(string count = "")
    {
        int declarations = count.Length == 0 ? 100 : int.Parse(count, CultureInfo.InvariantCulture), seed = 0;
        using var project = new UserProject();
        File.WriteAllText(project["Program.cs"], "System.Console.WriteLine();");

        // Each build has codes that no earlier one had, so that the compiler server has nothing to remember.
        double Build(int codes, string configuration, bool server)
        {
            File.WriteAllText(project["Codes.cs"], Declarations(codes, seed++));
            return Shell.Seconds(() => project.Dotnet("build", "--no-restore", "--no-incremental", "-c", configuration, $"-p:UseSharedCompilation={server}"));
        }
        double Added(string configuration, bool server, int turns) => Enumerable.Range(0, turns)
            .Select(_ => Build(declarations, configuration, server) - Build(0, configuration, server)).Order().ElementAt(turns / 2);

        // A server that has just started spends its time on compiling itself.
        Added("Release", server: true, turns: 2);
        Console.WriteLine($"| Seconds that {declarations} declarations add to a clean build | Debug | Release |\n|---|---:|---:|");
        Console.WriteLine($"| With the compiler server | {Added("Debug", server: true, Turns):F2} | {Added("Release", server: true, Turns):F2} |");
        Console.WriteLine($"| In a new compiler process | {Added("Debug", server: false, turns: 1):F2} | {Added("Release", server: false, turns: 1):F2} |");
        Console.WriteLine($"\nAn unrelated edit beside 100 declarations: {UnrelatedEdit() * 1e3:F2} ms.");
    }

    /// <summary>A mix of rates 1/2 and 1/3 with K = 3 to 9, some punctured, and one code in ten over a field.</summary>
    private static string Declarations(int count, int seed)
    {
        var random = new Random(seed);
        return "#pragma warning disable CONV010\nusing ConvCodes;\n" + string.Concat(Enumerable.Range(0, count).Select(i =>
        {
            int length = 3 + i % 7;
            string taps = string.Join(' ', Enumerable.Range(0, i % 3 == 0 ? 3 : 2)
                .Select(_ => Convert.ToString(random.Next(1 << length) | 1 << (length - 1) | 1, 8)));
            string code = i % 10 == 9 ? $"[Ring(\"F16\")] [Generator(\"1+w^{random.Next(15)}D w+w^{random.Next(15)}D\")]"
                : $"[Octal(\"{taps}\", {length})]{(i % 6 == 1 ? " [Puncture(\"1 0 1; 1 1 0\")]" : "")}";
            return $"{code} [NonSystematic] public partial class Code{i};\n";
        }));
    }

    private static double UnrelatedEdit()
    {
        SyntaxTree edited = CSharpSyntaxTree.ParseText("class Other;");
        Compilation compilation = CSharpCompilation.Create("User", [CSharpSyntaxTree.ParseText(Declarations(100, 0)), edited],
            Basic.Reference.Assemblies.Net100.References.All)
            .AddReferences(new[] { typeof(Codec), typeof(ConvolutionalCode) }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location)));
        GeneratorDriver driver = CSharpGeneratorDriver.Create(new CodeGenerator()).RunGenerators(compilation);
        if (driver.GetRunResult().GeneratedTrees.Length != 100)
            throw new InvalidOperationException("The generator did not write every declaration.");
        List<double> times = [];
        for (int edit = 0; edit < 1000; edit++)
        {
            compilation = compilation.ReplaceSyntaxTree(edited, edited = CSharpSyntaxTree.ParseText($"class Other {{ int _field{edit}; }}"));
            times.Add(Shell.Seconds(() => driver = driver.RunGenerators(compilation)));
        }
        return times.Order().ElementAt(times.Count / 2);
    }
}
