using ConvCodes.Constructions;

namespace ConvCodes.Declarations.Sources;

/// <summary><c>[Mds]</c>: a code that meets the generalised Singleton bound.</summary>
internal sealed class MdsSource() : CodeSource("Mds")
{
    public const string NotFoundYet = "The budget ran out before a code was found and proven, so one may still exist. A larger field makes one easier to find.";

    public override string WhenOverBudget(DeclaredAttribute attribute) => NotFoundYet;

    public override ConvolutionalCode Build(DeclarationReader reader, GroupRing ring) =>
        MdsCodes.Construct(ring.Field, reader.Number("inputs"), reader.Number("outputs"), reader.Number("degree"), reader.Budget);
}
