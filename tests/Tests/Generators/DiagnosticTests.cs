using Microsoft.CodeAnalysis.CSharp;

namespace ConvCodes.Tests.Generators;

public class DiagnosticTests
{
    [Theory]
    [InlineData("[Generator(\"1 1+Q\")]", "CONV001", "Q", "no meaning")]
    [InlineData("[Generator(\"1\\t\\u0031 \\x31+\\\\Q\")]", "CONV001", "\\\\Q", "LaTeX")]
    [InlineData("[Generator(@\"1 0;\n 0 \"\"\")]", "CONV001", "\"\"", "no meaning")]
    [InlineData("[Generator(\"\"\"1 1+Q\"\"\")]", "CONV001", "Q", "no meaning")]
    [InlineData("[Generator(\"\"\"\r\n    1 0\r\n\r\n    0 1+Q\r\n    \"\"\")]", "CONV001", "Q", "no meaning")]
    [InlineData("[Generator(\"1 \" + (\"1+\" + \"Q\"))]", "CONV001", "Q", "no meaning")]
    [InlineData("[Generator(nameof(System) + \" 1\")]", "CONV001", "nameof(System) + \" 1\"", "'S'")]
    [InlineData("[Generator(\"\")]", "CONV001", "\"\"", "empty")]
    [InlineData("[Octal(\"13 15\", 4, Feedback = \"19\")]", "CONV001", "19", "not octal")]
    [InlineData("[Ring(\"F4\", Modulus = \"x^2+y\")] [Generator(\"1\")]", "CONV001", "y", "no meaning")]
    [InlineData("[Ring(\"F6\")] [Generator(\"1\")]", "CONV002", "\"F6\"", "Z6")]
    [InlineData("[Ring(\"F4\")]", "CONV004", "Ring(\"F4\")", "partial struct")]
    [InlineData("[NonSystematic]", "CONV004", "NonSystematic", "declare no code")]
    [InlineData("[Generator(\"1\")] [Octal(\"7 5\", 3)]", "CONV004", "Octal(\"7 5\", 3)", "keep one")]
    [InlineData("[Ring(\"F3\")] [Octal(\"7 5\", 3)]", "CONV004", "Octal(\"7 5\", 3)", "binary")]
    [InlineData("[Ring(\"F3\")] [Generator(\"1 1\")] [Invert(0)]", "CONV004", "Invert(0)", "binary")]
    [InlineData("[Generator(\"1 0\")] [Generator(\"1\")]", "CONV004", "Generator(\"1\")", "have 2")]
    [InlineData("[Generator(\"1 D\")] [Construction(ConstructionKind.Image)]", "CONV004", "Construction(ConstructionKind.Image)", "F_q+vF_q")]
    [InlineData("[Standard(StandardCode.DvbRate2Of3)] [Puncture(\"1 1; 1 0\")]", "CONV004", "Puncture(\"1 1; 1 0\")", "already")]
    [InlineData("[Generator(\"1 D; D D^2\")]", "CONV005", "Generator(\"1 D; D D^2\")", "rank 1")]
    [InlineData("[Ring(\"Z4\")] [Generator(\"1 1; 2 0\")]", "CONV005", "Generator(\"1 1; 2 0\")", "\"1 1; 2 2; 2 0\"")]
    [InlineData("[Octal(\"7 5\", 3)] [Puncture(\"1 0; 0 0\")]", "CONV005", "\"1 0; 0 0\"", "sends 1")]
    [InlineData("[Ring(\"F2[C2]\")] [FromCyclic(\"1+x+x^3\", 8, 1)]", "CONV006", "FromCyclic(\"1+x+x^3\", 8, 1)", "works is 7")]
    [InlineData("[Octal(\"7 5\", 66)]", "CONV007", "\"7 5\"", "limit is 64")]
    [InlineData("[Optimal(1, 2, 19)]", "CONV007", "Optimal(1, 2, 19)", "convcodes search --inputs 1 --outputs 2 --memory 19")]
    [InlineData("[Ring(\"F16\")] [Mds(2, 4, 6)]", "CONV007", "Mds(2, 4, 6)", "may still exist")]
    [InlineData("[Octal(\"7 5\")]", "CONV008", "\"7 5\"", "constraint length")]
    [InlineData("[Octal(\"7 5\", 3)] [Invert(2)]", "CONV008", "Invert(2)", "0 to 1")]
    [InlineData("[Generator(null!)]", "CONV008", "null!", "needs a value")]
    [InlineData("[Generator]", "CONV008", "Generator", "needs a value")]
    [InlineData("[Standard((StandardCode)7)]", "CONV008", "Standard((StandardCode)7)", "no member")]
    [InlineData("[Ring(\"F2[C4]\")] [Unit(\"1\", Rows = 5)]", "CONV008", "Unit(\"1\", Rows = 5)", "1 to 4")]
    [InlineData("[Ring(\"Z4\")] [Generator(\"1 1\")] [Lift(3, 0)]", "CONV008", "Lift(3, 0)", "2 rows of degree 0")]
    [InlineData("[Mds(0, 2, -1)]", "CONV008", "Mds(0, 2, -1)", "at least 1")]
    [InlineData("[Generator(\"1 1+D\")] [Require(FreeDistance = 4)]", "CONV013", "FreeDistance = 4", "input '1' gives a codeword of weight 3")]
    [InlineData("[Optimal(1, 2, 2)] [Require(FreeDistance = 4, Systematic = true)]", "CONV013", "Systematic = true", "repeats input 0")]
    [InlineData("[Generator(\"1 1+D\")] [Require(Mds = true, MinimalBasic = true)]", "CONV013", "Mds = true", "free distance 4")]
    [InlineData("[Ring(\"F2[C2]\")] [Unit(\"1+z+a\", Rows = 2)] [Require(MinimalBasic = true)]", "CONV013", "MinimalBasic = true", "wastes 3", "CONV012")]
    [InlineData("[Ring(\"F2[C2]\")] [Unit(\"1+a(1+z+z^3)\")]", "CONV015", "Unit(\"1+a(1+z+z^3)\")", "no unit")]
    [InlineData("[Generator(\"1 1+D^20\")]", "CONV016", "Generator(\"1 1+D^20\")", "2^21")]
    [InlineData("[Octal(\"4 6\", 3)]", "CONV018", "Octal(\"4 6\", 3)", "'1 1+D', with memory 1")]
    public void EachMistakeHasItsIdPlaceAndReason(string attributes, string id, string marked, string reason, string also = null)
    {
        var build = new Build([Build.Source(attributes)], budget: "20");
        Assert.Equal(new[] { id, also }.OfType<string>().Order(), build.Ids);
        Microsoft.CodeAnalysis.Diagnostic diagnostic = build.Diagnostics.Single(found => found.Id == id);
        Assert.Equal(marked, Build.Marked(diagnostic));
        Assert.Contains(reason, Build.Message(diagnostic));
    }

