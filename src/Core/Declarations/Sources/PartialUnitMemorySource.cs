using ConvCodes.Constructions;

namespace ConvCodes.Declarations.Sources;

/// <summary><c>[PartialUnitMemory]</c>: Smarandache's construction.</summary>
internal sealed class PartialUnitMemorySource() : CodeSource("PartialUnitMemory")
{
    public override ConvolutionalCode Build(DeclarationReader reader, GroupRing ring)
    {
        (int k, int n) = (reader.Number("inputs"), reader.Number("outputs"));
        int variant = reader.Attribute.Number("Variant") ?? PartialUnitMemory.DefaultVariant;
        return MdsSource.ExplainingCost(reader, ring.Field, k, n, k - 1, () => PartialUnitMemory.Construct(ring.Field, k, n, variant, reader.Budget));
    }
}
