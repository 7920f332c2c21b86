namespace ConvCodes.Decoders.Viterbi;

/// <summary>
/// Exact tail-biting for one frame. A run that may start anywhere bounds from below every path that ends in a state, so only the
/// states whose bound beats the best closed path so far need a run of their own. A tie goes to the lowest state.
/// </summary>
internal sealed class TailBitingSearch(int states)
{
    // A key orders by metric, then by state.
    private const int StateBits = 20;

    private readonly long[] _keys = new long[states];
    private long _best, _floor;
    private int _count;

    public int BestState => (int)(_best & ((1 << StateBits) - 1));

    /// <summary>Starts from the free run's end metrics, and by how much they were lowered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(ReadOnlySpan<int> metrics, long lowered)
    {
        (_best, _floor, _count) = (long.MaxValue, lowered, metrics.Length);
        for (int state = 0; state < metrics.Length; state++)
            _keys[state] = ((long)metrics[state] << StateBits) + state;
    }

    /// <summary>The most promising state that has not had its run, if it could still win.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryNext(out int state)
    {
        Span<long> keys = _keys.AsSpan(0, _count);
        long least = _best;
        foreach (long key in keys)
            least += (key - least) & ((key - least) >> 63);
        state = (int)(least & ((1 << StateBits) - 1));
        if (least == _best)
            return false;
        keys[keys.IndexOf(least)] = keys[--_count];
        return true;
    }

    /// <summary>Takes the outcome of a state's run; true if it is the best so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Offer(int state, int metric, long lowered)
    {
        long key = ((metric + lowered - _floor) << StateBits) + state;
        if (metric == ViterbiEngine.Unreachable || key >= _best)
            return false;
        (_best, int kept) = (key, 0);
        foreach (long bound in _keys.AsSpan(0, _count))
        {
            _keys[kept] = bound;
            kept -= (int)((bound - key) >> 63);
        }
        _count = kept;
        return true;
    }
}
