using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ConvCodes.Generators.Reading;

/// <summary>A base class that is a declared code itself.</summary>
internal sealed record BaseCode(string Name, Declaration Declaration);

/// <summary>What the emitters need to know of the declared type, as its author wrote it.</summary>
internal sealed record TypeShape(TypeName FullName)
{
    public string Name => FullName.Own.Name.TrimStart('@');

    public string MetadataName => FullName.MetadataName;

    public string HintName => FullName.HintName;

    /// <summary>Whether it may implement interfaces.</summary>
    public bool HasInterfaces { get; private init; }

    /// <summary>Whether it could be an element type: a struct with no fields of its own.</summary>
    public bool IsPlainStruct { get; private init; }

    public bool IsDocumented { get; private init; }

    public bool HasJsonConverter { get; private init; }

    /// <summary>The names that it already uses and that generated members also have.</summary>
    public EquatableArray<string> TakenNames { get; private init; }

    /// <summary>The nearest first.</summary>
    public EquatableArray<BaseCode> BaseCodes { get; private init; }

    /// <summary>Why nothing can be added to it, or null.</summary>
    public string? Obstacle { get; private init; }

    public static TypeShape Of(INamedTypeSymbol type, ISet<string> generatedNames, CancellationToken cancellation)
    {
        var name = TypeName.Of(type);
        return new(name)
        {
            HasInterfaces = !type.IsStatic && !type.IsRefLikeType,
            IsPlainStruct = type is { TypeKind: TypeKind.Struct, IsRefLikeType: false }
                && !OwnMembers(type).Any(member => member is IFieldSymbol { IsStatic: false }),
            IsDocumented = Parts(type, cancellation).Any(part => !IsGenerated(part.SyntaxTree, name) && HasDocumentation(part)),
            HasJsonConverter = JsonContext.HasConverter(type),
            TakenNames = new(NamedSymbols(type).Select(symbol => symbol.Name).Where(generatedNames.Contains).Distinct()),
            BaseCodes = new(BaseCodesOf(type)),
            Obstacle = ObstacleOf(type, cancellation),
        };
    }

    /// <summary>Everything whose name a new member of the type must not have.</summary>
    public static IEnumerable<ISymbol> NamedSymbols(INamedTypeSymbol type) =>
        OwnMembers(type).Where(member => !member.IsImplicitlyDeclared).Concat(type.TypeParameters).Append(type);

    /// <summary>A type and its base classes, the nearest first.</summary>
    public static IEnumerable<INamedTypeSymbol> Lineage(INamedTypeSymbol? type)
    {
        for (; type is not null; type = type.BaseType)
            yield return type;
    }

    public static string? ObstacleOf(INamedTypeSymbol type, CancellationToken cancellation)
    {
        foreach (INamedTypeSymbol level in TypeName.Nesting(type))
        {
            string subject = ReferenceEquals(level, type) ? $"'{level.Name}'" : $"'{level.Name}', which contains the declaration,";
            List<SyntaxTokenList> parts = [.. Parts(level, cancellation).Select(part => (part as BaseTypeDeclarationSyntax)?.Modifiers ?? default)];
            if (parts.Exists(modifiers => modifiers.Any(modifier => modifier.Text == "file")))
                return $"{subject} is file-local, so generated code cannot add to it. Remove 'file'.";
            if (!parts.TrueForAll(modifiers => modifiers.Any(SyntaxKind.PartialKeyword)))
                return $"{subject} must be partial, so that generated code can add to it.";
        }
        return null;
    }

    // An analyzer sees the generated part too.
    private static IEnumerable<ISymbol> OwnMembers(INamedTypeSymbol type)
    {
        if (type.DeclaringSyntaxReferences.Length == 1)
            return type.GetMembers();
        var name = TypeName.Of(type);
        return type.GetMembers().Where(member => member.Locations.IsEmpty || !member.Locations.All(location => IsGenerated(location.SourceTree, name)));
    }

    private static bool IsGenerated(SyntaxTree? tree, TypeName name) => tree is not null && tree.FilePath.EndsWith(name.HintName, StringComparison.Ordinal);

    private static IEnumerable<SyntaxNode> Parts(INamedTypeSymbol type, CancellationToken cancellation) =>
        type.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellation));

    private static bool HasDocumentation(SyntaxNode part) => part.GetLeadingTrivia().Any(trivia =>
        trivia.Kind() is SyntaxKind.SingleLineDocumentationCommentTrivia or SyntaxKind.MultiLineDocumentationCommentTrivia
        || (trivia.IsKind(SyntaxKind.SingleLineCommentTrivia) && trivia.ToString().StartsWith("///", StringComparison.Ordinal)));

    private static IEnumerable<BaseCode> BaseCodesOf(INamedTypeSymbol type)
    {
        foreach (INamedTypeSymbol ancestor in Lineage(type.BaseType).Where(ancestor => ancestor.SpecialType == SpecialType.None))
        {
            if (AttributeReader.AttributesOf(ancestor) is [_, ..] attributes)
                yield return new(ancestor.Name, AttributeReader.Read(attributes));
        }
    }
}
