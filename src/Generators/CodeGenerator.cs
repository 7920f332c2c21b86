using ConvCodes.Generators.Emit;
using ConvCodes.Generators.Reading;
using Microsoft.CodeAnalysis.CSharp;

namespace ConvCodes.Generators;

/// <summary>
/// Attributes → declaration → assessment → text. Locations go down a branch of their own, so that moving a declaration redoes neither
/// its analysis nor its code.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class CodeGenerator : IIncrementalGenerator
{
    internal const string AnalysisStep = "Analysis", EmissionStep = "Emission";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<Target> targets = Declaration.AttributeNames
            .Select(name => context.SyntaxProvider.ForAttributeWithMetadataName(AttributeReader.MetadataName(name), static (_, _) => true, Read)
                .Collect().Select(static (found, _) => new EquatableArray<Target?>(found)))
            .Aggregate((left, right) => left.Combine(right).Select(static (pair, _) => new EquatableArray<Target?>(pair.Left.Concat(pair.Right))))
            .SelectMany(static (found, _) => found.OfType<Target>());
        IncrementalValueProvider<Settings> settings = context.AnalyzerConfigOptionsProvider.Combine(context.ParseOptionsProvider)
            .Select(static (pair, _) => new Settings(AttributeReader.BudgetOf(pair.Left), ((CSharpParseOptions)pair.Right).LanguageVersion));

        IncrementalValuesProvider<Output> outputs = targets.Select(static (target, _) => (target.Type, target.Declaration)).Combine(settings)
            .Select(static (input, cancellation) => Subject.Analyse(input.Left.Type, input.Left.Declaration, input.Right, cancellation))
            .WithTrackingName(AnalysisStep)
            .Select(static (subject, _) => SourceEmitter.Emit(subject)).WithTrackingName(EmissionStep);
        context.RegisterSourceOutput(outputs.Where(static output => output.Source is not null),
            static (context, output) => context.AddSource(output.HintName, output.Source!));

        IncrementalValueProvider<Dictionary<string, Output>> withProblems = outputs.Where(static output => output.Problems.Count > 0).Collect()
            .Select(static (found, _) => found.ToDictionary(output => output.HintName));
        context.RegisterSourceOutput(targets.Combine(withProblems).SelectMany(static (pair, cancellation) => Diagnose(pair.Left, pair.Right, cancellation)),
            static (context, diagnostic) => context.ReportDiagnostic(diagnostic));
    }

    // A type is found once for each of its attributes; the first of them, in whichever part, speaks for all.
    private static Target? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        if (context.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct } type
            || AttributeReader.AttributesOf(type) is not [AttributeData first, ..] attributes || !context.Attributes.Contains(first))
        {
            return null;
        }
        var shape = TypeShape.Of(type, SourceEmitter.MemberNames, cancellation);
        IEnumerable<Location> taken = shape.TakenNames.Select(name => TypeShape.NamedSymbols(type).First(symbol => symbol.Name == name).Locations[0]);
        return new(shape, AttributeReader.Read(attributes), DeclarationSites.Of(type, attributes), new(taken));
    }

    private static IEnumerable<Diagnostic> Diagnose(Target target, Dictionary<string, Output> outputs, CancellationToken cancellation) =>
        !outputs.TryGetValue(target.Type.HintName, out Output? output) ? []
        : output.Problems.Select(problem => Descriptors.Create(problem, problem.Fault == Fault.NameCollision
            ? target.TakenNameSites[target.Type.TakenNames.ToList().IndexOf(problem.Argument!)]
            : target.Sites.Locate(problem, cancellation)));

    private sealed record Target(TypeShape Type, Declaration Declaration, DeclarationSites Sites, EquatableArray<Location> TakenNameSites);
}
