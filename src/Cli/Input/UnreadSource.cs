using ConvCodes.Notation;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ConvCodes.Cli.Input;

/// <summary>
/// Finds what a C# file holds that the tool could not read. It sees one file and none of its project's references, so it refuses only what
/// bears on a declaration, and warns of what might.
/// </summary>
internal static class UnreadSource
{
    private const string Suffix = "Attribute";

    /// <param name="model">The file.</param>
    /// <param name="read">The attributes that became part of a declaration.</param>
    public static IEnumerable<(Location Place, string Message, bool IsError)> Find(SemanticModel model, HashSet<SyntaxNode> read)
    {
        SyntaxNode root = model.SyntaxTree.GetRoot();
        foreach (Diagnostic error in model.SyntaxTree.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error))
        {
            // The directives of a file-based program start with #: or #!, and mean nothing to a declaration.
            string line = model.SyntaxTree.GetText().Lines.GetLineFromPosition(error.Location.SourceSpan.Start).ToString();
            bool isInBody = root.FindToken(error.Location.SourceSpan.Start).Parent?.AncestorsAndSelf()
                .Any(node => node is BlockSyntax or ArrowExpressionClauseSyntax) == true;
            if (line is not ['#', ':' or '!', ..])
                yield return (error.Location, $"This is not C# that the tool can read: {error.GetMessage(null)}", !isInBody);
        }
        foreach (AttributeSyntax attribute in root.DescendantNodes().OfType<AttributeSyntax>().Where(attribute => !read.Contains(attribute)))
        {
            string name = attribute.Name.GetLastToken().ValueText;
            name = name.EndsWith(Suffix, StringComparison.Ordinal) ? name[..^Suffix.Length] : name;
            string? meant = Declaration.AttributeNames.FirstOrDefault(known => IsNear(name, known));
            bool isOnType = attribute.Parent?.Parent is TypeDeclarationSyntax;
            bool isOnCode = isOnType && read.Any(other => SymbolEqualityComparer.Default.Equals(Owner(model, other), Owner(model, attribute)));
            bool isUnknown = model.GetTypeInfo(attribute).Type is null or IErrorTypeSymbol;
            if (isUnknown && isOnType && meant is not null)
                yield return (attribute.Name.GetLocation(), $"There is no attribute [{Quoting.Printable($"{attribute.Name}")}]. Is [{meant}] meant?", true);
            else if (isUnknown && isOnCode)
                yield return (attribute.Name.GetLocation(), $"[{attribute.Name}] is no attribute that the tool knows, and was passed over.", false);
            else if (!isOnType && model.GetTypeInfo(attribute).Type?.ContainingNamespace?.Name == nameof(ConvCodes))
                yield return (attribute.Name.GetLocation(), $"[{attribute.Name}] must stand on a class, struct or record.", true);
        }
        foreach (SyntaxTrivia disabled in root.DescendantTrivia().Where(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia)))
        {
            if (Declaration.AttributeNames.FirstOrDefault(name => $"{disabled}".Contains(name + "(")) is { } name)
                yield return (disabled.GetLocation(), $"[{name}] was passed over, because it is under #if and the tool defines no symbols.", false);
        }
    }

    private static ISymbol? Owner(SemanticModel model, SyntaxNode attribute) => model.GetDeclaredSymbol(attribute.Parent!.Parent!);

    /// <summary>Whether two names differ only in case, or in two neighbouring letters at most. Short ones may differ in one.</summary>
    private static bool IsNear(string first, string second)
    {
        (first, second) = (first.ToUpperInvariant(), second.ToUpperInvariant());
        int start = first.AsSpan().CommonPrefixLength(second);
        int end = first[start..].Reverse().Zip(second[start..].Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        return Math.Max(first.Length, second.Length) - start - end <= (second.Length > 5 ? 2 : 1) || (first, second) is ("PUNCTURING", "PUNCTURE");
    }
}
