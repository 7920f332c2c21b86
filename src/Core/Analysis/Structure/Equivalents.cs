namespace ConvCodes.Analysis;

/// <summary>Other encoders of the same code, and the matrices that belong to it. Each is null where none exists.</summary>
internal static class Equivalents
{
    private const int MostColumnChoices = 500;

    public static RationalMatrix? Basic(ConvolutionalCode code, WorkBudget budget) =>
        Wrap(code.IsPEncoder ? Saturation(code.Numerators, budget) : Basic(code.Numerators, budget));

    public static RationalMatrix? MinimalBasic(ConvolutionalCode code, WorkBudget budget) =>
        Wrap(code.IsPEncoder ? Saturation(code.Numerators, budget) : MinimalBasic(code.Numerators, budget));

    /// <summary>A minimal-basic [outputs | message] whose rows span the finite pairs of an encoder with feedback, over a field.</summary>
    public static PolynomialMatrix Behaviour(PolynomialMatrix numerators, PolynomialMatrix feedback, WorkBudget budget) =>
        MinimalBasic(numerators.Beside(feedback), budget)!;

    /// <summary>A reduced p-basis of all polynomial words in the rows' span over the rational functions: the dual of the dual.</summary>
    public static PolynomialMatrix Saturation(PolynomialMatrix rows, WorkBudget budget) =>
        PolynomialModule.LeftKernel(PolynomialModule.LeftKernel(rows.Transpose(), budget).Transpose(), budget);

    public static PolynomialMatrix? Basic(PolynomialMatrix matrix, WorkBudget budget) => LocalComponent.Solve(matrix, local =>
    {
        if (Structure.IsBasic(local, budget))
            return local;
        if (!local.Ring.IsField)
            return FreeBasis(Saturation(local, budget), budget);

        // G = L · B, where the columns of L are a basis of the span of G's columns.
        PolynomialMatrix columns = local.Transpose();
        return PolynomialModule.Tracked(PolynomialModule.Of(columns, budget).Basis, budget).Express(columns)!.Transpose();
    });

    public static RationalMatrix? Systematic(ConvolutionalCode code, WorkBudget budget)
    {
        if (code.IsPEncoder)
            return null;
        if (Structure.SystematicColumns(code) is not null)
            return code.Matrix;
        PolynomialMatrix rows = MinimalBasic(code.Numerators, budget) ?? Basic(code.Numerators, budget) ?? code.Numerators;
        List<int[]> causal = [.. ColumnChoices(rows).Where(columns =>
        {
            budget.Spend((long)rows.Rows * rows.Rows * (rows.Rows + 100));
            return Structure.HasFullRankAtZero(rows.SelectColumns(columns));
        })];
        if (causal.Count == 0)
            return null;
        int[] chosen = causal.Find(columns => Structure.IsBasic(rows.SelectColumns(columns), budget)) ?? causal[0];
        PolynomialMatrix scaled = LocalComponent.Solve(rows, local => ScaledSystematic(local, chosen, budget))!;
        return RationalMatrix.Of(scaled, [.. chosen.Select((column, i) => scaled[i, column])]);
    }

    /// <summary>A polynomial n × k matrix R with G · R = I.</summary>
    public static PolynomialMatrix? RightInverse(ConvolutionalCode code, WorkBudget budget) => code.IsPEncoder ? null
        : LocalComponent.Solve(code.Numerators.Beside(code.Feedback), local => PolynomialModule
            .Tracked(local.SliceColumns(0, code.Outputs).Transpose(), budget).Express(local.SliceColumns(code.Outputs, code.Inputs)))?.Transpose();

    /// <summary>Rows that generate all polynomial h with G · hᵀ = 0: a basis where there is one, else a p-basis.</summary>
    public static PolynomialMatrix Orthogonal(PolynomialMatrix rows, WorkBudget budget) => LocalComponent.Solve(rows, local =>
    {
        PolynomialMatrix kernel = PolynomialModule.LeftKernel(local.Transpose(), budget);
        return FreeBasis(kernel, budget) ?? kernel;
    })!;

    public static bool HaveSameCode(PolynomialMatrix left, PolynomialMatrix right, WorkBudget budget) =>
        left.Ring.Equals(right.Ring) && left.Columns == right.Columns && left.Ring.Components.All(component =>
        {
            int Dimension(PolynomialMatrix rows) => PolynomialModule.Of(component.Local(rows), budget).Dimension;
            int joint = Dimension(left.Above(right));
            return Dimension(left) == joint && Dimension(right) == joint;
        });

    private static RationalMatrix? Wrap(PolynomialMatrix? matrix) => matrix is null ? null : RationalMatrix.Of(matrix);

    private static PolynomialMatrix? MinimalBasic(PolynomialMatrix matrix, WorkBudget budget)
    {
        if (Basic(matrix, budget) is not { } basic)
            return null;
        if (Structure.IsReduced(basic))
            return basic;
        PolynomialMatrix? reduced = LocalComponent.Solve(basic, local => FreeBasis(PolynomialModule.Of(local, budget).Basis, budget));
        return reduced is not null && Structure.IsReduced(reduced) ? reduced : null;
    }

    /// <summary>A basis of the span of a reduced p-basis, itself reduced if that can be; null if the span is not free.</summary>
    private static PolynomialMatrix? FreeBasis(PolynomialMatrix pBasis, WorkBudget budget)
    {
        if (pBasis.Ring.IsField || pBasis.Rows == 0)
            return pBasis;
        LocalComponent local = pBasis.Ring.Components[0];
        PolynomialMatrix residues = local.Residue(pBasis);
        List<int> leaders = RowEchelon.Reduce(local.Field, local.Residue(pBasis.ReverseRows())
            .Transpose().Block(0), Enumerable.Range(0, pBasis.Rows).Reverse());
        leaders.Sort();
        PolynomialMatrix lifted = PolynomialModule.Tracked(residues, budget).BasisTags.Map(local.Ring, x => x) * pBasis;
        return Array.Find([pBasis.SelectRows(leaders), lifted], rows => PolynomialModule.Of(rows, budget).Contains(pBasis));
    }

    // The first subsets in lexicographic order, and the pivots, which are sure to serve over a local ring.
    private static IEnumerable<int[]> ColumnChoices(PolynomialMatrix rows)
    {
        int[] unchosen = [.. Enumerable.Range(0, rows.Columns).Select(j => j < rows.Rows ? 0 : 1)];
        int tries = 0;
        do
            yield return [.. Enumerable.Range(0, rows.Columns).Where(j => unchosen[j] == 0)];
        while (++tries < MostColumnChoices && Integers.NextPermutation(unchosen));
        foreach (LocalComponent component in rows.Ring.Components)
            yield return [.. RowEchelon.Reduce(component.Field, component.Residue(rows).Block(0), Enumerable.Range(0, rows.Columns))];
    }

    // Row i is the word that vanishes in the other chosen columns and has a causal inverse in its own.
    private static PolynomialMatrix ScaledSystematic(PolynomialMatrix rows, int[] chosen, WorkBudget budget) =>
        PolynomialMatrix.FromRows(rows.Ring, rows.Columns, [.. chosen.Select(column =>
            (PolynomialModule.LeftKernel(rows.SelectColumns([.. chosen.Where(other => other != column)]), budget) * rows)
                .AllRows().Last(word => rows.Ring.IsUnit(word[column][0])))]);
}
