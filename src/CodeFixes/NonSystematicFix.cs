using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace ConvCodes.CodeFixes;

/// <summary>Adds <c>[NonSystematic]</c>. It changes no bit, so tools may apply it unattended.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(NonSystematicFix))]
[ExtensionOrder(Before = nameof(EncoderFixes))]
[Shared]
public sealed class NonSystematicFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ImmutableArray.Create(Problem.IdOf(Fault.NotSystematic));

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            if (await DeclarationEditor.CreateAsync(context.Document, diagnostic, context.CancellationToken).ConfigureAwait(false) is { } editor)
                context.RegisterCodeFix(CodeAction.Create("Add [NonSystematic]", _ => Task.FromResult(editor.AddNonSystematic()), "NonSystematic"), diagnostic);
        }
    }
}
