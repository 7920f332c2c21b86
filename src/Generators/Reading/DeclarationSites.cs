using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace ConvCodes.Generators.Reading;

/// <summary>Where a declaration stands. The locations keep their syntax trees, without which <c>#pragma</c> would not apply.</summary>
internal sealed record DeclarationSites(Location Type, EquatableArray<Location> Attributes)
{
    /// <summary>Where the type uses names that generated members also have.</summary>
    public EquatableArray<(string Name, Location Site)> TakenNames { get; init; }

    public static DeclarationSites Of(ISymbol type, List<AttributeData> attributes) => new(type.Locations[0], new(attributes.Select(attribute =>
        attribute.ApplicationSyntaxReference is { } syntax ? Location.Create(syntax.SyntaxTree, syntax.Span) : type.Locations[0])));

    /// <summary>The argument with this name; failing that the first, which is where every attribute takes its text.</summary>
    public static AttributeArgumentSyntax? FindArgument(AttributeSyntax attribute, string name) =>
        attribute.ArgumentList?.Arguments.FirstOrDefault(argument => (argument.NameEquals?.Name ?? argument.NameColon?.Name)?.Identifier.ValueText == name)
            ?? attribute.ArgumentList?.Arguments.FirstOrDefault();

    public AttributeSyntax? Syntax(int attribute, CancellationToken cancellation) =>
        Attributes[attribute].SourceTree?.GetRoot(cancellation).FindNode(Attributes[attribute].SourceSpan).FirstAncestorOrSelf<AttributeSyntax>();

    /// <summary>The offending characters if they can be found in the source, else the argument, the attribute or the type's name.</summary>
    public Location Locate(Problem problem, CancellationToken cancellation)
    {
        if (problem.Fault == Fault.NameCollision)
            return TakenNames.First(taken => taken.Name == problem.Argument).Site;
        if (problem.Attribute is not { } index)
            return Type;
        if (problem.Argument is null || Syntax(index, cancellation) is not { } attribute || FindArgument(attribute, problem.Argument) is not { } argument)
            return Attributes[index];
        if (problem.Element is { } element)
            return (ElementsOf(argument.Expression).ElementAtOrDefault(element) ?? argument).GetLocation();
        if (problem.Characters is not (int start, int length))
            return argument.GetLocation();
        if (length == 0 || StringLiterals.Characters(argument.Expression) is not { } characters || start + length > characters.Count)
            return argument.Expression.GetLocation();
        return Location.Create(argument.SyntaxTree, TextSpan.FromBounds(characters[start].Start, characters[start + length - 1].End));
    }

    // The Roslyn that this is built against has no type for a collection expression, which is known by its bracket.
    private static IEnumerable<SyntaxNode> ElementsOf(ExpressionSyntax array) => array.GetFirstToken().IsKind(SyntaxKind.OpenBracketToken)
        ? array.ChildNodes()
        : array.ChildNodes().OfType<InitializerExpressionSyntax>().SelectMany(initializer => initializer.Expressions);
}
