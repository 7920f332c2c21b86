using System.Buffers;
using ConvCodes.Frames;

namespace ConvCodes.Decoders.Costs;

/// <summary>
/// Viterbi's algorithm on real costs, for any alphabet. Sums are doubles, so that no cost is quantised. Survivors are kept for one segment
/// of the frame at a time, and earlier segments are run again from the metrics at their starts. For one thread at a time.
/// </summary>
internal sealed class CostViterbi
{
    private const int SegmentSurvivors = 1 << 22;
    private const long MostWorkspaceBytes = 1L << 30;

    private readonly CodePlan _plan;
    private readonly Trellis _trellis;
    private readonly StepCosts _stepCosts;
    private readonly int _segmentSurvivors;
    private readonly double[] _bounds;
    private readonly int[] _starts;
    private double[] _metrics, _next;

    public CostViterbi(CodePlan plan, int segmentSurvivors = SegmentSurvivors)
    {
        _plan = plan;
        _trellis = new(plan);
        _stepCosts = new(plan, _trellis);
        _segmentSurvivors = segmentSurvivors;
        _metrics = new double[_trellis.States];
        _next = new double[_trellis.States];
        _bounds = new double[_trellis.States];
        _starts = new int[_trellis.States];
    }

    /// <summary>Writes the registers' inputs of the cheapest frame, and gives its cost.</summary>
    public double Decode(ReadOnlySpan<float> costs, Span<byte> inputs, in FrameShape frame, CancellationToken cancellation)
    {
        int states = _trellis.States, steps = (int)frame.Steps;
        int length = Math.Max(1, Math.Min(steps, Math.Max(_segmentSurvivors / states, (int)Math.Sqrt(steps))));
        int segments = Integers.CeilingDivide(steps, length);
        long bytes = (long)states * (length * sizeof(int) + segments * sizeof(double));
        if (bytes > MostWorkspaceBytes)
        {
            throw new ArgumentException(
                Invariant($"A frame of {steps} steps and {states} states needs a workspace of {bytes} bytes; the limit is {MostWorkspaceBytes}."), nameof(costs));
        }

        var run = new Run(costs, (int)frame.MessageSteps, cancellation);
        int start = frame.Termination == Termination.TailBiting ? BestClosedStart(run, steps) : 0;
        int[] survivors = ArrayPool<int>.Shared.Rent(length * states);
        double[] checkpoints = ArrayPool<double>.Shared.Rent(segments * states);
        Begin(start);
        for (int segment = 0; segment < segments; segment++)
        {
            _metrics.CopyTo(checkpoints, segment * states);
            Advance(run, segment * length, Math.Min(steps, (segment + 1) * length), survivors);
        }

        int state = frame.Termination == Termination.Truncated ? Array.IndexOf(_metrics, _metrics.Min()) : start;
        bool isPossible = double.IsFinite(_metrics[state]);
        double total = isPossible ? _metrics[state] + StepCosts.Floor(costs, _plan.Ring.Size) : double.PositiveInfinity;
        inputs.Clear();
        for (int segment = segments - 1; segment >= 0 && isPossible; segment--)
        {
            int first = segment * length, end = Math.Min(steps, first + length);
            if (end < steps)
            {
                checkpoints.AsSpan(segment * states, states).CopyTo(_metrics);
                Advance(run, first, end, survivors);
            }
            state = Trace(state, first, end, survivors, inputs);
        }
        ArrayPool<int>.Shared.Return(survivors);
        ArrayPool<double>.Shared.Return(checkpoints);
        return total;
    }

    /// <summary>
    /// A run that may start anywhere bounds from below every path that ends in a state, so only the states whose bound beats the best closed
    /// path so far need a run of their own.
    /// </summary>
    private int BestClosedStart(in Run run, int steps)
    {
        Begin(FrameShape.AnyState);
        Advance(run, 0, steps, default);
        _metrics.CopyTo(_bounds, 0);
        for (int state = 0; state < _starts.Length; state++)
            _starts[state] = state;
        Array.Sort(_bounds, _starts);
        (int best, double least) = (0, double.PositiveInfinity);
        for (int i = 0; i < _starts.Length && _bounds[i] < least; i++)
        {
            Begin(_starts[i]);
            Advance(run, 0, steps, default);
            if (_metrics[_starts[i]] < least)
                (best, least) = (_starts[i], _metrics[_starts[i]]);
        }
        return best;
    }

    private void Begin(int state)
    {
        Array.Fill(_metrics, state == FrameShape.AnyState ? 0 : double.PositiveInfinity);
        _metrics[Math.Max(state, 0)] = 0;
    }

    /// <summary>Takes some steps, and notes each state's best branch unless there is no room for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(in Run run, int first, int end, Span<int> survivors)
    {
        (int[] previous, int[] inputs, int[] entries) = (_trellis.Branches.Previous, _trellis.Branches.Inputs, _trellis.Branches.CostEntries);
        (int fan, int chunks) = (_trellis.Fan, _trellis.Chunks);
        for (int step = first; step < end; step++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            double[] table = _stepCosts.Of(run.Costs, step), metrics = _metrics, next = _next;
            bool isTail = step >= run.MessageSteps;
            for (int state = 0, branch = 0; state < next.Length; state++)
            {
                // No metric is negative, so their bits order as they do, and integers are chosen between without a jump.
                long least = BitConverter.DoubleToInt64Bits(double.PositiveInfinity);
                int best = branch;
                for (int last = branch + fan; branch < last; branch++)
                {
                    if (isTail && inputs[branch] != 0)
                        continue;
                    double metric = metrics[previous[branch]];
                    foreach (int entry in entries.AsSpan(branch * chunks, chunks))
                        metric += table[entry];
                    long gap = BitConverter.DoubleToInt64Bits(metric) - least, isBetter = gap >> 63;
                    least += gap & isBetter;
                    best += (branch - best) & (int)isBetter;
                }
                next[state] = BitConverter.Int64BitsToDouble(least);
                if (!survivors.IsEmpty)
                    survivors[(step - first) * next.Length + state] = best;
            }
            (_metrics, _next) = (next, metrics);
        }
    }

    private int Trace(int state, int first, int end, int[] survivors, Span<byte> inputs)
    {
        (int k, int radix) = (_plan.Inputs, _plan.InputAlphabetSize);
        for (int step = end - 1; step >= first; step--)
        {
            int branch = survivors[(step - first) * _trellis.States + state];
            for (int row = 0, digits = _trellis.Branches.Inputs[branch]; row < k && step < inputs.Length / k; row++, digits /= radix)
                inputs[step * k + row] = (byte)(digits % radix);
            state = _trellis.Branches.Previous[branch];
        }
        return state;
    }

    private readonly ref struct Run(ReadOnlySpan<float> costs, int messageSteps, CancellationToken cancellation)
    {
        public ReadOnlySpan<float> Costs { get; } = costs;

        public int MessageSteps => messageSteps;

        public CancellationToken Cancellation => cancellation;
    }
}
