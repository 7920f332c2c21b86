namespace ConvCodes.Decoders.SoftOutput;

/// <summary>
/// Sorts the branches by the bits that they carry, since those with the same bits have the same weight. A branch's label is a basis of its
/// bits, and any other bit is the parity of the label under a mask. Tables give a state or a label as the offset of its row.
/// </summary>
internal sealed class BranchLabels
{
    private readonly List<int> _basis = [];

    // For each sum of the basis's masks over branch numbers, the mask over labels that gives the same bit.
    private readonly Dictionary<int, int> _span = new() { [0] = 0 };

    public BranchLabels(BinaryBranches branches)
    {
        Branches = branches;
        CodePlan plan = branches.Plan;
        OutputMasks = Array.ConvertAll(branches.OutputMasks, Include);
        IsInverted = [.. Enumerable.Range(0, plan.Outputs).Select(plan.IsInverted)];
        MessageMasks = Array.ConvertAll(branches.MessageMasks, Include);

        // If all registers are as long as the tail, its end in the zero state says that it is zero.
        TailMasks = plan.RowDegrees.Min() < plan.Memory ? Array.ConvertAll(branches.InputMasks, Include) : [];

        int[] all = [.. Enumerable.Range(0, branches.Previous.Length)], labels = Array.ConvertAll(all, LabelOf);
        Entering = [.. all.Select(branch => new RowPair(branches.Previous[branch], labels[branch]))];
        Leaving = [.. all.OrderBy(branch => branches.Previous[branch]).ThenBy(branch => BinaryBranches.Bit(branch, branches.MessageMasks[0]))
            .Select(branch => new RowPair(branch / branches.Fan, labels[branch]))];
        Labelled = [.. all.OrderBy(branch => labels[branch]).Select(branch => new RowPair(branches.Previous[branch], branch / branches.Fan))];

        int[] basis = [.. _basis.Select((_, i) => 1 << i)];
        Bits = [.. basis.Union(OutputMasks).Union(MessageMasks).Where(mask => mask != 0).Select(mask => new LabelBit(
            mask,
            [.. Enumerable.Range(0, plan.Outputs).Where(output => OutputMasks[output] == mask)],
            [.. Enumerable.Range(0, plan.Inputs).Where(row => MessageMasks[row] == mask)]))];
    }

    public BinaryBranches Branches { get; }

    public int Count => 1 << _basis.Count;

    public int[] OutputMasks { get; }

    public bool[] IsInverted { get; }

    public int[] MessageMasks { get; }

    /// <summary>The bits that must be held at zero in a tail.</summary>
    public int[] TailMasks { get; }

    /// <summary>Each distinct bit once: those of the basis in order, then the others.</summary>
    public LabelBit[] Bits { get; }

    /// <summary>For each state, the branches into it: the state that each leaves, and its label.</summary>
    public RowPair[] Entering { get; }

    /// <summary>For each state, the branches out of it, by their first message bit: the state that each enters, and its label.</summary>
    public RowPair[] Leaving { get; }

    /// <summary>For each label, its branches: the state that each leaves, and the one that it enters.</summary>
    public RowPair[] Labelled { get; }

    private int Include(int mask)
    {
        if (!_span.ContainsKey(mask))
        {
            foreach ((int sum, int labelMask) in _span.ToArray())
                _span[sum ^ mask] = labelMask | Count;
            _basis.Add(mask);
        }
        return _span[mask];
    }

    private int LabelOf(int branch) => _basis.Select((mask, i) => BinaryBranches.Bit(branch, mask) << i).Sum();
}

/// <summary>A bit that branches carry, and the ratios that tell of it.</summary>
/// <param name="Mask">Over labels.</param>
/// <param name="Outputs">The outputs that send it.</param>
/// <param name="Rows">The inputs whose message it is.</param>
internal sealed record LabelBit(int Mask, int[] Outputs, int[] Rows);

/// <summary>The offsets of a row in each of two columns.</summary>
internal readonly struct RowPair(int left, int right)
{
    public readonly uint Left = (uint)left * Reals.RowBytes, Right = (uint)right * Reals.RowBytes;
}