    [Theory]
    [InlineData("[Generator(\"1 1\")] class A { }", "CONV003", "A")]
    [InlineData("class Outer { [Generator(\"1 1\")] partial class A { } }", "CONV003", "A")]
    [InlineData("[Generator(\"1 1\")] file partial class A { }", "CONV003", "A")]
    [InlineData("[Ring(\"F4\")] partial struct A { int _own; }", "CONV004", "Ring(\"F4\")")]
    [InlineData("[Generator(\"1 1\")] partial class A { void Encode() { } }", "CONV009", "Encode")]
    [InlineData("[Generator(\"1 1\")] partial class Encode { }", "CONV009", "Encode")]
    [InlineData("[Generator(\"1 1\")] partial class A<Memory> { }", "CONV009", "Memory")]
    [InlineData("[Generator(\"1 1\")] partial record A(int Inputs);", "CONV009", "Inputs")]
    [InlineData("[Ring(\"F3\")] [Generator(\"1 1\")] partial class A { class Element { } }", "CONV009", "Element")]
    [InlineData("[Ring(\"F3\")] partial struct Zero { }", "CONV009", "Zero")]
    public void TheTypeMustLeaveRoom(string source, string id, string marked)
    {
        var build = new Build(["using ConvCodes;" + source]);
        Assert.Equal((id, marked), (Assert.Single(build.Diagnostics).Id, Build.Marked(build.Diagnostics[0])));
        Assert.Empty(build.Generated);
    }

    [Fact]
    public void AMistakeShowsThoughTheUserNamesWhatWasNotGenerated() => Assert.Equal("CONV001", Assert.Single(new Build(
        ["using ConvCodes; [Ring(\"F4\")] [Generator(\"1 Q\")] partial class A { A.Element _element; const int N = A.Outputs; }"]).GeneratorDiagnostics).Id);

    [Fact]
    public void ASpentBudgetGivesARangeAndNoConstant()
    {
        const string Hard = "[Octal(\"106042635 125445117 152646773 167561761\", 25)] [NonSystematic]";
        var build = new Build([Build.Source(Hard)], budget: "1");
        Assert.Matches(@"from \d+ to \d+.*ConvCodesAnalysisBudget, now 1 ", Build.Message(build.Diagnostics.Single(diagnostic => diagnostic.Id == "CONV014")));
        Assert.DoesNotContain("const int FreeDistance", build.Generated[0]);
        Assert.Contains("could not be proven", Build.Message(new Build([Build.Source(Hard + "[Require(FreeDistance = 58)]")],
            budget: "1").Diagnostics.Single(diagnostic => diagnostic.Id == "CONV013")));
        Assert.Equal(["CONV008"], new Build([Build.Source("[Generator(\"1 1\")]")], budget: "lots").Ids);
    }

    [Fact]
    public void AnOldLanguageVersionIsNamedOnce() =>
        Assert.Contains("C# 11", Build.Message(Assert.Single(new Build([Build.Source("[Generator(\"1 1\")]")], LanguageVersion.CSharp10).Diagnostics)));

    [Fact]
    public void ErrorsThatMustHoldCannotBeSilenced() =>
        Assert.Equal(["CONV013"],
            new Build(["#pragma warning disable CONV013, CONV018\n" + Build.Source("[Octal(\"4 6\", 3)] [Require(FreeDistance = 9)]")]).Ids);
}
