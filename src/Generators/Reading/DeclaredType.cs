namespace ConvCodes.Generators.Reading;

/// <summary>A type that has our attributes, as plain data.</summary>
internal sealed record DeclaredType(TypeShape Shape, Declaration Declaration, DeclarationSites Sites)
{
    /// <summary>Null for a symbol that declares nothing. The result is the same before and after the generator has added to the type.</summary>
    public static DeclaredType? Of(ISymbol symbol, ISet<string> generatedNames, CancellationToken cancellation)
    {
        if (symbol is not INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct } type || AttributeReader.AttributesOf(type) is not [_, ..] attributes)
            return null;
        var shape = TypeShape.Of(type, generatedNames, cancellation);
        IEnumerable<(string, Location)> taken =
            shape.TakenNames.Select(name => (name, TypeShape.NamedSymbols(type).First(named => named.Name == name).Locations[0]));
        return new(shape, AttributeReader.Read(attributes), DeclarationSites.Of(type, attributes) with { TakenNames = new(taken) });
    }
}
