using System.Collections.Immutable;
using System.Composition;
using ConvCodes.Generators.Reading;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ConvCodes.CodeFixes;

/// <summary>Adds <c>partial</c> to a declared type and to each type that contains it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class PartialFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ImmutableArray.Create(Problem.IdOf(Fault.NotPartial));

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        if (await DeclarationEditor.FindTypeAsync(context.Document, context.Diagnostics[0], context.CancellationToken).ConfigureAwait(false) is not { } type)
            return;
        List<TypeDeclarationSyntax> parts = [.. TypeName.Nesting(type).SelectMany(level => level.DeclaringSyntaxReferences)
            .Select(reference => reference.GetSyntax(context.CancellationToken)).OfType<TypeDeclarationSyntax>()
            .Where(part => !part.Modifiers.Any(SyntaxKind.PartialKeyword))];
        if (parts.Count > 0)
            context.RegisterCodeFix(CodeAction.Create("Add 'partial'",
                _ => Task.FromResult(AddPartial(context.Document.Project.Solution, parts)), "Partial"), context.Diagnostics);
    }

    private static Solution AddPartial(Solution original, List<TypeDeclarationSyntax> parts) =>
        parts.GroupBy(part => part.SyntaxTree).Aggregate(original, (solution, file) =>
        solution.WithDocumentSyntaxRoot(original.GetDocumentId(file.Key)!, file.Key.GetRoot().ReplaceNodes(file, (_, part) => part
            .AddModifiers(SyntaxFactory.Token(part.Keyword.LeadingTrivia, SyntaxKind.PartialKeyword, new(SyntaxFactory.Space)))
            .WithKeyword(part.Keyword.WithLeadingTrivia()))));
}
