namespace ConvCodes.Analysis;

/// <summary>
/// A search for a lightest nonzero word among the polynomial multiples of some rows over a field. Its bounds are proven at every
/// moment, so they stand when the budget runs out.
/// </summary>
internal abstract class LightestWordSearch
{
    private const int LargeField = 256, ManyBranches = 4096;

    protected LightestWordSearch(PolynomialMatrix rows, PuncturePattern pattern)
    {
        (Rows, Pattern, Upper, Input) = (rows, pattern, int.MaxValue, []);
        for (int phase = 0; phase < pattern.Period; phase++)
        {
            for (int i = 0; i < rows.Rows; i++)
            {
                int weight = rows.Row(i)
                    .Select((entry, j) => Enumerable.Range(0, entry.Degree + 1).Count(d => entry[d] != 0 && pattern.IsSent(j, phase + d))).Sum();
                if (weight < Upper)
                    (Upper, Input) = (weight, [.. new int[phase * rows.Rows + i], 1]);
            }
        }
    }

    public int Lower { get; protected set; } = 1;

    public int Upper { get; protected set; }

    /// <summary>An input whose word weighs <see cref="Upper"/>, in time order.</summary>
    public int[] Input { get; protected set; }

    protected PolynomialMatrix Rows { get; }

    protected PuncturePattern Pattern { get; }

    /// <summary>The trellis search costs more as the field grows; the search over supports does not, but needs more positions.</summary>
    public static LightestWordSearch For(PolynomialMatrix rows, PuncturePattern pattern, WorkBudget budget)
    {
        int size = rows.Ring.Size;
        bool large = size > LargeField || (size >= 16 && Integers.SaturatingPow(size, rows.Rows) > ManyBranches);
        return large && pattern.SendsAll && !Catastrophe.HasSilentCycle(rows, budget) ? new SupportSearch(rows, pattern) : new TwoSidedSearch(rows, pattern);
    }

    /// <summary>Runs until the bounds meet, or until it is known on which side of <paramref name="threshold"/> the distance lies.</summary>
    public abstract void Run(int? threshold, WorkBudget budget);

    protected bool IsDone(int? threshold) => Lower >= Upper || Lower >= threshold || Upper < threshold;
}
