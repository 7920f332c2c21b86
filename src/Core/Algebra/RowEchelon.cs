namespace ConvCodes.Algebra;

/// <summary>Gauss–Jordan elimination on constant matrices over a field.</summary>
internal static class RowEchelon
{
    /// <summary>Reduces the rows in place, taking pivots from the given columns in order. Pivot i is in row i.</summary>
    public static List<int> Reduce(FiniteRing field, int[][] rows, IEnumerable<int> columns)
    {
        var pivots = new List<int>();
        foreach (int column in columns)
        {
            int rank = pivots.Count, found = Array.FindIndex(rows, rank, row => row[column] != 0);
            if (found < 0)
                continue;
            (rows[rank], rows[found]) = (rows[found], rows[rank]);
            field.Scale(field.Reciprocal(rows[rank][column]), rows[rank]);
            for (int i = 0; i < rows.Length; i++)
            {
                if (i != rank)
                    field.MultiplyAdd(field.Negative(rows[i][column]), rows[rank], rows[i]);
            }
            pivots.Add(column);
        }
        return pivots;
    }

    /// <summary>The rank of the constant term.</summary>
    public static int Rank(PolynomialMatrix matrix) => Reduce(matrix.Ring, matrix.Block(0), Enumerable.Range(0, matrix.Columns)).Count;
}
