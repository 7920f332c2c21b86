using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using ConvCodes.Analyzers;
using ConvCodes.Declarations;
using ConvCodes.Generators;
using ConvCodes.Generators.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace ConvCodes.Tests.Support;

/// <summary>A user's project, compiled in memory with the generator and the analyzers, strictly: nullable, documented and overflow-checked.</summary>
internal sealed class Build
{
    private readonly Lazy<Assembly> _assembly;
    private readonly AnalyzerConfigOptionsProvider _options;

    public Build(string[] sources, LanguageVersion language = LanguageVersion.CSharp11,
        string budget = null, MetadataReference reference = null, string name = "User")
    {
        var parse = new CSharpParseOptions(language, DocumentationMode.Diagnose);
        _options = new Options(budget);
        Input = CSharpCompilation.Create(name, sources.Select((source, i) => CSharpSyntaxTree.ParseText(source, parse, $"File{i}.cs")),
            reference is null ? References : References.Append(reference),
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release,
                checkOverflow: true, warningLevel: 9999, nullableContextOptions: NullableContextOptions.Enable));
        Driver = CSharpGeneratorDriver.Create([new CodeGenerator().AsSourceGenerator()], null, parse, _options, new(IncrementalGeneratorOutputKind.None, true))
            .RunGeneratorsAndUpdateCompilation(Input, out Compilation output, out ImmutableArray<Diagnostic> diagnostics);
        (Output, GeneratorDiagnostics, _assembly) = (output, diagnostics, new(() => new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(Emit()))));
    }

    public static MetadataReference[] References { get; } =
        [.. Basic.Reference.Assemblies.Net100.References.All,
            .. new[] { typeof(Codec), typeof(ConvolutionalCode) }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location))];

    private static CSharpCompilation Empty { get; } = CSharpCompilation.Create("Empty", references: References);

    public Compilation Input { get; }

    public Compilation Output { get; }

    public GeneratorDriver Driver { get; }

    public ImmutableArray<Diagnostic> GeneratorDiagnostics { get; }

    /// <summary>All of ours, from the generator and the analyzers.</summary>
    public List<Diagnostic> Diagnostics => field ??= [.. GeneratorDiagnostics.Concat(Output
        .WithAnalyzers([new CatastrophicAnalyzer(), new NonSystematicAnalyzer(), new WastedStatesAnalyzer()], new AnalyzerOptions([], _options))
        .GetAnalyzerDiagnosticsAsync().GetAwaiter().GetResult()).Where(diagnostic => !diagnostic.IsSuppressed)];

    public string[] Ids => [.. Diagnostics.Select(diagnostic => diagnostic.Id).Order()];

    public string[] Generated => [.. Driver.GetRunResult().Results[0].GeneratedSources.Select(source => source.SourceText.ToString())];

    /// <summary>The classes C0, C1, …, one for each list of attributes.</summary>
    public static Build Of(params IEnumerable<string> declarations) => new([Source(declarations)]);

    public static string Source(params IEnumerable<string> declarations) =>
        "using ConvCodes;\n" + string.Concat(declarations.Select((attributes, i) => $"{attributes} public partial class C{i} {{ }}\n"));

    /// <summary>What a list of attributes means, without generating anything.</summary>
    public static Assessment Assess(string attributes) => Assessment.Of(AttributeReader.Read(AttributeReader.AttributesOf(
        Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText(Source(attributes))).GetTypeByMetadataName("C0"))), default);

    public static string Marked(Diagnostic diagnostic) => diagnostic.Location.SourceTree.GetText().ToString(diagnostic.Location.SourceSpan);

    public static string Message(Diagnostic diagnostic) => diagnostic.GetMessage(CultureInfo.InvariantCulture);

    /// <summary>The assembly, which must compile without a warning.</summary>
    public byte[] Emit()
    {
        using var image = new MemoryStream();
        IEnumerable<Diagnostic> complaints =
            Output.Emit(image).Diagnostics.Concat(GeneratorDiagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
        Assert.Empty(complaints.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            .Select(diagnostic => diagnostic.ToString()).Take(1).Select(text => new InvalidOperationException(text)));
        return image.ToArray();
    }

    public Type Type(string name) => _assembly.Value.GetType(name, throwOnError: true);

    public Codec Codec(int index = 0) => (Codec)Type($"C{index}").GetProperty("Codec").GetValue(null);

    public object Constant(int index, string name) => Type($"C{index}").GetField(name)?.GetValue(null);

    private sealed class Options(string budget) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Values(budget);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Values(string budget) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value) => (value = key == "build_property.ConvCodesAnalysisBudget" ? budget : null) is not null;
    }
}
