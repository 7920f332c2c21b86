using System.Numerics;

namespace ConvCodes.Search;

/// <summary>
/// The encoders of a search, as tuples of packed columns: bit d·k + i of a column is the coefficient of D^d in row i. Column order
/// never matters, so tuples are kept falling. A systematic ensemble's identity columns are implied.
/// </summary>
internal sealed class Ensemble
{
    /// <summary>The search keeps tables with an entry for each possible column.</summary>
    public const int MostColumnBits = 22;

    private const int MostOutputs = 32;

    public Ensemble(SearchOptions options)
    {
        (Inputs, Memory) = (options.Inputs, options.Memory);
        ConvolutionalCode.CheckSize(Inputs, options.Outputs, Memory);
        if (Inputs >= options.Outputs)
            throw new InvalidCodeException(Fault.Argument,
                Invariant($"A search needs more outputs than inputs; received {Inputs} inputs and {options.Outputs} outputs."));
        Limits.Check(ColumnBits, MostColumnBits, "The number of taps in a column of a search, inputs × (memory + 1),");
        Limits.Check(options.Outputs, MostOutputs, "The number of outputs in a search");
        FixedColumns = options.Systematic ? [.. Enumerable.Range(0, Inputs).Select(i => 1 << i)] : [];
        FreeColumns = options.Outputs - FixedColumns.Length;
    }

    public int Inputs { get; }

    public int Memory { get; }

    public int ColumnBits => Inputs * (Memory + 1);

    public int[] FixedColumns { get; }

    public int FreeColumns { get; }

    /// <summary>The number of distinct orders of a falling tuple.</summary>
    public static BigInteger OrderCount(int[] columns)
    {
        BigInteger count = 1;
        for (int i = 1, run = 1; i < columns.Length; i++)
        {
            run = columns[i] == columns[i - 1] ? run + 1 : 1;
            count = count * (i + 1) / run;
        }
        return count;
    }

    /// <summary>The distinct orders of a falling tuple, itself first.</summary>
    public static IEnumerable<int[]> Orders(int[] columns)
    {
        int[] negated = Array.ConvertAll(columns, column => -column);
        do
            yield return Array.ConvertAll(negated, column => -column);
        while (Integers.NextPermutation(negated));
    }

    /// <summary>The rank of the coefficient matrix of one power of D.</summary>
    public int Rank(int[] columns, int power)
    {
        Span<int> basis = stackalloc int[Inputs];
        int rank = 0;
        foreach (int column in columns)
        {
            int slice = (column >> (power * Inputs)) & ((1 << Inputs) - 1);
            for (int i = 0; i < rank; i++)
                slice = Math.Min(slice, slice ^ basis[i]);
            if (slice != 0)
                basis[rank++] = slice;
        }
        return rank;
    }

    /// <summary>The encoder of a tuple of free columns.</summary>
    public PolynomialMatrix ToMatrix(int[] free)
    {
        int[] columns = [.. FixedColumns, .. free];
        return new(FiniteRing.F2, Inputs, columns.Length, (i, j) =>
            Polynomial.Deinterleave(FiniteRing.F2, Integers.Digits(columns[j], 2, ColumnBits), Inputs)[i]);
    }
}
