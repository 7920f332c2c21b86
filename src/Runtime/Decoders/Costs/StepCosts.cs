namespace ConvCodes.Decoders.Costs;

/// <summary>
/// Fills the table that prices one step's branches. Each sent symbol's costs count from their least, so that a large offset cannot round away
/// the differences elsewhere in the frame.
/// </summary>
internal sealed class StepCosts(CodePlan plan, Trellis trellis)
{
    private readonly int _size = plan.Ring.Size;
    private readonly double[] _excess = new double[plan.Outputs * plan.Ring.Size];
    private readonly double[] _table = new double[plan.IsBinary ? trellis.Chunks << trellis.ChunkOutputs : trellis.Branches.SymbolEntries.Length];

    /// <summary>The sum of each sent symbol's least cost, which the tables leave out.</summary>
    public static double Floor(ReadOnlySpan<float> costs, int size)
    {
        double sum = 0;
        for (int start = 0; start < costs.Length; start += size)
            sum += Least(costs.Slice(start, size));
        return sum;
    }

    /// <summary>The table that <see cref="BranchTables.CostEntries"/> points into; valid until the next call.</summary>
    public double[] Of(ReadOnlySpan<float> costs, int step)
    {
        costs = costs[(int)(plan.Pattern.SentIn(step) * _size)..];
        for (int output = 0; output < plan.Outputs; output++)
        {
            Span<double> excess = _excess.AsSpan(output * _size, _size);
            if (!plan.Pattern.IsSent(output, step))
            {
                excess.Clear();
                continue;
            }
            double least = Least(costs[.._size]);
            for (int symbol = 0; symbol < _size; symbol++)
                excess[symbol] = costs[symbol] > least ? costs[symbol] - least : double.IsPositiveInfinity(least) ? least : 0;
            costs = costs[_size..];
        }
        if (plan.IsBinary)
            FillChunks();
        else
            FillSymbols();
        return _table;
    }

    private static float Least(ReadOnlySpan<float> costs)
    {
        float least = costs[0];
        foreach (float cost in costs)
            least = MathF.Min(least, cost);
        return least;
    }

    private void FillSymbols()
    {
        (int Output, int Symbol)[] entries = trellis.Branches.SymbolEntries;
        for (int i = 0; i < entries.Length; i++)
            _table[i] = _excess[entries[i].Output * _size + entries[i].Symbol];
    }

    private void FillChunks()
    {
        int width = trellis.ChunkOutputs;
        for (int chunk = 0; chunk < trellis.Chunks; chunk++)
        {
            Span<double> sums = _table.AsSpan(chunk << width, 1 << width);
            sums[0] = 0;
            for (int output = chunk * width, filled = 1; output < Math.Min(plan.Outputs, (chunk + 1) * width); output++, filled *= 2)
            {
                for (int label = 0; label < filled; label++)
                {
                    sums[filled + label] = sums[label] + _excess[2 * output + 1];
                    sums[label] += _excess[2 * output];
                }
            }
        }
    }
}
