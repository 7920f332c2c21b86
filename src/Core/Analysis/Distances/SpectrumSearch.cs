using System.Numerics;

namespace ConvCodes.Analysis;

/// <summary>Counts error events from both ends. Each is cut at the one branch on which its weight passes the half-way mark.</summary>
internal sealed class SpectrumSearch
{
    private readonly int _least, _most;
    private readonly BigInteger[] _paths, _bits;

    private SpectrumSearch(int freeDistance, int terms) =>
        (_least, _most, _paths, _bits) = (freeDistance, freeDistance + terms - 1, new BigInteger[terms], new BigInteger[terms]);

    /// <summary>The spectrum, or null where some weight has endlessly many events.</summary>
    public static DistanceSpectrum? Of(ConvolutionalCode code, int terms, WorkBudget budget)
    {
        // With feedback the registers may hold more than the code's state, and then they cycle in silence; the behaviour does not.
        PolynomialMatrix rows = code.HasFeedback && code.Ring.IsField
            ? Equivalents.Behaviour(code.Numerators, code.Feedback, budget)
            : code.Numerators.Beside(code.Feedback);
        bool endless = code.HasFeedback
            ? Catastrophe.HasSilentCycle(code.Pattern.Apply(rows.SliceColumns(0, code.Outputs)), budget)
            : Catastrophe.Exists(code, budget);
        return endless ? null : Of(new(rows, code.Pattern, code.InputAlphabetSize), FreeDistance.Prove(code, budget).UpperBound, terms, budget);
    }

    public static DistanceSpectrum Of(ImplicitTrellis trellis, int freeDistance, int terms, WorkBudget budget)
    {
        var search = new SpectrumSearch(freeDistance, terms);
        int backwardRadius = (search._most - 1) / 2;
        var ends = new Side(trellis.Branches(true, false, budget), backwardRadius, budget);
        search.Count(ends, null);
        search.Count(new(trellis.Branches(false, false, budget), search._most - 1 - backwardRadius, budget), ends);
        return new(freeDistance, search._paths, search._bits);
    }

    // Counts flow along branches, lightest first. What a zero-weight branch brings to a node that has had its turn flows on separately.
    private void Count(Side side, Side? ends)
    {
        var branches = new BranchList(side.Source.KeyWords);
        for (int phase = 0; phase < side.Source.Period; phase++)
            side.Add(side.Source.Origin(phase), 0, 1, 0);
        for (int weight = 0; weight <= side.Radius; weight++)
        {
            for (int i = 0; i < side.Due[weight].Count; i++)
            {
                (int node, BigInteger paths, BigInteger bits) = side.Take(side.Due[weight][i]);
                side.Source.Expand(side.Nodes[node], 0, (ends is null ? side.Radius : _most) - weight, branches);
                for (int b = 0; b < branches.Count; b++)
                {
                    int reached = weight + branches.Weight(b);
                    ReadOnlySpan<ulong> key = branches.Key(b);
                    if (reached <= side.Radius && !side.Source.IsZero(key))
                        side.Add(key, reached, paths, bits + paths * branches.MessageWeight(b));
                    else if (ends?.Nodes.Find(key) is >= 0 and int met)
                        Join(ends, met, reached, paths, bits + paths * branches.MessageWeight(b));
                }
            }
        }
    }

    private void Join(Side ends, int node, int weight, BigInteger paths, BigInteger bits)
    {
        for (int index = ends.First[node]; index >= 0; index = ends.Tallies[index].Next)
        {
            ref Tally end = ref ends.Tallies[index];
            if (weight + end.Weight > _most)
                continue;
            _paths[weight + end.Weight - _least] += paths * end.Paths;
            _bits[weight + end.Weight - _least] += bits * end.Paths + paths * end.Bits;
        }
    }

    /// <summary>The partial paths of one weight at one node.</summary>
    private struct Tally
    {
        public int Node, Weight, Next;
        public BigInteger Paths, Bits, NewPaths, NewBits;
    }

    private sealed class Side(BranchSource source, int radius, WorkBudget budget)
    {
        private Tally[] _tallies = new Tally[16];
        private int _count;

        public BranchSource Source => source;

        public int Radius => radius;

        public NodeTable Nodes { get; } = new(source.KeyWords, budget);

        /// <summary>Each node's list of tallies.</summary>
        public List<int> First { get; } = [];

        public Tally[] Tallies => _tallies;

        public List<int>[] Due { get; } = [.. Enumerable.Range(0, radius + 1).Select(_ => new List<int>())];

        public void Add(ReadOnlySpan<ulong> key, int weight, BigInteger paths, BigInteger bits)
        {
            int node = Nodes.FindOrAdd(key, out bool added);
            if (added)
                First.Add(-1);
            int index = First[node];
            while (index >= 0 && _tallies[index].Weight != weight)
                index = _tallies[index].Next;
            if (index < 0)
            {
                if (_count == _tallies.Length)
                {
                    NodeTable.CheckSize(2L * _count, 7);
                    Array.Resize(ref _tallies, 2 * _count);
                }
                _tallies[index = _count++] = new() { Node = node, Weight = weight, Next = First[node] };
                First[node] = index;
            }
            ref Tally tally = ref _tallies[index];
            if (tally.NewPaths.IsZero)
                Due[weight].Add(index);
            tally.NewPaths += paths;
            tally.NewBits += bits;
        }

        public (int Node, BigInteger Paths, BigInteger Bits) Take(int index)
        {
            ref Tally tally = ref _tallies[index];
            (BigInteger paths, BigInteger bits) = (tally.NewPaths, tally.NewBits);
            (tally.Paths, tally.Bits, tally.NewPaths, tally.NewBits) = (tally.Paths + paths, tally.Bits + bits, 0, 0);
            return (tally.Node, paths, bits);
        }
    }
}
