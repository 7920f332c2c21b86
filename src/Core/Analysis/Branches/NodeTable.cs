namespace ConvCodes.Analysis;

/// <summary>Numbers the keys of a search's nodes in the order they are added. Open addressing on flat arrays keeps it small.</summary>
internal sealed class NodeTable(int keyWords, WorkBudget budget)
{
    private const long MostWords = 1 << 27;

    private ulong[] _keys = new ulong[8 * keyWords];
    private int[] _buckets = new int[16];

    public int Count { get; private set; }

    public ReadOnlySpan<ulong> this[int node] => _keys.AsSpan(node * keyWords, keyWords);

    public static void CheckSize(long nodes, int keyWords)
    {
        if (nodes * (keyWords + 3) > MostWords)
            throw new BudgetExceededException(
                Invariant($"The search would need a table of {nodes} nodes, more than the {MostWords * 8 >> 20} MB that it may take."));
    }

    /// <summary>The node's number, or −1.</summary>
    public int Find(ReadOnlySpan<ulong> key) => _buckets[BucketOf(key)] - 1;

    /// <summary>The node's number, which is <see cref="Count"/> − 1 if it was added just now.</summary>
    public int FindOrAdd(ReadOnlySpan<ulong> key, out bool added)
    {
        if (2 * Count == _buckets.Length)
            Grow();
        ref int bucket = ref _buckets[BucketOf(key)];
        added = bucket == 0;
        if (added)
        {
            // Charged well above its time, so that a budget bounds memory too.
            budget.Spend(60 + 8 * keyWords);
            key.CopyTo(_keys.AsSpan(Count * keyWords));
            bucket = ++Count;
        }
        return bucket - 1;
    }

    private int BucketOf(ReadOnlySpan<ulong> key)
    {
        ulong hash = 0;
        foreach (ulong word in key)
            hash = SplitMix.Mix(hash + word);
        int mask = _buckets.Length - 1, bucket = (int)hash & mask;
        while (_buckets[bucket] != 0 && !Holds(_buckets[bucket] - 1, key))
            bucket = (bucket + 1) & mask;
        return bucket;
    }

    private bool Holds(int node, ReadOnlySpan<ulong> key)
    {
        for (int i = 0; i < key.Length; i++)
        {
            if (_keys[node * keyWords + i] != key[i])
                return false;
        }
        return true;
    }

    private void Grow()
    {
        CheckSize(2L * Count, keyWords);
        Array.Resize(ref _keys, 2 * _keys.Length);
        _buckets = new int[2 * _buckets.Length];
        for (int node = 0; node < Count; node++)
            _buckets[BucketOf(this[node])] = node + 1;
    }
}
