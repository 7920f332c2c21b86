namespace ConvCodes.Analysis;

/// <summary>
/// The nonzero states within some weight of the zero state, grown a unit at a time by Dijkstra's method. A node waits in the queue
/// for its next heavier branches, so nothing outside the ball is stored.
/// </summary>
internal sealed class Ball
{
    private readonly List<(int Weight, int Parent)> _links = [];
    private readonly List<List<int>?> _waiting = [];
    private readonly BranchList _branches;

    public Ball(BranchSource source, WorkBudget budget)
    {
        (Source, Nodes, _branches) = (source, new(source.KeyWords, budget), new(source.KeyWords));
        for (int phase = 0; phase < source.Period; phase++)
            Add(source.Origin(phase), 0, -1);
    }

    public BranchSource Source { get; }

    public NodeTable Nodes { get; }

    public int Radius { get; private set; } = -1;

    public long Expansions { get; private set; }

    public int WaitingCount { get; private set; }

    /// <summary>The nodes that have branches leading out of the ball.</summary>
    public IEnumerable<int> Waiting => _waiting.SelectMany(nodes => nodes ?? []);

    /// <summary>The first path found that comes back to the zero state, which is a lightest one: its last two nodes and its weight.</summary>
    public (int From, int To, int Weight)? Return { get; private set; }

    public int WeightOf(int node) => _links[node].Weight;

    /// <summary>The node, its parent, and so on back to the zero state.</summary>
    public IEnumerable<int> Ancestry(int node)
    {
        for (; node >= 0; node = _links[node].Parent)
            yield return node;
    }

    /// <summary>Adds the nodes one unit further out.</summary>
    public void Grow()
    {
        int radius = Radius + 1;
        List<int> due = Queue(radius);
        for (int i = 0; i < due.Count; i++)
        {
            int node = due[i], start = WeightOf(node);
            int heavier = Source.Expand(Nodes[node], radius - start, radius - start, _branches);
            for (int b = 0; b < _branches.Count; b++)
                Add(_branches.Key(b), radius, node);
            if (heavier != int.MaxValue)
                Wait(node, start + heavier);
        }
        (Radius, Expansions, WaitingCount, _waiting[radius]) = (radius, Expansions + due.Count, WaitingCount - due.Count, null);
    }

    private void Add(ReadOnlySpan<ulong> key, int weight, int parent)
    {
        int node = Nodes.FindOrAdd(key, out bool added);
        if (added)
        {
            _links.Add((weight, parent));
            Wait(node, weight);
        }
        else if (node < Source.Period)
        {
            Return ??= (parent, node, weight);
        }
    }

    private void Wait(int node, int radius)
    {
        Queue(radius).Add(node);
        WaitingCount++;
    }

    private List<int> Queue(int radius)
    {
        while (_waiting.Count <= radius)
            _waiting.Add(null);
        return _waiting[radius] ??= [];
    }
}
