namespace ConvCodes.Decoders.SoftOutput;

/// <summary>The labels of a trellis with one input and some memory, butterfly by butterfly. Each is the offset of its row.</summary>
internal sealed class ButterflyLabels
{
    private readonly bool _outputsPair;

    public ButterflyLabels(BranchLabels labels)
    {
        int states = labels.Branches.States, message = labels.Branches.MessageMasks[0];
        Butterflies = [.. Enumerable.Range(0, states / 2).Select(j => new Butterfly(labels.Entering[2 * j].Right, BinaryBranches.Bit(2 * j, message) == 1))];
        Oldest = labels.Entering[1].Right;
        Newest = labels.Entering[states].Right;
        ColumnBytes = (nuint)labels.Count * Reals.RowBytes;
        IsCrossed = BinaryBranches.Bit(1, message) == 1;
        _outputsPair = Array.TrueForAll(labels.Branches.OutputMasks, mask => BinaryBranches.Bit(states + 1, mask) == 0);
    }

    public Butterfly[] Butterflies { get; }

    /// <summary>What the bit that leaves the register adds to a label.</summary>
    public nuint Oldest { get; }

    /// <summary>What the bit that enters it adds.</summary>
    public nuint Newest { get; }

    /// <summary>The size of one step's weights.</summary>
    public nuint ColumnBytes { get; }

    /// <summary>Whether the feedback takes the oldest bit, so that the two branches into a state differ in their message bit.</summary>
    public bool IsCrossed { get; }

    /// <summary>Whether a butterfly has only <see cref="TwoWeights"/>, given whether a message bit has a weight of its own.</summary>
    public bool HaveTwoWeights(bool weighsMessage) => _outputsPair && (IsCrossed || !weighsMessage);
}

/// <summary>The label and the message bit of a butterfly's branch from its even to its low state.</summary>
internal readonly record struct Butterfly(uint Label, bool IsOne);
