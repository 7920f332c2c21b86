namespace ConvCodes;

/// <summary>A unit-memory encoder G_0 + G_1 D over a field, as Smarandache studies it.</summary>
public sealed class UnitMemoryForm
{
    internal UnitMemoryForm(PolynomialMatrix generator)
    {
        (G0, G1) = (generator.Coefficient(0), generator.Coefficient(1));
        (FiniteRing field, int k, int n) = (generator.Ring, generator.Rows, generator.Columns);
        int[][] rows = G0.Beside(G1).Block(0);
        MemoryRank = RowEchelon.Reduce(field, rows, Enumerable.Range(n, n)).Count;
        int[][] ordered = [.. rows.Skip(MemoryRank), .. rows.Take(MemoryRank)];
        StandardForm = new(field, k, n, (i, j) => Polynomial.Own(field, [ordered[i][j], ordered[i][n + j]]));
        MeetsMinimalityCriterion = Structure.IsReduced(StandardForm);
        MeetsFullRankCriterion = RowEchelon.Rank(G0.Above(G1)) == k + MemoryRank;
    }

    /// <summary>The matrix that multiplies the current input.</summary>
    public PolynomialMatrix G0 { get; }

    /// <summary>The matrix that multiplies the previous input.</summary>
    public PolynomialMatrix G1 { get; }

    /// <summary>μ, the rank of <see cref="G1"/>. The code has partial unit memory when it is below k.</summary>
    public int MemoryRank { get; }

    /// <summary>T·G(D) for a constant invertible T, such that the first k − μ rows are constant.</summary>
    public PolynomialMatrix StandardForm { get; }

    /// <summary>
    /// Whether the constant rows of the standard form and the other rows' part in G_1 have rank k together. A non-catastrophic encoder
    /// with G_0 of rank k is minimal exactly then.
    /// </summary>
    public bool MeetsMinimalityCriterion { get; }

    /// <summary>Whether G_0 stacked on G_1 has rank k + μ, which suffices for a non-catastrophic and minimal encoder.</summary>
    public bool MeetsFullRankCriterion { get; }
}
