namespace ConvCodes.Decoders.Sequential;

/// <summary>A path from the root of the tree.</summary>
/// <param name="Recent">Its last 64 bits, the newest lowest.</param>
/// <param name="Earlier">Where its last whole word is kept.</param>
/// <param name="Depth">Its number of bits.</param>
/// <param name="Metric">Its Fano metric.</param>
internal readonly record struct TreePath(ulong Recent, int Earlier, int Depth, int Metric);

/// <summary>
/// The paths that wait to be extended, in buckets of nearly equal metric (Jelinek, "Fast sequential decoding algorithm using a stack"). When
/// it is full, the worst are forgotten, and so is every path that falls as low afterwards.
/// </summary>
internal sealed class PathStack(int capacity)
{
    /// <summary>A bucket spans one bit.</summary>
    private const int BucketShift = 6;
    private const int Lowest = -1024 * FanoMetric.Unit;
    private const int None = 0;

    private Node[] _nodes = [];
    private int[] _buckets = [];
    private int _used, _free, _floor, _top;

    /// <summary>Empties the stack, with room for metrics up to a bound and for so many paths. It grows if there are more.</summary>
    public void Reset(int highest, int paths = 0)
    {
        // The entry of no path, and the two that a step pushes before it pops.
        int nodes = Math.Min(capacity, paths + 3);
        if (_nodes.Length < nodes)
            _nodes = GC.AllocateUninitializedArray<Node>(nodes);
        if (_buckets.Length <= BucketOf(highest))
            _buckets = new int[BucketOf(highest) + 1];
        else
            _buckets.AsSpan(0, _top + 1).Clear();
        _used = None + 1;
        _free = None;
        _floor = _top = 0;
    }

    /// <summary>Whether a path of this metric is as good as any that waits, and as any that was forgotten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Leads(int metric) => BucketOf(metric) >= _top;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(TreePath path)
    {
        if (_free == None && _used == _nodes.Length)
            MakeRoom();
        int bucket = BucketOf(path.Metric);
        if (bucket < _floor)
            return;
        int index = _free;
        if (index == None)
            index = _used++;
        else
            _free = _nodes[index].Next;
        ref Node node = ref _nodes[index];
        node.Recent = path.Recent;
        node.Earlier = path.Earlier;
        node.Depth = path.Depth;
        node.Metric = path.Metric;
        node.Next = _buckets[bucket];
        _buckets[bucket] = index;
        _top = Math.Max(_top, bucket);
    }

    /// <summary>Takes the newest path of the best bucket.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPop(out TreePath path)
    {
        int[] buckets = _buckets;
        int top = _top;
        while (buckets[top] == None && top > _floor)
            top--;
        _top = top;
        int index = buckets[top];
        ref Node node = ref _nodes[index];
        path = new(node.Recent, node.Earlier, node.Depth, node.Metric);
        if (index == None)
            return false;
        buckets[top] = node.Next;
        node.Next = _free;
        _free = index;
        return true;
    }

    private static int BucketOf(int metric) => (metric - Lowest) >> BucketShift;

    private void MakeRoom()
    {
        if (_nodes.Length < capacity)
        {
            Array.Resize(ref _nodes, Math.Min(capacity, 4 * _nodes.Length));
            return;
        }
        while (_buckets[_floor] == None)
            _floor++;
        _free = _buckets[_floor];
        _buckets[_floor] = None;
    }

    // A path's fields are spelt out, so that the link fills their padding.
    private struct Node
    {
        public ulong Recent;
        public int Earlier, Depth, Metric, Next;
    }
}
