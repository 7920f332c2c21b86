namespace ConvCodes.Analysis;

/// <summary>
/// The systematic encoder of a code. It exists exactly when the code has k words whose first steps are independent in the same k
/// columns over every residue field: those columns then have a causal inverse, and a systematic encoder's rows are such words.
/// </summary>
internal static class SystematicForm
{
    // So many sets of columns are looked through for one that needs no feedback.
    private const int MostColumnChoices = 500;

    public static RationalMatrix? Of(ConvolutionalCode code, WorkBudget budget)
    {
        if (Structure.SystematicColumns(code) is not null)
            return code.Matrix;
        if (DelayFreeRows(code, budget) is not { } rows || ChooseColumns(rows, budget) is not { } chosen)
            return null;
        PolynomialMatrix scaled = LocalComponent.Solve(rows, local => Scaled(local, chosen, budget))!;
        return RationalMatrix.Of(scaled, [.. chosen.Select((column, i) => scaled[i, column])]);
    }

    /// <summary>Independent rows of the same code whose constant terms are independent too; null if there are none.</summary>
    private static PolynomialMatrix? DelayFreeRows(ConvolutionalCode code, WorkBudget budget)
    {
        PolynomialMatrix rows = code.Numerators;
        if (!code.IsPEncoder && (Equivalents.MinimalBasic(rows, budget) ?? Equivalents.Basic(rows, budget)) is { } basic)
            return basic;
        return LocalComponent.Solve(rows, local =>
        {
            int[] delays = [.. local.AllRows().Select(row => row.Min(entry => entry.Delay))];
            var advanced = new PolynomialMatrix(local.Ring, local.Rows, local.Columns, (i, j) => local[i, j].Shift(-delays[i]));
            if (Structure.HasFullRankAtZero(advanced))
                return advanced;
            LocalComponent component = local.Ring.Components[0];
            PolynomialMatrix words = Equivalents.Saturation(local, budget);
            List<int> starters = RowEchelon.Reduce(component.Field, component.Residue(words).Transpose().Block(0), Enumerable.Range(0, words.Rows).Reverse());
            starters.Sort();
            return starters.Count * component.Depth == words.Rows ? words.SelectRows(starters) : null;
        });
    }

    private static int[]? ChooseColumns(PolynomialMatrix rows, WorkBudget budget)
    {
        List<int[]> causal = [.. LikelyColumns(rows).Where(columns =>
        {
            budget.Spend((long)rows.Rows * rows.Rows * (rows.Rows + 100));
            return Structure.HasFullRankAtZero(rows.SelectColumns(columns));
        })];
        return causal.Find(columns => Structure.IsBasic(rows.SelectColumns(columns), budget)) ?? causal.FirstOrDefault()
            ?? InformationSets.Common([.. rows.Ring.Components.Select(component => component.Residue(rows.Coefficient(0)))], budget);
    }

    // The first subsets in lexicographic order, and the pivots, which are sure to serve over a local ring.
    private static IEnumerable<int[]> LikelyColumns(PolynomialMatrix rows)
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
    private static PolynomialMatrix Scaled(PolynomialMatrix rows, int[] chosen, WorkBudget budget) =>
        PolynomialMatrix.FromRows(rows.Ring, rows.Columns, [.. chosen.Select(column =>
            (PolynomialModule.LeftKernel(rows.SelectColumns([.. chosen.Where(other => other != column)]), budget) * rows)
                .AllRows().Last(word => rows.Ring.IsUnit(word[column][0])))]);
}
