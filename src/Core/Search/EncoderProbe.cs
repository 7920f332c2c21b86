using System.Runtime.CompilerServices;

namespace ConvCodes.Search;

/// <summary>
/// Answers yes-or-no questions about one packed encoder after another, without allocating. A search asks millions of them, where
/// the general analysis would spend its time setting up. One thread owns a probe.
/// </summary>
internal sealed class EncoderProbe(Ensemble ensemble, ColumnClasses classes, DotProducts? products, WorkBudget budget)
{
    // The work of a table's inner product, against that of a parity.
    private const int ProductCost = 4;

    private readonly Divisor _inputs = new(ensemble.Slices), _states = new(ensemble.States);
    private readonly int[] _weights = ensemble.Alphabet.Weights;
    private readonly long _stateCost = (long)(ensemble.FixedColumns.Length + ensemble.FreeColumns) * ensemble.Slices * (products is null ? 1 : ProductCost);

    // The least weight at which each state was reached, plus _stamp. Lowering the stamp forgets them all. A state and its scalings are
    // equally far from the zero state, so they share an entry.
    private readonly int[] _forward = new int[Math.Min(ensemble.States, classes.Count)], _backward = new int[Math.Min(ensemble.States, classes.Count)];
    private int _stamp, _forwardRadius, _backwardRadius, _most;

    /// <summary>The encoder under test, with any identity columns.</summary>
    public int[] Columns { get; } = [.. ensemble.FixedColumns, .. new int[ensemble.FreeColumns]];

    /// <summary>The weight of the branch whose newest inputs are the low digits of the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Weight(int window)
    {
        if (products is not null)
            return WeightOverRing(products, window);
        int weight = 0;
        foreach (int column in Columns)
            weight += Bits.PopCount((ulong)(window & column)) & 1;
        return weight;
    }

    /// <summary>Whether the encoder has a polynomial right inverse.</summary>
    public bool IsBasic()
    {
        budget.Spend(8L * Columns.Length * ensemble.Taps * (products is null ? 1 : ProductCost));
        return BasicEncoders.Contain(ensemble, Columns);
    }

    /// <summary>Whether the free distance is at least the target, by a search from both ends.</summary>
    public bool Reaches(int target)
    {
        if (_stamp < int.MinValue / 2)
        {
            Array.Clear(_forward, 0, _forward.Length);
            Array.Clear(_backward, 0, _backward.Length);
            _stamp = 0;
        }
        _stamp -= 2 * (ShortWords.MostTarget + 1);
        (_most, _backwardRadius) = (target - 1, Math.Max(0, target - 2) / 2);
        _forwardRadius = _most - 1 - _backwardRadius;
        WalkBackward(0, 0);
        return WalkForward(0, 0);
    }

    /// <summary>The column distances up to the memory, or null as soon as they fall behind the rival's.</summary>
    public int[]? Profile(int[] rival)
    {
        int order = 0;
        for (; order < rival.Length; order++)
        {
            if (Survives(0, order + 1, rival[order] - 1))
                return null;
            if (!Survives(0, order + 1, rival[order]))
                break;
        }
        if (order > ensemble.Memory)
            return rival;
        int[] profile = [.. rival.Take(order), .. new int[ensemble.Memory + 1 - order]];
        for (; order < profile.Length; order++)
        {
            while (!Survives(0, order + 1, profile[order]))
                profile[order]++;
        }
        return profile;
    }

    private int WeightOverRing(DotProducts table, int window)
    {
        int weight = 0;
        foreach (int column in Columns)
            weight += _weights[table.Of(column, window)];
        return weight;
    }

    private void WalkBackward(int state, int weight)
    {
        _backward[classes.NumberOf(state)] = _stamp + weight;
        budget.Spend(2 * _stateCost);
        for (int dropped = 0; dropped < _inputs.Value; dropped++)
        {
            int window = state + dropped * _states.Value, previous = _inputs.Quotient(window), total = weight + Weight(window);
            if (total <= _backwardRadius && _stamp + total < _backward[classes.NumberOf(previous)])
                WalkBackward(previous, total);
        }
    }

    private bool WalkForward(int state, int weight)
    {
        _forward[classes.NumberOf(state)] = _stamp + weight;
        budget.Spend(2 * _stateCost);
        for (int input = state == 0 ? 1 : 0; input < _inputs.Value; input++)
        {
            int window = state * _inputs.Value + input, next = _states.Remainder(window), node = classes.NumberOf(next), total = weight + Weight(window);
            if (total + _backward[node] - _stamp <= _most || (total <= _forwardRadius && _stamp + total < _forward[node] && !WalkForward(next, total)))
                return false;
        }
        return true;
    }

    private bool Survives(int state, int steps, int weight)
    {
        budget.Spend(_stateCost);
        for (int input = state == 0 ? 1 : 0; input < _inputs.Value; input++)
        {
            int window = state * _inputs.Value + input, next = _states.Remainder(window), rest = weight - Weight(window);
            if (rest >= 0 && (steps == 1 || next == 0 || Survives(next, steps - 1, rest)))
                return true;
        }
        return false;
    }
}
