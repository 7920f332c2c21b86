using ConvCodes.Generators;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ConvCodes.Benchmarks;

/// <summary>What declarations cost a build and an editor.</summary>
internal static class Building
{
    public static void Run()
    {
        using var project = new UserProject();
        File.WriteAllText(project["Program.cs"], "System.Console.WriteLine();");

        // Each build has codes that no earlier one had, so that the compiler server has nothing to remember.
        int seed = 0;
        double Build(int count, bool server) => Enumerable.Range(0, count > 100 ? 1 : 3).Select(_ =>
        {
            File.WriteAllText(project["Codes.cs"], Declarations(count, seed++));
            return Shell.Seconds(() => project.Dotnet("build", "--no-restore", "--no-incremental", $"-p:UseSharedCompilation={server}"));
        }).Order().ElementAt(count > 100 ? 0 : 1);

        Console.WriteLine("| Seconds added to a clean build | 10 declarations | 100 | 1,000 |\n|---|---:|---:|---:|");
        foreach (bool server in (bool[])[false, true])
        {
            double empty = Build(0, server);
            Console.WriteLine($"| {(server ? "With the compiler server" : "In a new compiler process")} | {Build(10, server) - empty:F2} | {Build(100, server) - empty:F2} | {Build(1000, server) - empty:F2} |");
        }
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
            [.. Basic.Reference.Assemblies.Net100.References.All, .. new[] { typeof(Codec), typeof(ConvolutionalCode) }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location))]);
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
