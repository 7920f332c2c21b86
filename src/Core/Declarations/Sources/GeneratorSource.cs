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
        RationalMatrix matrix = ReadRows(reader, reader.Visit("Lift") ? Lift.BaseField(ring.Field) : ring.Field);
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

    private RationalMatrix ReadRows(DeclarationReader reader, FiniteRing entries)
    {
        RationalMatrix? matrix = null;
        foreach (DeclaredAttribute generator in reader.Declaration.Attributes.Where(attribute => attribute.Name == Name))
        {
            reader.Blame(generator);
            RationalMatrix rows = reader.Read("matrix", text => MatrixNotation.ReadRational(text, entries, reader.Budget));
            int columns = matrix?.Numerators.Columns ?? rows.Numerators.Columns;
            DeclarationReader.Require(rows.Numerators.Columns == columns,
                Invariant($"These rows have {Quoting.Count(rows.Numerators.Columns, "entry")}, but those of the first [Generator] have {columns}."));
            matrix = matrix?.Above(rows) ?? rows;
            ConvolutionalCode.CheckSize(matrix.Numerators.Rows, columns, 0);
        }
        return matrix!;
    }
}
