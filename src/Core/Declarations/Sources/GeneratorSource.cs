using ConvCodes.Constructions;

namespace ConvCodes.Declarations.Sources;

/// <summary><c>[Generator]</c>, with the <c>[Lift]</c> and <c>[Construction]</c> that work on its matrix.</summary>
internal sealed class GeneratorSource() : CodeSource("Generator")
{
    public override bool Stacks => true;

    public override bool IsWrittenOut => true;

    public override IReadOnlyList<string> Modifiers => ["Construction", "Lift"];

    public override ConvolutionalCode Build(DeclarationReader reader, GroupRing ring)
    {
        FiniteRing entries = reader.Visit("Lift") ? Lift.BaseField(ring.Field) : ring.Field;
        RationalMatrix matrix = WrittenRows.Stack(reader, Name, Limits.Inputs, (text, doubts) => MatrixNotation.ReadRational(text, entries, reader.Budget, doubts));
        if (reader.Visit("Lift"))
        {
            DeclarationReader.Require(matrix.IsPolynomial, "[Lift] needs a base code without feedback.");
            matrix = RationalMatrix.Of(Lift.Construct(matrix.Numerators, ring.Field, reader.Number("pDimension"), reader.Number("pDegree")));
        }
        ConstructionKind kind = reader.Visit("Construction") ? (ConstructionKind)reader.Number("kind") : LamposSison.DefaultFor(matrix);
        RationalMatrix encoder = LamposSison.Construct(matrix, kind);
        reader.Result = reader.Result with { BlockGenerator = kind == ConstructionKind.None ? null : matrix.Numerators };
        reader.Blame(reader.Result.Source);
        return ConvolutionalCode.Create(encoder, reader.Budget);
    }
}
