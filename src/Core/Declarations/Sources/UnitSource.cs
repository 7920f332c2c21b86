using ConvCodes.Constructions;

namespace ConvCodes.Declarations.Sources;

/// <summary><c>[Unit]</c>: some rows of the matrix of a unit.</summary>
internal sealed class UnitSource() : CodeSource("Unit")
{
    public override string? Refuse(GroupRing ring) => null;

    public override ConvolutionalCode Build(DeclarationReader reader, GroupRing ring) =>
        ChooseRows(reader, WrittenRows.Read(reader, "element", (text, doubts) => ring.HasGroup
            ? MatrixNotation.ReadElement(text, ring, reader.Budget).ToLaurentMatrix()
            : ring.Field.IsField ? MatrixNotation.ReadLaurent(text, ring.Field, reader.Budget, doubts)
            : CodeConstructions.ReadUnitMatrix(text, ring.Field, reader.Budget)));

    /// <summary>The code of the rows that the attribute names.</summary>
    public static ConvolutionalCode ChooseRows(DeclarationReader reader, LaurentMatrix matrix)
    {
        var unit = new UnitCode(matrix, RowIndices(reader.Attribute, matrix.Polynomials.Rows), reader.Budget);
        reader.Result = reader.Result with { Unit = unit };
        if (!unit.IsUnit)
        {
            reader.Report(Fault.NotUnit,
                "This is no unit: its determinant is not a power of z times a constant. Its rows are still an encoder, but it gives no control matrix.");
        }
        return unit.Code;
    }

    /// <summary>What <c>Rows</c> or <c>RowIndices</c> says of a matrix of this size.</summary>
    public static IReadOnlyList<int> RowIndices(DeclaredAttribute attribute, int size)
    {
        int? count = attribute.Number("Rows");
        IReadOnlyList<int>? indices = attribute.Numbers("RowIndices");
        DeclarationReader.Require(count is null || indices is null, "Give Rows or RowIndices, not both.");
        if (indices is not null)
            return indices;
        count ??= size <= 2 ? 1 : null;
        if (count >= 1 && count <= size)
            return [.. Enumerable.Range(0, count.Value)];
        string received = count is null ? "" : Invariant($"; received Rows = {count}");
        throw new InvalidCodeException(Fault.Argument, Invariant($"Say which rows make the encoder: Rows from 1 to {size}, or RowIndices{received}."));
    }
}
