namespace ConvCodes.Search;

/// <summary>
/// Answers yes-or-no questions about one packed encoder after another, without allocating. A search asks millions of them, where
/// the general analysis would spend its time setting up. One thread owns a probe.
/// </summary>
internal sealed class EncoderProbe(Ensemble ensemble, WorkBudget budget)
{
    private readonly int _k = ensemble.Inputs, _stateBits = ensemble.Inputs * ensemble.Memory;

    // The least weight at which each state was reached, plus _stamp. Lowering the stamp forgets them all.
    private readonly int[] _forward = new int[1 << (ensemble.Inputs * ensemble.Memory)], _backward = new int[1 << (ensemble.Inputs * ensemble.Memory)];
    private int _stamp, _forwardRadius, _backwardRadius, _most;

    /// <summary>The encoder under test, with any identity columns.</summary>
    public int[] Columns { get; } = [.. ensemble.FixedColumns, .. new int[ensemble.FreeColumns]];

    /// <summary>The weight of the branch whose newest inputs are the low bits of the window.</summary>
    public int Weight(int window)
    {
        int weight = 0;
        foreach (int column in Columns)
            weight += Bits.PopCount((ulong)(window & column)) & 1;
        return weight;
    }

    /// <summary>Whether the encoder has a polynomial right inverse. With G_0 of rank k, that is the same as not catastrophic.</summary>
    public bool IsBasic()
    {
        // The columns must span everything: reduce them until each row leads one, as PolynomialModule does, and see that all are constant.
        Span<int> leaders = stackalloc int[_k];
        leaders.Clear();
        budget.Spend(8L * Columns.Length * ensemble.ColumnBits);
        foreach (int first in Columns)
        {
            for (int column = first; column != 0;)
            {
                int top = Bits.Log2((ulong)column), shift = top - Bits.Log2((ulong)leaders[top % _k]);
                if (leaders[top % _k] == 0 || shift < 0)
                    (leaders[top % _k], column) = (column, leaders[top % _k]);
                else
                    column ^= leaders[top % _k] << shift;
            }
        }
        foreach (int leader in leaders)
        {
            if (leader == 0 || leader >> _k != 0)
                return false;
        }
        return true;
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

    private void WalkBackward(int state, int weight)
    {
        _backward[state] = _stamp + weight;
        budget.Spend(Columns.Length << (_k + 1));
        for (int dropped = 0; dropped < 1 << _k; dropped++)
        {
            int window = state | (dropped << _stateBits), previous = window >> _k, total = weight + Weight(window);
            if (total <= _backwardRadius && _stamp + total < _backward[previous])
                WalkBackward(previous, total);
        }
    }

    private bool WalkForward(int state, int weight)
    {
        _forward[state] = _stamp + weight;
        budget.Spend(Columns.Length << (_k + 1));
        for (int input = state == 0 ? 1 : 0; input < 1 << _k; input++)
        {
            int window = (state << _k) | input, next = window & ((1 << _stateBits) - 1), total = weight + Weight(window);
            if (total + _backward[next] - _stamp <= _most || (total <= _forwardRadius && _stamp + total < _forward[next] && !WalkForward(next, total)))
                return false;
        }
        return true;
    }

    private bool Survives(int state, int steps, int weight)
    {
        budget.Spend(Columns.Length << _k);
        for (int input = state == 0 ? 1 : 0; input < 1 << _k; input++)
        {
            int window = (state << _k) | input, next = window & ((1 << _stateBits) - 1), rest = weight - Weight(window);
            if (rest >= 0 && (steps == 1 || next == 0 || Survives(next, steps - 1, rest)))
                return true;
        }
        return false;
    }
}
