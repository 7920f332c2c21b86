using System.Collections.Immutable;
using ConvCodes.Generators;
using ConvCodes.Generators.Reading;
using Microsoft.CodeAnalysis.Diagnostics;

namespace ConvCodes.Analyzers;

/// <summary>Judges the resolved encoder of each declaration for one mistake. Unlike the generator's errors, these can be overruled.</summary>
public abstract class EncoderAnalyzer : DiagnosticAnalyzer
{
    private readonly Fault _fault;

    private protected EncoderAnalyzer(Fault fault) => _fault = fault;

    /// <inheritdoc/>
    public sealed override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => ImmutableArray.Create(Descriptors.Of(_fault));

    /// <inheritdoc/>
    public sealed override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // Another tool may have written the declaration, and its encoder is no less catastrophic for that.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    private void Analyze(SymbolAnalysisContext context)
    {
        if (AttributeReader.AttributesOf(context.Symbol) is not { Count: > 0 } attributes)
            return;
        AnalyzerConfigOptionsProvider options = context.Options.AnalyzerConfigOptionsProvider;
        Declaration declaration = AttributeReader.Read(attributes, AttributeReader.BudgetOf(options) ?? Declaration.DefaultBudget);
        if (Judgements.Judge(_fault, declaration, context.CancellationToken) is not { } problem)
            return;
        Location site = DeclarationSites.Of(context.Symbol, attributes).Locate(problem, context.CancellationToken);
        context.ReportDiagnostic(Host.Of(options).Diagnose(problem, site));
    }
}
