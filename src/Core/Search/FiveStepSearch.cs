using ConvCodes.Search;

namespace ConvCodes;

/// <summary>Palines and Sison's method as printed: filter by row distances, then keep those whose column distances arrive first.</summary>
public static class FiveStepSearch
{
    private const int RowOrders = 16;

    /// <summary>Runs the five steps.</summary>
    /// <param name="inputs">k.</param>
    /// <param name="outputs">n.</param>
    /// <param name="memory">m.</param>
    /// <param name="target">The free distance to look for; the Griesmer bound if null.</param>
    /// <param name="ensemble">Which matrices to start from.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public static FiveStepResult Run(
        int inputs, int outputs, int memory, int? target = null,
            FiveStepEnsemble ensemble = FiveStepEnsemble.General, CancellationToken cancellationToken = default)
    {
        var all = new Ensemble(new(inputs, outputs, memory));
        int goal = Guard.InRange(target ?? all.Bound, 1, ShortWords.MostTarget, nameof(target));
        int blockDistance = ensemble == FiveStepEnsemble.Blocks ? CodeSearch.Run(new(inputs, outputs, 0), 1, null, cancellationToken).FreeDistance : 0;
        var budget = WorkBudget.Unlimited(cancellationToken);
        var probe = new EncoderProbe(all, new(all, budget), null, budget);
        long members = 0, s0 = 0, s1 = 0, reaching = 0;
        long[] byOrder = new long[RowOrders];
        int? least = null;
        List<int[]> first = [];
        do
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (!all.HasFullRankAtZero(probe.Columns)
                || (blockDistance > 0 && Enumerable.Range(0, memory + 1).Any(d => RowDistance(probe, inputs, d, d) != blockDistance)))
                continue;
            long count = (long)Ensemble.OrderCount(probe.Columns);
            members += count;
            if (blockDistance == 0 && RowDistance(probe, inputs, 0, memory) != goal)
                continue;
            s0 += count;
            (List<int> rows, int? arrival) = Follow(probe, all, goal, cancellationToken);
            for (int order = 0; order < RowOrders; order++)
                byOrder[order] += rows[Math.Min(order, rows.Count - 1)] == goal ? count : 0;
            if (rows[^1] != goal)
                continue;
            s1 += count;
            reaching += arrival is null ? 0 : count;
            if (arrival < (least ?? int.MaxValue))
                (least, first) = (arrival, []);
            if (arrival is not null && arrival == least)
                first.AddRange(Ensemble.Orders(probe.Columns));
        }
        while (NextTuple(probe.Columns, all.Columns));
        return new(goal, members, s0, byOrder, s1, reaching, least, [.. first.Select(all.ToMatrix)]);
    }

    private static bool NextTuple(int[] columns, int bound)
    {
        int place = columns.Length - 1;
        for (; place > 0 && columns[place] == columns[place - 1]; place--)
            columns[place] = 0;
        return ++columns[place] < bound;
    }

    /// <summary>The distance of the block code (G_first … G_last).</summary>
    private static int RowDistance(EncoderProbe probe, int k, int first, int last)
    {
        int distance = int.MaxValue;
        for (int input = 1; input < 1 << k; input++)
        {
            int weight = 0;
            for (int d = first; d <= last; d++)
                weight += probe.Weight(input << (d * k));
            distance = Math.Min(distance, weight);
        }
        return distance;
    }

    // The least weights of all states, capped just above the target, take finitely many values. Once they repeat, neither distance
    // will change again; that is where the printed method would go on for ever.
    private static (List<int> RowDistances, int? Arrival) Follow(EncoderProbe probe, Ensemble ensemble, int target, CancellationToken cancellation)
    {
        int k = ensemble.Inputs, states = 1 << (k * ensemble.Memory), cap = target + 1;
        int[] branches = [.. Enumerable.Range(0, states << k).Select(probe.Weight)];
        int[] tails = [.. Enumerable.Range(0, states)
            .Select(state => Enumerable.Range(1, ensemble.Memory).Sum(t => branches[(state << (k * t)) & (branches.Length - 1)]))];
        byte[] weights = [0, .. Enumerable.Repeat((byte)cap, states - 1)];
        List<int> rows = [];
        int? arrival = null;
        for (var seen = new HashSet<string>(); rows.Count == 0 || (rows[^1] >= target && seen.Add(Convert.ToBase64String(weights)));)
        {
            cancellation.ThrowIfCancellationRequested();
            byte[] next = [.. Enumerable.Repeat((byte)cap, states)];
            for (int window = rows.Count == 0 ? 1 : 0; window < branches.Length; window++)
                next[window & (states - 1)] = (byte)Math.Min(next[window & (states - 1)], weights[window >> k] + branches[window]);
            weights = next;
            arrival ??= weights.Min() == target ? rows.Count : null;
            rows.Add(weights.Zip(tails, (weight, tail) => weight + tail).Min());
        }
        return (rows, arrival);
    }
}
