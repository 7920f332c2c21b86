namespace ConvCodes.Analysis;

/// <summary>
/// A search for a lightest nonzero word among the polynomial multiples of some rows. Its bounds are proven at every
/// moment, so they stand when the budget runs out.
/// </summary>
internal abstract class LightestWordSearch
{
    private const int LargeField = 256, ManyBranches = 4096;

    protected LightestWordSearch(PolynomialMatrix rows, PuncturePattern pattern, int heaviestSymbol = 1)
    {
        (Rows, Pattern, Upper, Input) = (rows, pattern, int.MaxValue, []);
        for (int phase = 0; phase < pattern.Period; phase++)
        {
            for (int i = 0; i < rows.Rows; i++)
            {
                int weight = rows.Row(i).Select((entry, j) => Enumerable.Range(0, entry.Degree + 1)
                    .Sum(d => pattern.IsSent(j, phase + d) ? ImplicitTrellis.WeightOf(entry[d], rows.Ring.Size, heaviestSymbol) : 0)).Sum();
                if (weight < Upper)
                    (Upper, Input) = (weight, [.. new int[phase * rows.Rows + i], 1]);
            }
        }
    }

    public int Lower { get; protected set; } = 1;

    public int Upper { get; protected set; }

    /// <summary>An input whose word weighs <see cref="Upper"/>, in time order.</summary>
    public int[] Input { get; protected set; }

    /// <summary><see cref="Input"/> as one row of polynomials.</summary>
    public PolynomialMatrix InputRow => AsRow(Rows.Ring, Input, Rows.Rows);

    protected PolynomialMatrix Rows { get; }

    protected PuncturePattern Pattern { get; }

    /// <summary>Symbols in time order as one row of polynomials.</summary>
    public static PolynomialMatrix AsRow(FiniteRing ring, int[] symbols, int width) =>
        PolynomialMatrix.FromRows(ring, width, [Polynomial.Deinterleave(ring, symbols, width)]);

    /// <summary>The trellis search costs more as the field grows; the search over supports does not, but needs more positions.</summary>
    public static LightestWordSearch For(PolynomialMatrix rows, PuncturePattern pattern, WorkBudget budget)
    {
        int size = rows.Ring.Size;
        bool large = size > LargeField || (size >= 16 && Integers.SaturatingPow(size, rows.Rows) > ManyBranches);
        return large && pattern.SendsAll && !Catastrophe.HasSilentCycle(rows, budget) ? new SupportSearch(rows, pattern) : new TwoSidedSearch(new(rows, pattern, size));
    }

    /// <summary>Runs until the bounds meet, or until it is known on which side of <paramref name="threshold"/> the distance lies.</summary>
    public abstract void Run(int? threshold, WorkBudget budget);

    /// <summary>Like <see cref="Run"/>, but a spent budget only leaves the bounds apart.</summary>
    public void RunWithinBudget(int? threshold, WorkBudget budget)
    {
        try
        {
            Run(threshold, budget);
        }
        catch (BudgetExceededException)
        {
            // The bounds so far are proven.
        }
    }

    protected bool IsDone(int? threshold) => Lower >= Upper || Lower >= threshold || Upper < threshold;
}
