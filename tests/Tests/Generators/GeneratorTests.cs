using System.Globalization;
using ConvCodes.Generators;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ConvCodes.Tests.Generators;

public class GeneratorTests
{
    private const string Code = "[global::ConvCodes.Ring(\"F4+vF4\"), global::ConvCodes.Generator(\"1 0 w 1+vw^2\")]";

    [System.Runtime.CompilerServices.ModuleInitializer]
    internal static void TeachVerify() => VerifyTests.VerifySourceGenerators.Initialize();

    [Theory]
    [InlineData($"namespace N.@event {{ partial interface I<T, U> {{ partial record struct R<V> where V : class {{ "
        + $"{Code} partial record @class<W> {{ }} }} }} }}", 1)]
    [InlineData($"namespace N; {Code} static partial class A {{ }} {Code} readonly partial struct B {{ }} "
        + $"{Code} ref partial struct C {{ }} {Code} abstract partial class D {{ }}", 4)]
    [InlineData($"{Code} partial class Abc {{ }} {Code} partial class ABC {{ }} {Code} partial class Abc<T> {{ }} "
        + $"namespace X {{ {Code} partial class Abc {{ }} }} {Code} partial class Äbc {{ }} {Code} partial class Öbc {{ }}", 6)]
    [InlineData($"namespace N {{ class System {{ }} class ConvCodes {{ }} class Termination {{ }} class Span<T> {{ }} class Declared {{ }} "
        + $"{Code} partial class A {{ class DecodeResult {{ }} }} }}", 1)]
    [InlineData($"class Unsafe {{ }} class Planes {{ }} class Array {{ }} class Termination {{ }} class FiniteRing {{ }} class MethodImplOptions {{ }} "
        + $"{Code} partial class Codec {{ int GetDecodedLength => 0; }}", 1)]
    [InlineData($"[assembly: System.CLSCompliant(true)] {Code} public partial class A {{ }} {Code} public partial class B : A {{ }} "
        + $"[System.Obsolete] {Code} public partial class C {{ }}", 3)]
    [InlineData("using R = ConvCodes.RingAttribute; [R(\"Z6\")] partial record struct A { } [R(\"F9\")] partial struct B<T> { } "
        + "[R(\"F2\")] partial struct Ring { }", 3)]
    public void AnyShapeOfTypeCompilesWithoutWarnings(string source, int files)
    {
        var build = new Build([source]);
        Assert.Equal(files, build.Generated.Length);
        Assert.NotEmpty(build.Emit());
    }

    [Fact]
    public void SeveralPartsGenerateOnceFromAllTheirAttributes()
    {
        var build = new Build([Build.Source("[Generator(\"1 0 2\")]"), Build.Source("[Ring(\"F3\")] [Generator(\"0 1 D\")]"), Build.Source("")]);
        Assert.Single(build.Generated);
        Assert.Equal("1 0 2; 0 1 D", build.Constant(0, "GeneratorMatrix"));
    }

    [Fact]
    public void FriendAssembliesDoNotClash()
    {
        var library = new Build([$"[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"User\")] {Code} partial class A {{ }}"], name: "Library");
        Assert.NotEmpty(new Build([$"{Code} partial class B {{ const int N = A.Outputs; }}"],
            reference: MetadataReference.CreateFromImage(library.Emit())).Emit());
    }

    [Fact]
    public void TextIsTheSameUnderEveryCulture()
    {
        static string[] Under(CultureInfo culture)
        {
            (CultureInfo before, CultureInfo.CurrentCulture) = (CultureInfo.CurrentCulture, culture);
            string[] text = Build.Of(Code, "[Standard(StandardCode.Ccsds)]", "[Ring(\"gf(3^7)\")] [Generator(\"1 -D\")]").Generated;
            CultureInfo.CurrentCulture = before;
            return text;
        }
        var odd = (CultureInfo)CultureInfo.GetCultureInfo("tr-TR").Clone();
        odd.NumberFormat.NegativeSign = "−";
        Assert.Equal(Under(CultureInfo.InvariantCulture), Under(odd));
    }

    [Theory]
    [InlineData("class Unrelated { }\n", "[Octal(\"7 5\", 3)]", false)]
    [InlineData("// moved\n\n", "[Octal(\"7 5\", 3)]", false)]
    [InlineData("", "[Octal(\"5 7\", 3)]", true)]
    public void OnlyAChangedDeclarationIsRedone(string before, string attributes, bool redone)
    {
        const string Other = "\n[Generator(\"1 Q\")] partial class Broken { }";
        var build = new Build([Build.Source("[Octal(\"7 5\", 3)]") + Other]);
        SyntaxTree tree = build.Input.SyntaxTrees.Single();
        Compilation edited = build.Input.ReplaceSyntaxTree(tree,
            CSharpSyntaxTree.ParseText(Build.Source(before + attributes).Replace("{ }\n", "{ int _unused; }\n") + Other, (CSharpParseOptions)tree.Options));
        GeneratorRunResult result = build.Driver.RunGenerators(edited).GetRunResult().Results[0];
        foreach (string step in new[] { CodeGenerator.AnalysisStep, CodeGenerator.EmissionStep })
        {
            Assert.Equal([redone ? IncrementalStepRunReason.Modified : IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached],
                result.TrackedSteps[step].Select(run => run.Outputs[0].Reason).Order());
        }
        Assert.Equal("Q", Build.Marked(Assert.Single(result.Diagnostics)));
        Assert.Contains(result.Diagnostics[0].Location.SourceTree, edited.SyntaxTrees);
    }

    [Fact]
    public void AnalysisCanBeCancelled() => Assert.Throws<OperationCanceledException>(() =>
        Declarations.Assessment.Of(new(new([new(0, "Generator", new([new("matrix", "1 1+D^61")]))])), new(canceled: true)));

    [Fact]
    public void LargeCodesFallBackToTablesAndSaySo()
    {
        string text = new Build([Build.Source(new Random(1).Code("F2", 8, 200, 1).Declaration())], budget: "10").Generated[0];
        Assert.Contains("too large to unroll", text);
        Assert.InRange(text.Length, 1, 30_000);
    }

    [Fact]
    public Task OutputReadsWell() => Verify(new Build(
        [$"using ConvCodes;\nnamespace Probe;\n{Code} partial class Beacon {{ }}\n[Octal(\"171 133\", 7)] static partial class Voyager {{ }}"]).Driver);
}
