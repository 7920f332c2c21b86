using System.Collections.Immutable;
using System.Composition;
using ConvCodes.Analysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace ConvCodes.CodeFixes;

/// <summary>Replaces an encoder by an equivalent one without the fault, where there is one. That changes the bits, so only a person may choose it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(EncoderFixes))]
[Shared]
public sealed class EncoderFixes : CodeFixProvider
{
    private const string ChangesBits = " (changes the encoded bits)";

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => Judgements.Faults.Append(Fault.DependentRows).Select(Problem.IdOf).ToImmutableArray();

    /// <summary>None. Fix All, code clean-up and <c>dotnet format</c> all work through one, and show nobody a fix's title.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            if (await DeclarationEditor.CreateAsync(context.Document, diagnostic, context.CancellationToken).ConfigureAwait(false) is { } editor
                && Replacement(diagnostic.Id, editor, context.CancellationToken) is (string title, RationalMatrix matrix))
            {
                context.RegisterCodeFix(CodeAction.Create(title, _ => Task.FromResult(editor.ReplaceMatrix(matrix)), diagnostic.Id), diagnostic);
            }
        }
    }

    private static (string Title, RationalMatrix Matrix)? Replacement(string id, DeclarationEditor editor, CancellationToken cancellation)
    {
        bool Is(Fault fault) => id == Problem.IdOf(fault);
        if (Is(Fault.DependentRows) && editor.Resolution.Replacement is { } basis)
            return ("Write the reduced p-basis", RationalMatrix.Of(basis));
        if (Is(Fault.Catastrophic) && Transform(editor, Equivalents.Basic, cancellation) is { IsCatastrophic: false } basic)
            return ("Make the encoder non-catastrophic" + ChangesBits, basic.Matrix);
        if (Is(Fault.NotMinimalBasic) && Transform(editor, Equivalents.MinimalBasic, cancellation) is { } minimal)
            return ("Make the encoder minimal-basic" + ChangesBits, minimal.Matrix);
        if (Is(Fault.NotSystematic) && Transform(editor, Equivalents.Systematic, cancellation) is { } systematic)
            return ($"Make the encoder systematic{(systematic.HasFeedback ? ", with feedback" : "")}{ChangesBits}", systematic.Matrix);
        return null;
    }

    private static ConvolutionalCode? Transform(
        DeclarationEditor editor, Func<ConvolutionalCode, WorkBudget, RationalMatrix?> transform, CancellationToken cancellation)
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
