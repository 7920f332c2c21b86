namespace ConvCodes.Analysis;

/// <summary>
/// Lists the branches that leave a node. A node's key is its packed registers and, for a punctured code, a last word for its phase.
/// A branch is linear in the known symbols (the state) and the free ones (the new inputs; going backward, those that drop out).
/// </summary>
internal abstract class BranchSource
{
    private readonly bool _backward;

    protected BranchSource(ImplicitTrellis trellis, bool backward, int symbolBits, WorkBudget budget)
    {
        (_backward, Budget, Pattern) = (backward, budget, trellis.Pattern);
        (SymbolBits, SymbolsPerWord) = (symbolBits, 64 / symbolBits);
        PolynomialMatrix rows = trellis.Rows;
        int[] degrees = rows.RowDegrees();
        (Outputs, Messages, Slots) = (Pattern.Outputs, rows.Columns - Pattern.Outputs, degrees.Sum());
        StateWords = Math.Max(1, Integers.CeilingDivide(Slots, SymbolsPerWord));
        KeyWords = StateWords + (Pattern.Period > 1 ? 1 : 0);
        Known = new int[Slots][];
        var free = new int[rows.Rows][];
        budget.Spend(2000 + (long)(Slots + rows.Rows) * (rows.Columns + Slots));
        for (int i = 0, first = 0; i < rows.Rows; first += degrees[i++])
        {
            // The symbol that is d steps old sits in slot d − 1 before the branch and in slot d after it.
            for (int d = 0; d <= degrees[i]; d++)
            {
                (int from, int to) = backward ? (d, d - 1) : (d - 1, d);
                int[] effect = [.. rows.Row(i).Select(entry => entry[d]), .. new int[Slots]];
                if (to >= 0 && to < degrees[i])
                    effect[rows.Columns + first + to] = 1;
                if (from >= 0 && from < degrees[i])
                    Known[first + from] = effect;
                else
                    free[i] = effect;
            }
        }
        Phases = [.. Enumerable.Range(0, Pattern.Period).Select(phase => Plan(rows.Ring, free, phase))];
    }

    public int KeyWords { get; }

    public int Period => Pattern.Period;

    protected WorkBudget Budget { get; }

    protected PuncturePattern Pattern { get; }

    protected int Outputs { get; }

    protected int Messages { get; }

    protected int Slots { get; }

    protected int StateWords { get; }

    protected int SymbolBits { get; }

    protected int SymbolsPerWord { get; }

    /// <summary>What a 1 in each slot adds to [outputs | message | next state].</summary>
    protected int[][] Known { get; }

    protected PhasePlan[] Phases { get; }

    public ulong[] Origin(int phase)
    {
        ulong[] key = new ulong[KeyWords];
        key[^1] = (ulong)phase;
        return key;
    }

    /// <summary>The node of a state that is given as a symbol for each slot.</summary>
    public ulong[] KeyOf(int[] state, int phase)
    {
        ulong[] key = Origin(phase);
        for (int slot = 0; slot < state.Length; slot++)
            key[slot / SymbolsPerWord] |= (ulong)state[slot] << (slot % SymbolsPerWord * SymbolBits);
        return key;
    }

    public int PhaseOf(ReadOnlySpan<ulong> key) => KeyWords > StateWords ? (int)key[StateWords] : 0;

    public bool IsZero(ReadOnlySpan<ulong> key)
    {
        for (int i = 0; i < StateWords; i++)
        {
            if (key[i] != 0)
                return false;
        }
        return true;
    }

    /// <summary>Replaces the list by the branches with a weight in the range, the zero loop aside.</summary>
    /// <returns>A lower bound on the weight of the heavier branches; <see cref="int.MaxValue"/> if there are none.</returns>
    public abstract int Expand(ReadOnlySpan<ulong> key, int least, int most, BranchList list);

    /// <summary>Follows the branch of zero input in place, and gives its weight.</summary>
    public abstract int Coast(Span<ulong> key);

    /// <summary>The phase of the branches that leave a node, and that of the nodes they reach.</summary>
    protected (int Branch, int Next) Advance(ReadOnlySpan<ulong> key)
    {
        if (KeyWords == StateWords)
            return (0, 0);
        int phase = (int)key[StateWords], next = (phase + (_backward ? Period - 1 : 1)) % Period;
        return (_backward ? next : phase, next);
    }

    // In echelon form each free symbol settles at least one output, so a heavy branch is dropped before all are chosen.
    private PhasePlan Plan(FiniteRing ring, int[][] free, int phase)
    {
        int[] sent = [.. Enumerable.Range(0, Outputs).Where(j => Pattern.IsSent(j, phase))];
        int[][] rows = Array.ConvertAll(free, row => (int[])row.Clone());
        Budget.Spend((long)rows.Length * rows.Length * rows[0].Length);
        if (ring.IsField)
            RowEchelon.Reduce(ring, rows, sent);
        ILookup<int, int> byLastRow = sent.ToLookup(j => Array.FindLastIndex(rows, row => row[j] != 0) + 1);
        return new(rows, sent, [.. Enumerable.Range(0, rows.Length + 1).Select(level => byLastRow[level].ToArray())]);
    }

    /// <param name="Free">What a 1 in each free symbol adds.</param>
    /// <param name="Sent">The outputs that count.</param>
    /// <param name="Settled">At index i, the sent outputs that are known once i free symbols are chosen, and not before.</param>
    protected sealed record PhasePlan(int[][] Free, int[] Sent, int[][] Settled);
}
