using System.Collections.Immutable;
using ConvCodes.Generators;
using ConvCodes.Generators.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace ConvCodes.Cli.Input;

/// <summary>C# that is read with the generator's own attribute reader, as if its project referenced ConvCodes.</summary>
internal sealed class CSharpSource
{
    private static readonly CSharpParseOptions Language = new(LanguageVersion.Preview);

    private readonly string _text, _name;
    private readonly SyntaxTree _tree;
    private readonly CSharpCompilation _compilation;

    public CSharpSource(string text, string name)
    {
        string runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        string[] references = [typeof(object).Assembly.Location, Path.Combine(runtime, "System.Runtime.dll"),
            typeof(Codec).Assembly.Location, typeof(ConvolutionalCode).Assembly.Location];
        (_text, _name, _tree) = (text, name, CSharpSyntaxTree.ParseText(text, Language));
        _compilation = CSharpCompilation.Create("Declarations", [_tree, CSharpSyntaxTree.ParseText("global using ConvCodes;", Language)],
            references.Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release));
    }

    /// <summary>Whether the text is a file's, so that messages give its lines.</summary>
    public bool IsFile { get; init; }

    /// <summary>The declarations, in the order of the source.</summary>
    public List<NamedCode> Codes(long budget, bool allAttributesCount)
    {
        SemanticModel model = _compilation.GetSemanticModel(_tree);
        List<NamedCode> codes = [];
        HashSet<SyntaxNode> read = [];
        IEnumerable<INamedTypeSymbol> types = _tree.GetRoot().DescendantNodes().OfType<TypeDeclarationSyntax>().Select(type => model.GetDeclaredSymbol(type)!);
        foreach (INamedTypeSymbol type in types.Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default))
        {
            List<AttributeData> attributes = AttributeReader.AttributesOf(type);
            foreach (AttributeData attribute in allAttributesCount ? [.. type.GetAttributes()] : attributes)
                Check(model.GetDiagnostics(attribute.ApplicationSyntaxReference!.Span));
            if (attributes.Count == 0)
                continue;
            SyntaxNode[] nodes = [.. attributes.Select(attribute => attribute.ApplicationSyntaxReference!.GetSyntax())];
            read.UnionWith(nodes);
            Declaration declaration = AttributeReader.Read(attributes, budget) with { Wording = Phrases.ForAttributes };
            codes.Add(new(type.Name, declaration, _text, Silenced(type, attributes), TypeShape.Of(type, new HashSet<string>(), default).HintName)
            {
                Path = IsFile ? _name : null,
                Lines = [.. nodes.Select(node => LineOf(node.GetLocation()))],
            });
        }
        var unread = UnreadSource.Find(model, read).ToList();
        if (unread.Find(item => item.IsError) is ({ } place, var reason, _))
            throw Refusal(place, reason);
        foreach ((Location doubtful, string message, _) in unread.DistinctBy(item => LineOf(item.Place)))
            Terminal.Warn($"{Where(doubtful)}: {message}");
        return codes;
    }

    public GeneratorDriverRunResult Generate(long budget) =>
        CSharpGeneratorDriver.Create([new CodeGenerator().AsSourceGenerator()], null, Language, new BudgetOptions(budget))
            .RunGenerators(_compilation).GetRunResult();

    private void Check(IEnumerable<Diagnostic> diagnostics)
    {
        if (diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error) is { } error)
            throw Refusal(error.Location, error.GetMessage(null));
    }

    private static int LineOf(Location place) => place.GetLineSpan().StartLinePosition.Line + 1;

    private string Where(Location place) => IsFile ? $"{_name}:{LineOf(place)}" : _name;

    private InputException Refusal(Location place, string reason) => new($"{Where(place)}: {reason}", _text, (place.SourceSpan.Start, place.SourceSpan.Length));

    // As in a build, #pragma and [SuppressMessage] overrule the analyzers.
    private HashSet<string> Silenced(INamedTypeSymbol type, List<AttributeData> attributes)
    {
        Location last = DeclarationSites.Of(type, attributes).Attributes[^1];
        ImmutableArray<Diagnostic> probes = [.. Judgements.Faults.Select(fault => Descriptors.Create(new(fault, ""), last))];
        return [.. Judgements.Faults.Select(Problem.IdOf)
            .Except(CompilationWithAnalyzers.GetEffectiveDiagnostics(probes, _compilation).Where(probe => !probe.IsSuppressed).Select(probe => probe.Id))];
    }

    private sealed class BudgetOptions(long budget) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Values(budget);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Values(long budget) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value)
        {
            value = $"{budget}";
            return key.EndsWith(Declaration.BudgetProperty, StringComparison.Ordinal);
        }
    }
}
