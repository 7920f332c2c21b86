namespace ConvCodes.Analysis;

/// <summary>The lightest word over a field, by the cheapest proof that fits: in a subfield, by a theorem, by ranks or on the trellis.</summary>
internal sealed class FieldSearch(PolynomialMatrix rows, PuncturePattern pattern) : LightestWordSearch(rows, pattern)
{
    /// <summary>Ranks may repay their cost from this many elements on.</summary>
    public const int MiddlingField = 16;

    /// <summary>Past this many elements the trellis is a last resort.</summary>
    public const int LargeField = 256;

    private const int ManyBranches = 4096, WorkPerBranch = 16;

    private bool RanksMayPay => Rows.Ring.Size > LargeField || (Rows.Ring.Size >= MiddlingField && SupportTree.Suits(Rows));

    public override void Run(int? threshold, WorkBudget budget)
    {
        if (IsDone(threshold))
            return;
        if (Subfield.Of(Rows) is { } subfield)
        {
            Continue(new FieldSearch(subfield.Rows, Pattern), threshold, budget, subfield.Embed);
            return;
        }
        if (Pattern.SendsAll)
            ApplyTheorems(threshold, budget);
        if (!IsDone(threshold) && Pattern.SendsAll && RanksMayPay && !Catastrophe.HasSilentCycle(Rows, budget))
            TryRanks(threshold, budget);
        if (!IsDone(threshold))
            Continue(new TwoSidedSearch(new(Rows, Pattern, Rows.Ring.Size)), threshold, budget, symbol => symbol);
    }

    private void ApplyTheorems(int? threshold, WorkBudget budget)
    {
        Lower = DistanceTheorems.Cauchy(Rows, budget);
        if (Lower == 1)
            Lower = DistanceTheorems.ReedSolomon(Rows, Math.Min(Upper, DistanceBounds.Singleton(Rows.RowDegrees(), Rows.Columns)), budget);
        if (!IsDone(threshold))
            Lower = DistanceTheorems.TwoEnds(Rows, threshold ?? Upper, budget);
        if (Lower > 1 && !IsDone(threshold))
            OfferSingletonWords(budget);
    }

    // The rows of the least degree, in echelon form, are as light as the Singleton bound says.
    private void OfferSingletonWords(WorkBudget budget)
    {
        int[] degrees = Rows.RowDegrees();
        int length = Rows.Columns * (degrees.Min() + 1);
        int[][] units = PolynomialMatrix.Identity(Rows.Ring, Rows.Rows).Block(0);
        int[][] words = [.. Rows.AllRows().Select((row, i) => (int[])[.. Polynomial.Interleave(row), .. units[i]])
            .Where(word => word.Length == length + Rows.Rows)];
        budget.Spend((long)words.Length * words.Length * length);
        RowEchelon.Reduce(Rows.Ring, words, Enumerable.Range(0, length));
        Offer(words[^1].AsSpan(length).ToArray());
    }

    // Ranks need more positions than the trellis, which costs more as the field grows. They get about what the trellis would take.
    private void TryRanks(int? threshold, WorkBudget budget)
    {
        int size = Rows.Ring.Size;
        long branches = Integers.SaturatingPow(size, Rows.Rows + Rows.RowDegrees().Sum() / 2), perBranch = (long)WorkPerBranch * Rows.Columns;
        bool large = size > LargeField || Integers.SaturatingPow(size, Rows.Rows) > ManyBranches || branches > long.MaxValue / perBranch;
        try
        {
            Continue(new SupportSearch(Rows, Pattern) { Allowance = large ? long.MaxValue : branches * perBranch }, threshold, budget, symbol => symbol);
        }
        catch (BudgetExceededException) when (!large)
        {
            // If it is the budget that is spent, the trellis search finds that at once.
        }
    }
}
