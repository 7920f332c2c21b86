namespace ConvCodes.Analysis;

/// <summary>
/// The lightest word by ranks, over a field of any size. A word of at least a + b steps weighs as much as a column distance of a steps
/// and one of b steps of the reversed code together; once that is too heavy, only the shorter words are left to search. The rows must
/// be neither punctured nor catastrophic, or the column distances might never grow.
/// </summary>
internal sealed class SupportSearch(PolynomialMatrix rows, PuncturePattern pattern) : LightestWordSearch(rows, pattern)
{
    private readonly int[] _degrees = rows.RowDegrees();

    /// <summary>The most work to do; past it the search throws as if its budget were spent.</summary>
    public long Allowance { get; init; } = long.MaxValue;

    /// <summary>The greatest weight to try next. Trying costs far more than linearly in it, so it rises in small steps.</summary>
    public static int NextReach(int lowerBound) => lowerBound + lowerBound / 8;

    public override void Run(int? threshold, WorkBudget budget)
    {
        long stopAt = budget.Spent + Math.Min(Allowance, long.MaxValue - budget.Spent);
        SupportTree forward = new(Rows, Pattern, budget) { StopAt = stopAt }, backward = new(Rows.ReverseRows(), Pattern, budget) { StopAt = stopAt };
        while (!IsDone(threshold))
            Exhaust(forward, backward, Math.Min(Upper - 1, threshold - 1 ?? NextReach(Lower)), threshold);
    }

    /// <summary>Finds the lightest word that weighs at most so much, or proves that there is none.</summary>
    private void Exhaust(SupportTree forward, SupportTree backward, int most, int? threshold)
    {
        // At index s, what the first and the last s steps of a word weigh at least.
        List<int> head = [0], tail = [0];
        for (int length = 1; Rows.Degree > 0 || length == 1; length++)
        {
            if (Rows.Degree > 0)
            {
                (SupportTree tree, List<int> side, List<int> other) = head[^1] <= tail[^1] ? (forward, head, tail) : (backward, tail, head);
                int room = most - other[^1];
                if (tree.Lightest(Window.Open(side.Count, Rows.Rows), room, side[^1]) is not { } weight)
                    break;
                side.Add(weight);
            }
            var words = new Window(length, Array.ConvertAll(_degrees, degree => length - degree)) { EndWeights = tail };
            if (length > _degrees.Min() && forward.Lightest(words, most, threshold - 1 ?? Lower) is { } lightest)
            {
                Offer(forward.Input(words));
                most = lightest - 1;
                if (IsDone(threshold))
                    return;
            }
        }
        Lower = Math.Min(Upper, most + 1);
    }
}
