using System.Collections.Immutable;
using System.Composition;
using ConvCodes.Analysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace ConvCodes.CodeFixes;

/// <summary>Replaces an encoder by an equivalent one without the fault, where there is one.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class EncoderFixes : CodeFixProvider
{
    private const string ChangesBits = " (changes the encoded bits)";

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => Judgements.Faults.Append(Fault.DependentRows).Select(Problem.IdOf).ToImmutableArray();

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            if (await DeclarationEditor.CreateAsync(context.Document, diagnostic, context.CancellationToken).ConfigureAwait(false) is not { } editor)
                continue;
            void Offer(string title, string key, Func<Solution> fix) =>
                context.RegisterCodeFix(CodeAction.Create(title, _ => Task.FromResult(fix()), key), diagnostic);
            ConvolutionalCode? Equivalent(Func<ConvolutionalCode, WorkBudget, RationalMatrix?> transform) =>
                Transform(editor, transform, context.CancellationToken);

            if (diagnostic.Id == Problem.IdOf(Fault.DependentRows) && editor.Resolution.Replacement is { } basis)
                Offer("Write the reduced p-basis", "PBasis", () => editor.ReplaceMatrix(RationalMatrix.Of(basis)));
            if (diagnostic.Id == Problem.IdOf(Fault.Catastrophic) && Equivalent(Equivalents.Basic) is { IsCatastrophic: false } basic)
                Offer("Make the encoder non-catastrophic" + ChangesBits, "Basic", () => editor.ReplaceMatrix(basic.Matrix));
            if (diagnostic.Id == Problem.IdOf(Fault.NotMinimalBasic) && Equivalent(Equivalents.MinimalBasic) is { } minimal)
                Offer("Make the encoder minimal-basic" + ChangesBits, "MinimalBasic", () => editor.ReplaceMatrix(minimal.Matrix));
            if (diagnostic.Id != Problem.IdOf(Fault.NotSystematic))
                continue;
            if (Equivalent(Equivalents.Systematic) is { } systematic)
                Offer($"Make the encoder systematic{(systematic.HasFeedback ? ", with feedback" : "")}{ChangesBits}",
                    "Systematic", () => editor.ReplaceMatrix(systematic.Matrix));
            Offer("Add [NonSystematic]", "NonSystematic", editor.AddNonSystematic);
        }
    }

    private static ConvolutionalCode? Transform(DeclarationEditor editor,
        Func<ConvolutionalCode, WorkBudget, RationalMatrix?> transform, CancellationToken cancellation)
    {
        try
        {
            return editor.Resolution.Source!.Name == "Standard"
                ? null
                : editor.Resolution.Code?.Transformed(transform, editor.Declaration.NewBudget(cancellation));
        }
        catch (Exception error) when (error is InvalidCodeException or BudgetExceededException)
        {
            // The equivalent encoder is past a limit, so it could not be declared either.
            return null;
        }
    }
}
