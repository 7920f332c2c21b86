using ConvCodes.Constructions;

namespace ConvCodes.Declarations.Sources;

/// <summary><c>[PartialUnitMemory]</c>: Smarandache's construction.</summary>
internal sealed class PartialUnitMemorySource() : CodeSource("PartialUnitMemory")
{
    public override ConvolutionalCode Build(DeclarationReader reader, GroupRing ring)
    {
        (int k, int n, int variant) = (reader.Number("inputs"), reader.Number("outputs"), reader.Attribute.Number("Variant") ?? PartialUnitMemory.DefaultVariant);
        return MdsSource.ExplainingCost(reader, ring.Field, () => PartialUnitMemory.Construct(ring.Field, k, n, variant, reader.Budget));
    }
}
