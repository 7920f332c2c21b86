using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ConvCodes.Tests;

/// <summary>
/// Each C# block of the manual is a program. It must give just the diagnostics that its comments name. One that names no error is run,
/// and must print the text block that follows it, if there is one.
/// </summary>
public partial class ManualTests
{
    private const string Surroundings = """
        global using System;
        global using System.IO;
        global using System.Linq;
        global using Console = Captured;
        public static class Captured
        {
            public static readonly StringWriter Text = new(System.Globalization.CultureInfo.InvariantCulture) { NewLine = "\n" };
            public static void WriteLine(object? value) => Text.WriteLine(value);
        }
        """;

    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Manual");

    public static IEnumerable<object[]> Samples => Directory.GetFiles(Folder, "*.md", SearchOption.AllDirectories).SelectMany(page =>
        Enumerable.Range(0, Sample().Count(File.ReadAllText(page))).Select(index => new object[] { Path.GetRelativePath(Folder, page), index }));

    [Theory]
    [MemberData(nameof(Samples))]
    public void SampleDoesWhatItSays(string page, int index)
    {
        GroupCollection sample = Sample().Matches(File.ReadAllText(Path.Combine(Folder, page)))[index].Groups;
        string source = sample["code"].Value;
        var build = new Build([source, Surroundings, "global using ConvCodes;"], LanguageVersion.CSharp12, budget: Id().IsMatch(source) ? "1" : null);
        Assert.Equal(Id().Matches(source).Select(match => match.Value).Order(), build.Ids);

        bool runs = build.Input.SyntaxTrees.First().GetCompilationUnitRoot().Members.Any(member => member.IsKind(SyntaxKind.GlobalStatement));
        using var image = new MemoryStream();
        Assert.Empty(build.Output.WithOptions(build.Output.Options.WithOutputKind(runs ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary))
            .Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).Select(diagnostic => diagnostic.ToString()));
        var assembly = Assembly.Load(image.ToArray());
        if (!source.Contains("// error CONV", StringComparison.Ordinal))
            assembly.EntryPoint?.Invoke(null, [Array.Empty<string>()]);
        string printed = assembly.GetType("Captured").GetField("Text").GetValue(null).ToString();
        Assert.True(sample["output"].Value == printed, $"It printed:\n{printed}");
    }

    [Fact]
    public void EachDiagnosticHasASection() => Assert.Equal(
        Enum.GetValues<Fault>().Select(Declarations.Problem.IdOf).Order(),
        File.ReadLines(Path.Combine(Folder, "docs", "diagnostics.md"))
            .Where(line => line.StartsWith("## ", StringComparison.Ordinal)).Select(line => line[3..]));

    [GeneratedRegex("```csharp\n(?<code>[^`]*)```(\n\n```text\n(?<output>[^`]*)```)?")]
    private static partial Regex Sample();

    [GeneratedRegex(@"CONV\d{3}")]
    private static partial Regex Id();
}
