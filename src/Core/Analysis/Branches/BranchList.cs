namespace ConvCodes.Analysis;

/// <summary>A reusable list of branches: the node that each reaches, its weight and the weight of its message.</summary>
internal sealed class BranchList(int keyWords, bool recordsMessages = false)
{
    private ulong[] _keys = new ulong[4 * keyWords];
    private (int Output, int Message)[] _weights = new (int, int)[4];

    public int Count { get; private set; }

    /// <summary>When asked for: each branch's message, and the factor by which its end state was divided.</summary>
    public List<(int[] Symbols, int Scale)>? Messages { get; } = recordsMessages ? [] : null;

    public ReadOnlySpan<ulong> Key(int index) => _keys.AsSpan(index * keyWords, keyWords);

    public int Weight(int index) => _weights[index].Output;

    public int MessageWeight(int index) => _weights[index].Message;

    public void Clear()
    {
        Count = 0;
        Messages?.Clear();
    }

    /// <summary>Adds a branch; the caller fills in the key.</summary>
    public Span<ulong> Add(int weight, int messageWeight)
    {
        if (Count == _weights.Length)
        {
            NodeTable.CheckSize(2L * Count, keyWords);
            Array.Resize(ref _weights, 2 * Count);
            Array.Resize(ref _keys, 2 * Count * keyWords);
        }
        _weights[Count] = (weight, messageWeight);
        return _keys.AsSpan(Count++ * keyWords, keyWords);
    }
}
