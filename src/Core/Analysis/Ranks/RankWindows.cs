namespace ConvCodes.Analysis;

/// <summary>Column and row distances by ranks, for fields that are too large to enumerate. A punctured code's are the least over all phases.</summary>
internal static class RankWindows
{
    public static int[] Columns(PolynomialMatrix rows, PuncturePattern pattern, int count, WorkBudget budget)
    {
        var tree = new SupportTree(rows, pattern, budget);
        int[] distances = [.. Enumerable.Repeat(int.MaxValue, count)];

        // The search for the last distance passes through the lightest beginnings of every length.
        for (int most = 1; count > 0 && distances[^1] == int.MaxValue; most = SupportSearch.NextReach(most + 1))
        {
            for (int phase = 0; phase < pattern.Period; phase++)
                tree.Lightest(Window.Open(count, rows.Rows, phase), Math.Min(most, distances[^1] - 1), 0, distances);
        }
        return distances;
    }

    /// <param name="rows">The encoder.</param>
    /// <param name="pattern">Its puncturing.</param>
    /// <param name="count">The number of distances.</param>
    /// <param name="floor">A lower bound on the free distance.</param>
    /// <param name="budget">Charged for the search.</param>
    public static int[] Rows(PolynomialMatrix rows, PuncturePattern pattern, int count, int floor, WorkBudget budget)
    {
        var tree = new SupportTree(rows, pattern, budget);
        int[] distances = new int[count];
        for (int order = 0, best = rows.Weight; order < count; distances[order++] = best)
        {
            for (int phase = 0; phase < pattern.Period && best > floor; phase++)
                best = tree.Lightest(Window.Open(order + 1, rows.Rows, phase) with { Steps = order + 1 + rows.Degree }, best - 1, floor) ?? best;
        }
        return distances;
    }
}
