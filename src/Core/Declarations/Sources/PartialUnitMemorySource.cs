using ConvCodes.Constructions;

namespace ConvCodes.Declarations.Sources;

/// <summary><c>[PartialUnitMemory]</c>: Smarandache's construction.</summary>
internal sealed class PartialUnitMemorySource() : CodeSource("PartialUnitMemory")
{
    public override string WhenOverBudget(DeclaredAttribute attribute) => MdsSource.NotFoundYet;

    public override ConvolutionalCode Build(DeclarationReader reader, GroupRing ring) => PartialUnitMemory.Construct(
        ring.Field, reader.Number("inputs"), reader.Number("outputs"), reader.Attribute.Number("Variant") ?? PartialUnitMemory.DefaultVariant, reader.Budget);
}
