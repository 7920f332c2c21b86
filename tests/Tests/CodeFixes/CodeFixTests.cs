using ConvCodes.CodeFixes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;

namespace ConvCodes.Tests.CodeFixes;

public class CodeFixTests
{
    [Theory]
    [InlineData("CONV010", "[Generator(\"1+D 1+D^2\")]", "[Generator(\"1 1+D\")]")]
    [InlineData("CONV010", "[Generator(\"[1 + z**3, 1 + z**2]\")]", "[Generator(\"[1 + z + z**2, 1 + z]\")]")]
    [InlineData("CONV010", "[Octal(\"0x9 0xf\", 4, Taps = TapOrder.NewestLast)]", "[Octal(\"0x7 0x5\", 3, Taps = TapOrder.NewestLast)]")]
    [InlineData("CONV010", "[Ring(\"F4\")] [Generator(\"1+D² ω+ωD³\")]", "[Ring(\"F4\")] [Generator(\"1+D ω+ωD+ωD²\")]")]
    [InlineData("CONV010", "[Ring(\"Z4\")] [Generator(\"1+D 1+2D+D^2\")]", "[Ring(\"Z4\")] [Generator(\"1 1+D\")]")]
    [InlineData("CONV010", "[Ring(\"F2+vF2\")] [Generator(\"1+v 1+v\")]", "[Ring(\"F2+vF2\")] [Generator(\"1 1\")]")]
    [InlineData("CONV010", "[Ring(\"F2[C2]\")] [Unit(\"1+z + a(1+z^2)\")]", "[Ring(\"F2\")] [Generator(\"1 1+D\")] [NonSystematic]")]
    [InlineData("CONV010", "[Ring(\"Z4\"), Generator(\"1+D 1+D\"), Lift(1, 1)]", "[Ring(\"Z4\"), Generator(\"2 2\"), NonSystematic]")]
    [InlineData("CONV011", "[Octal(\"13 15\", 4)]", "[Octal(\"13 15\", 4, Feedback = \"13\")]")]
    [InlineData("CONV011", "[Generator(@\"1+D 1 D\n  1 0 1\")]", "[Generator(@\"1 0 1\n  0 1 1\")]")]
    [InlineData("CONV011", "[Generator(\"1+D^2 1+D+D^2\")]", "[Generator(\"1 (1+D+D^2)/(1+D^2)\")]")]
    [InlineData("CONV011", "/// <summary>Kept.</summary>\n[Ring(\"F4+vF4\")]\n[Generator(\"w 1+w\")]\n",
        "/// <summary>Kept.</summary>\n[Generator(\"D/(1+D) 0 1 0; 0 D/(1+D) 0 1\")]\n")]
    [InlineData("CONV012", "[Generator(\"1 0 1+D\")] [Generator(\"0 1 1+D\")]", "[Generator(\"1 0 1+D\")] [Generator(\"1 1 0\")]")]
    public async Task FixesKeepTheNotationAndTheCode(string id, string before, string after)
    {
        (string title, string source) = (await Fixes(Build.Source(before), id))[0];
        Assert.EndsWith("(changes the encoded bits)", title);
        Assert.Equal(Build.Source(after), source);
        Assert.DoesNotContain(id, new Build([source]).Ids);
        Assert.True(Build.Assess(after).Resolution.Code.IsEquivalentTo(Build.Assess(before).Resolution.Code));
    }

    [Theory]
    [InlineData("CONV011", "[Octal(\"7 5\", 3)] partial class A { }", "[Octal(\"7 5\", 3)] [NonSystematic] partial class A { }")]
    [InlineData("CONV011", "  [ConvCodes.Octal(\"7 5\", 3)] // why\n  partial class A { }",
        "  [ConvCodes.Octal(\"7 5\", 3)] // why\n  [ConvCodes.NonSystematic]\n  partial class A { }")]
    [InlineData("CONV003", "static class B {\n  [Generator(\"1 1\")]\n  record struct A { } }",
        "static partial class B {\n  [Generator(\"1 1\")]\n  partial record struct A { } }")]
    [InlineData("CONV005", "[Ring(\"Z4\")] [Generator(\"1 1; 2 0\")] partial class A { }", "[Ring(\"Z4\")] [Generator(\"1 1; 2 2; 2 0\")] partial class A { }")]
    public async Task OtherFixesLeaveNoDiagnostic(string id, string before, string after)
    {
        (string title, string source) = (await Fixes("using ConvCodes;\n" + before, id))[^1];
        Assert.DoesNotContain("changes", title);
        Assert.Equal("using ConvCodes;\n" + after, source);
        Assert.Empty(new Build([source]).Ids);
    }

    [Theory]
    [InlineData("[Ring(\"Z4\")] [Generator(\"1+D 1+3D\")]")]
    [InlineData("[Octal(\"7 5\", 3)] [Puncture(\"1 0; 0 1\")]")]
    public async Task NoFixIsOfferedWhereNoneExists(string attributes) => Assert.Empty(await Fixes(Build.Source(attributes), "CONV010"));

    [Fact]
    public async Task FixesOfRandomEncodersRemoveTheirDiagnostics()
    {
        (var random, int applied) = (new Random(1), 0);
        for (int trial = 0; trial < 40; trial++)
        {
            ConvolutionalCode code = random.Code(random.Pick("F2", "F2", "F3", "F4", "Z4", "Z6", "F2+vF2"),
                1 + trial % 2, 2 + trial % 2, 2, feedback: trial % 5 == 0);
            string source = Build.Source(code.Declaration().Replace(" [Construction(ConstructionKind.None)]", ""));
            foreach (string id in new Build([source]).Ids.Intersect(["CONV010", "CONV011", "CONV012"]))
            {
                foreach (string repaired in (await Fixes(source, id)).Select(fix => fix.Source))
                {
                    applied++;
                    Assert.DoesNotContain(id, new Build([repaired]).Ids);
                    Assert.True(Build.Assess(repaired[(repaired.IndexOf('[', StringComparison.Ordinal))..repaired.IndexOf(" public",
                        StringComparison.Ordinal)]).Resolution.Code.IsEquivalentTo(code));
                }
            }
        }
        Assert.True(applied > 80);
    }

    private static async Task<List<(string Title, string Source)>> Fixes(string source, string id)
    {
        using var workspace = new AdhocWorkspace();
        Document document = workspace.AddProject("User", LanguageNames.CSharp).WithMetadataReferences(Build.References)
            .WithCompilationOptions(new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary)).AddDocument("File0.cs", source);
        List<CodeAction> actions = [];
        var context = new CodeFixContext(document, new Build([source]).Diagnostics.Single(diagnostic => diagnostic.Id == id),
            (action, _) => actions.Add(action), default);
        foreach (CodeFixProvider provider in new CodeFixProvider[] { new EncoderFixes(), new NonSystematicFix(), new PartialFix() }.Where(provider =>
            provider.FixableDiagnosticIds.Contains(id)))
            await provider.RegisterCodeFixesAsync(context);
        List<(string, string)> fixes = [];
        foreach (CodeAction action in actions)
            fixes.Add((action.Title, (await ((ApplyChangesOperation)(await action.GetOperationsAsync(default))[0]).ChangedSolution.GetDocument(document.Id)
                .GetTextAsync()).ToString()));
        return fixes;
    }
}
