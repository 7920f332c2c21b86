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
        Leaving = [.. all.OrderBy(branch => branches.Previous[branch]).Select(branch => new RowPair(branch / branches.Fan, labels[branch]))];
        Labelled = [.. all.OrderBy(branch => labels[branch]).Select(branch => new RowPair(branches.Previous[branch], branch / branches.Fan))];

        // A message bit that is also sent is weighed with the first output that sends it.
        IEnumerable<LabelBit> bits = OutputMasks
            .Select((mask, output) => new LabelBit(mask, output, Array.IndexOf(OutputMasks, mask) == output ? Array.IndexOf(MessageMasks, mask) : -1))
            .Concat(MessageMasks.Select((mask, row) => new LabelBit(mask, -1, row)).Where(bit => !OutputMasks.Contains(bit.Mask)))
            .Concat(TailMasks.Except(OutputMasks).Except(MessageMasks).Select(mask => new LabelBit(mask, -1, -1)));
        Bits = [.. bits.Where(bit => bit.Mask != 0)];
    }

    public BinaryBranches Branches { get; }

    public int Count { get; private set; } = 1;

    public int[] OutputMasks { get; }

    public bool[] IsInverted { get; }

    public int[] MessageMasks { get; }

    /// <summary>The bits that must be held at zero in a tail.</summary>
    public int[] TailMasks { get; }

    /// <summary>Each bit follows from those before it, or is the next of the basis.</summary>
    public LabelBit[] Bits { get; }

    /// <summary>For each state, the branches into it: the state that each leaves, and its label.</summary>
    public RowPair[] Entering { get; }

    /// <summary>For each state, the branches out of it: the state that each enters, and its label.</summary>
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
            Count *= 2;
        }
        return _span[mask];
    }

    private int LabelOf(int branch) => _basis.Select((mask, i) => BinaryBranches.Bit(branch, mask) << i).Sum();
}

/// <summary>A bit that branches carry, and the ratios that tell of it.</summary>
/// <param name="Mask">Over labels.</param>
/// <param name="Output">The output that sends it, or −1.</param>
/// <param name="Row">The input whose message it is, or −1.</param>
internal readonly record struct LabelBit(int Mask, int Output, int Row);

/// <summary>The offsets of a row in each of two columns.</summary>
internal readonly struct RowPair(int left, int right)
{
    public readonly uint Left = (uint)left * Reals.RowBytes, Right = (uint)right * Reals.RowBytes;
}
