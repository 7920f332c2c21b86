using ConvCodes.Generators;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ConvCodes.Tests.Analyzers;

/// <summary>Each problem shows once, in a compiler and in a workspace, and explains itself.</summary>
public class ReportingTests
{
    private const string Mistakes = """
        using ConvCodes;
        [Generator("1 1+Q")] partial class Unread { }
        [Generator("1 1+D")] class Closed { }
        [Generator("1 1+D")] partial class Taken { int Memory => 1; }
        [Generator("1 1+D"), Require(FreeDistance = 9)] partial class Weak { }
        [Octal("4 6", 3)] partial class Short { }
        [Ring("F4")] partial struct Element { }
        [Ring("F4")] partial record struct Record { }
        [Ring("F4"), Generator("1 1+wD")] partial class Sound { }
        """;

    private static readonly string[] Found = ["CONV001 Q", "CONV003 Closed", "CONV009 Memory", "CONV013 FreeDistance = 9", "CONV018 Octal(\"4 6\", 3)"];

    [Fact]
    public async Task InACompilerOnlyTheGeneratorReports()
    {
        var build = new Build([Mistakes]);
        Assert.Equal(Found, Describe(build.GeneratorDiagnostics));
        Assert.Empty(await build.Output.Analyze());
    }

    [Fact]
    public async Task InAWorkspaceOnlyTheAnalyzerReports()
    {
        Project project = EditorProject.Of(Mistakes);
        Assert.Equal(Found, Describe(await project.Analyze()));

        // Some hosts run analyzers without the project's options.
        Assert.Equal(Found, Describe(await (await project.GetCompilationAsync()).Analyze()));
        GeneratorDriver driver = CSharpGeneratorDriver.Create(
            [new CodeGenerator().AsSourceGenerator()], optionsProvider: project.AnalyzerOptions.AnalyzerConfigOptionsProvider);
        Assert.Empty(driver.RunGenerators(new Build([Mistakes], LanguageVersion.Default).Input).GetRunResult().Diagnostics);
    }

    [Fact]
    public void EveryDiagnosticHasOneAnalyzerADescriptionAndALink()
    {
        DiagnosticDescriptor[] descriptors = [.. EditorProject.Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics)];
        Assert.Equal(Enum.GetValues<Fault>().Select(Declarations.Problem.IdOf).Order(), descriptors.Select(descriptor => descriptor.Id).Order());
        Assert.All(descriptors, descriptor => Assert.Matches(@"\w\. [A-Z].*\.$", descriptor.Description.ToString(null)));
        Assert.All(descriptors, descriptor => Assert.Equal($"docs/diagnostics.md#{descriptor.Id.ToLowerInvariant()}", descriptor.HelpLinkUri));
    }

    [Theory]
    [InlineData("[Generator(\"1 1+D^21\")]", "Decode", "SequentialDecoder")]
    [InlineData("[Generator(\"1 1+D^21\")]", "CreateDecoder", "2^22 branches")]
    [InlineData("[Ring(\"F16\"), Generator(\"1 1+D^6\")]", "DecodeSymbols", "smaller memory or alphabet")]
    [InlineData("[Ring(\"F16\"), Generator(\"1 1+D^6\")]", "CreateDecoder", "Codec.TryRecover fills in erasures")]
    [InlineData("[Ring(\"F256\"), Generator(\"1 1+D^3\")]", "CreateDecoder", "PacketDecoder")]
    [InlineData("[Generator(\"1 1+D\")]", "Frame", "[Frame(114)]")]
    [InlineData("[Ring(\"F4\"), Generator(\"1 1+D\")]", "Encode", "Over F4, use EncodeSymbols")]
    [InlineData("[Generator(\"1 1+D\")]", "EncodeBlock", "Constructions I and II")]
    public async Task AMissingMemberIsExplainedWhereItIsUsed(string attributes, string member, string reason)
    {
        var build = new Build([Build.Source(attributes) + $"class Use {{ void M() {{ C0.{member}(); C0.CreateEncoder(); C0.Other(); }} }}"]);
        Diagnostic diagnostic = Assert.Single(await build.Output.Analyze());
        Assert.Equal(("CONV021", member), (diagnostic.Id, Build.Marked(diagnostic)));
        Assert.Contains(reason, Build.Message(diagnostic));
    }

    [Theory]
    [InlineData("partial class C1 { object M() => CreateDecoder(); }", "CreateDecoder")]
    [InlineData("partial class C1 { int M() => Frame.SentLength; }", "Frame")]
    [InlineData("class Plain : C1 { } class Use { object M() => Plain.CreateDecoder(); }", "CreateDecoder")]
    [InlineData("partial class C1 : C0 { object M() => CreateDecoder(); }", "CreateDecoder")]
    [InlineData("partial class C1 { int M(string Frame) => Frame.Length; }")]
    [InlineData("class Own { public static void Decode() { } } partial class C1 : Own { string M() => nameof(C1.Decode); }")]
    [InlineData("partial class C0 { [Generator(\"1 1+D^21\")] partial class Inner { object M() => CreateDecoder(); } }")]
    public async Task AMissingMemberIsFoundHoweverItIsNamed(string use, params string[] marked) => Assert.Equal(marked,
        (await new Build([Build.Source("[Generator(\"1 1+D\")]", "[Generator(\"1 1+D^21\")]") + use]).Output.Analyze()).Select(Build.Marked));

    [Theory]
    [InlineData("[Generator(\"1 1+D^21\")]", "Decode, DecodeSoft")]
    [InlineData("[Ring(\"F3\"), Generator(\"1 1+D\")]", "Encode, Decode")]
    [InlineData("[Ring(\"F257\"), Generator(\"1 1+D\")]", "EncodeSymbols")]
    [InlineData("[Generator(\"1 1+D^2\")]", null)]
    public void ADerivedCodeMustNotInheritMembersOfAnother(string attributes, string inherited)
    {
        var build = new Build([Build.Source("[Generator(\"1 1+D\")]") + $"class Middle : C0 {{ }} {attributes} partial class Deep : Middle {{ }}"]);
        Diagnostic found = build.Diagnostics.SingleOrDefault(diagnostic => diagnostic.Id == "CONV020");
        Assert.Equal(inherited is null, found is null);
        if (found is not null)
            Assert.Contains(inherited, Build.Message(found));
    }

    [Fact]
    public async Task UsingTheDecoderOfABaseFromAnotherAssemblyIsAnError()
    {
        const string Source = """
            [ConvCodes.Generator("1 1+D^21")] partial class Deep : C0 { object M() => Deep.Decode(new byte[4], new byte[1]); }
            class Helper { public static int Decode() => 1; }
            [ConvCodes.Generator("1 1+D^21")] partial class Own : Helper { int M() => Own.Decode(); }
            """;
        var build = new Build([Source],
            reference: MetadataReference.CreateFromImage(new Build([Build.Source("[Generator(\"1 1\")]")], name: "Library").Emit()));
        Assert.Equal(["CONV016", "CONV016", "CONV020"], build.GeneratorDiagnostics.Select(diagnostic => diagnostic.Id).Order());
        Assert.StartsWith("'Deep' has no Decode of its own, so this is that of the code 'C0'.", Build.Message(Assert.Single(await build.Output.Analyze())));
    }

    private static IEnumerable<string> Describe(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Select(diagnostic => $"{diagnostic.Id} {Build.Marked(diagnostic)}").Order();
}
