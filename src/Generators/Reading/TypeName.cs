using Microsoft.CodeAnalysis.CSharp;

namespace ConvCodes.Generators.Reading;

/// <summary>One level of a nested type, as a partial declaration must repeat it.</summary>
/// <param name="Keyword">Such as <c>record struct</c>.</param>
/// <param name="Name">Escaped, if it is a keyword.</param>
/// <param name="TypeParameters">With their brackets and variance; empty if there are none.</param>
internal sealed record TypeLevel(string Keyword, string Name, string TypeParameters);

/// <summary>Where a type stands, as another part of it must be declared.</summary>
/// <param name="Namespace">Empty for the global one.</param>
/// <param name="Levels">The outermost container first and the type itself last.</param>
/// <param name="MetadataName">Tells it from every other type of the compilation.</param>
internal sealed record TypeName(string Namespace, EquatableArray<TypeLevel> Levels, string MetadataName)
{
    private const uint FnvOffset = 2166136261, FnvPrime = 16777619;
    private const int LongestFileStem = 100;

    public TypeLevel Own => Levels[Levels.Count - 1];

    public bool IsGeneric => Levels.Any(level => level.TypeParameters.Length > 0);

    public uint Hash => MetadataName.Aggregate(FnvOffset, (sum, c) => (sum ^ c) * FnvPrime);

    /// <summary>A file name. Those must differ by more than case and hold few kinds of character, so a hash keeps them apart.</summary>
    public string HintName
    {
        get
        {
            static char Plain(char c) => c switch
            {
                '.' or '+' => '.',
                (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9') => c,
                _ => '_',
            };
            string stem = string.Concat(MetadataName.Skip(MetadataName.Length - LongestFileStem).Select(Plain));
            return Invariant($"{stem.TrimStart('.')}.{Hash:x8}.g.cs");
        }
    }

    public static TypeName Of(INamedTypeSymbol type)
    {
        List<INamedTypeSymbol> nesting = Nesting(type);
        var namespaces = new Stack<string>();
        for (INamespaceSymbol space = type.ContainingNamespace; !space.IsGlobalNamespace; space = space.ContainingNamespace)
            namespaces.Push(space.Name);
        string nested = string.Join("+", nesting.Select(level => level.MetadataName));
        return new(string.Join(".", namespaces.Select(Escape)), new(nesting.Select(LevelOf)), string.Join(".", namespaces.Append(nested)));
    }

    public static List<INamedTypeSymbol> Nesting(INamedTypeSymbol type) => [.. type.ContainingType is { } container ? Nesting(container) : [], type];

    private static TypeLevel LevelOf(INamedTypeSymbol type)
    {
        string keyword = type switch
        {
            { TypeKind: TypeKind.Interface } => "interface",
            { IsRecord: true } => type.IsValueType ? "record struct" : "record",
            _ => type.IsValueType ? "struct" : "class",
        };
        return new(keyword, Escape(type.Name), type.Arity == 0 ? "" : $"<{string.Join(", ", type.TypeParameters.Select(Spell))}>");
    }

    private static string Spell(ITypeParameterSymbol parameter) =>
        parameter.Variance switch { VarianceKind.In => "in ", VarianceKind.Out => "out ", _ => "" } + Escape(parameter.Name);

    // Contextual keywords, present and future, are all in lower case.
    private static string Escape(string name) =>
        SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || name.All(c => c is >= 'a' and <= 'z') ? "@" + name : name;
}
