using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ConvCodes.Generators.Reading;

/// <summary>One level of a nested type, as a partial declaration must repeat it.</summary>
/// <param name="Keyword">Such as <c>record struct</c>.</param>
/// <param name="Name">Escaped, if it is a keyword.</param>
/// <param name="TypeParameters">With their brackets and variance; empty if there are none.</param>
internal sealed record TypeLevel(string Keyword, string Name, string TypeParameters);

/// <summary>What the emitters need to know of the declared type.</summary>
/// <param name="Namespace">Empty for the global one.</param>
/// <param name="Levels">The outermost container first and the type itself last.</param>
/// <param name="MetadataName">Tells it from every other type of the compilation.</param>
/// <param name="HasInterfaces">Whether it may implement interfaces.</param>
/// <param name="IsPlainStruct">Whether it could be an element type: a struct with no fields of its own.</param>
/// <param name="TakenNames">The names that it already uses and that generated members also have.</param>
/// <param name="Obstacle">Why nothing can be added to it, or null.</param>
internal sealed record TypeShape(
    string Namespace, EquatableArray<TypeLevel> Levels, string MetadataName, bool HasInterfaces,
        bool IsPlainStruct, EquatableArray<string> TakenNames, string? Obstacle)
{
    public TypeLevel Own => Levels[Levels.Count - 1];

    public uint Hash => MetadataName.Aggregate(2166136261, (sum, c) => (sum ^ c) * 16777619);

    /// <summary>A file name. Those must differ by more than case and hold few kinds of character, so a hash keeps them apart.</summary>
    public string HintName
    {
        get
        {
            string plain = string.Concat(MetadataName.Skip(MetadataName.Length - 100)
                .Select(c => c < 128 && char.IsLetterOrDigit(c) ? c : c is '.' or '+' ? '.' : '_'));
            return Invariant($"{plain.TrimStart('.')}.{Hash:x8}.g.cs");
        }
    }

    public static TypeShape Of(INamedTypeSymbol type, ISet<string> generatedNames, CancellationToken cancellation)
    {
        List<INamedTypeSymbol> nesting = Nesting(type);
        var namespaces = new Stack<string>();
        for (INamespaceSymbol space = type.ContainingNamespace; !space.IsGlobalNamespace; space = space.ContainingNamespace)
            namespaces.Push(space.Name);
        return new(
            string.Join(".", namespaces.Select(Escape)),
            new(nesting.Select(LevelOf)),
            string.Join(".", namespaces.Append(string.Join("+", nesting.Select(level => level.MetadataName)))),
            !type.IsStatic && !type.IsRefLikeType,
            type is { TypeKind: TypeKind.Struct, IsRefLikeType: false } && !type.GetMembers().Any(member => member is IFieldSymbol { IsStatic: false }),
            new(NamedSymbols(type).Select(symbol => symbol.Name).Where(generatedNames.Contains).Distinct()),
            nesting.Select((level, i) => ObstacleOf(level, i == nesting.Count - 1, cancellation)).FirstOrDefault(obstacle => obstacle is not null));
    }

    /// <summary>Everything whose name a new member of the type must not have.</summary>
    public static IEnumerable<ISymbol> NamedSymbols(INamedTypeSymbol type) =>
        type.GetMembers().Where(member => !member.IsImplicitlyDeclared).Concat(type.TypeParameters).Append(type);

    public static List<INamedTypeSymbol> Nesting(INamedTypeSymbol type) => [.. type.ContainingType is { } container ? Nesting(container) : [], type];

    private static string? ObstacleOf(INamedTypeSymbol level, bool isOwn, CancellationToken cancellation)
    {
        string subject = isOwn ? $"'{level.Name}'" : $"'{level.Name}', which contains the declaration,";
        List<SyntaxTokenList> parts =
            [.. level.DeclaringSyntaxReferences.Select(reference => (reference.GetSyntax(cancellation) as BaseTypeDeclarationSyntax)?.Modifiers ?? default)];
        return parts.Exists(modifiers => modifiers.Any(modifier => modifier.Text == "file"))
            ? $"{subject} is file-local, so generated code cannot add to it. Remove 'file'."
            : parts.TrueForAll(modifiers => modifiers.Any(SyntaxKind.PartialKeyword)) ? null
            : $"{subject} must be partial, so that generated code can add to it.";
    }

    private static TypeLevel LevelOf(INamedTypeSymbol type)
    {
        string keyword = type.TypeKind == TypeKind.Interface
            ? "interface"
            : type.IsRecord ? (type.IsValueType ? "record struct" : "record") : type.IsValueType ? "struct" : "class";
        IEnumerable<string> parameters = type.TypeParameters.Select(p =>
            (p.Variance == VarianceKind.In ? "in " : p.Variance == VarianceKind.Out ? "out " : "") + Escape(p.Name));
        return new(keyword, Escape(type.Name), type.Arity == 0 ? "" : $"<{string.Join(", ", parameters)}>");
    }

    // Contextual keywords, present and future, are all in lower case.
    private static string Escape(string name) => SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || name.All(c => c is >= 'a' and <= 'z') ? "@" + name : name;
}
