namespace ConvCodes;

/// <summary>A block code's generator matrix in standard form, after a permutation of its columns.</summary>
public sealed class BlockStandardForm
{
    internal BlockStandardForm(FiniteRing ring, int length, List<int[]> rows, List<int> pivots, int[] parameters)
    {
        ColumnOrder = [.. pivots, .. Enumerable.Range(0, length).Except(pivots)];
        Matrix = PolynomialMatrix.FromConstants(ring, length, rows).SelectColumns(ColumnOrder);
        Parameters = Array.AsReadOnly(parameters);
    }

    /// <summary>The matrix, with its columns permuted.</summary>
    public PolynomialMatrix Matrix { get; }

    /// <summary>For each column of <see cref="Matrix"/>, the code's column that it is.</summary>
    public IReadOnlyList<int> ColumnOrder { get; }

    /// <summary>Over Z_{p^r}, the parameters (k_0, …, k_{r−1}); over F_q+vF_q, the type {k_1, k_2, k_3}; over a field, the dimension.</summary>
    public IReadOnlyList<int> Parameters { get; }
}
