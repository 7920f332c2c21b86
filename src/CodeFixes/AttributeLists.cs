using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ConvCodes.CodeFixes;

/// <summary>Replaces attributes by none, one or several, and keeps the layout and the comments around them.</summary>
internal static class AttributeLists
{
    public static TypeDeclarationSyntax Rewrite(TypeDeclarationSyntax type, Dictionary<AttributeSyntax, AttributeSyntax[]> edits)
    {
        var lists = new List<AttributeListSyntax>();
        SyntaxTriviaList? orphaned = null;
        foreach (AttributeListSyntax list in type.AttributeLists)
        {
            AttributeSyntax[] attributes =
                [.. list.Attributes.SelectMany(attribute => edits.TryGetValue(attribute, out AttributeSyntax[]? replacements) ? replacements : [attribute])];
            SyntaxTriviaList leading = Join(orphaned, list.GetLeadingTrivia());
            orphaned = attributes.Length == 0 ? leading : null;
            if (attributes.Length > 0)
                lists.AddRange(Rebuild(list, attributes).Select((rebuilt, i) => i == 0 ? rebuilt.WithLeadingTrivia(leading) : rebuilt));
        }
        TypeDeclarationSyntax bare = type.WithAttributeLists(default);
        return bare.WithLeadingTrivia(Join(orphaned, bare.GetLeadingTrivia())).WithAttributeLists(new(lists));
    }

    /// <summary>What stood before a removed list, such as a doc comment, goes to whatever follows it.</summary>
    private static SyntaxTriviaList Join(SyntaxTriviaList? orphaned, SyntaxTriviaList own) =>
        orphaned?.AddRange(own.SkipWhile(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia))) ?? own;

    private static IEnumerable<AttributeListSyntax> Rebuild(AttributeListSyntax list, AttributeSyntax[] attributes)
    {
        if (attributes.SequenceEqual(list.Attributes))
            return [list];
        if (list.Attributes.Count > 1)
            return [list.WithAttributes(SyntaxFactory.SeparatedList(attributes, Enumerable.Repeat(SyntaxFactory.ParseToken(", "), attributes.Length - 1)))];

        // An attribute that had brackets of its own gives each new one its own, on a new line if it ended its line.
        SyntaxTriviaList lineEnd = new(list.GetTrailingTrivia().Where(trivia => trivia.IsKind(SyntaxKind.EndOfLineTrivia)));
        SyntaxTriviaList indent = lineEnd.Count > 0
            ? new(list.Parent!.GetLeadingTrivia().Reverse().TakeWhile(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia))) : default;
        return attributes.Select((attribute, i) => i == 0
            ? list.WithAttributes(SyntaxFactory.SingletonSeparatedList(attribute))
            : list.WithAttributes(SyntaxFactory.SingletonSeparatedList(attribute)).WithLeadingTrivia(indent)
                .WithTrailingTrivia(lineEnd.Count > 0 ? lineEnd : list.GetTrailingTrivia()));
    }
}
