using ConvCodes.Constructions;

namespace ConvCodes.Declarations.Sources;

/// <summary><c>[FromCyclic]</c>: the group-ring element that mimics a cyclic code's generator.</summary>
internal sealed class FromCyclicSource() : CodeSource("FromCyclic")
{
    public override string? Refuse(GroupRing ring) => ring.HasGroup ? null : "[FromCyclic] needs a group ring, such as [Ring(\"F2[C2]\")].";

    public override ConvolutionalCode Build(DeclarationReader reader, GroupRing ring)
    {
        GroupRingElement Coefficient(string name, string fallback) => reader.Attribute.Text(name) is null
            ? ring.ParseElement(fallback)
            : reader.Read(name, text => MatrixNotation.ReadElement(text, ring, reader.Budget));

        if (reader.Attribute.Text("Nilpotent") is null && ring.Group.Name != "C2")
            throw new InvalidCodeException(Fault.Argument, $"Over {ring}, [FromCyclic] needs Nilpotent; only over a group C2 is it 1+a by default.");
        Polynomial generator = reader.Read("polynomial", text => MatrixNotation.ReadPolynomial(text, ring.Field, "xXDz", reader.Budget));
        GroupRingElement element =
            CyclicMimic.Element(generator, reader.Number("length"), reader.Number("unitAt"), Coefficient("Nilpotent", "1+a"), Coefficient("Unit", "1"));
        return UnitSource.ChooseRows(reader, element.ToLaurentMatrix());
    }
}
