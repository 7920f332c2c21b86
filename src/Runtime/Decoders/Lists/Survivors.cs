using System.Numerics;
using ConvCodes.Frames;

namespace ConvCodes.Decoders.Lists;

/// <summary>
/// Runs of the Viterbi algorithm that keep more than their decisions. For each step and state a run has the differences between the
/// metrics of the best paths through its branches, from the second on, and that through its first.
/// </summary>
internal sealed class Survivors
{
    public const int MostBranchBits = 16;

    /// <summary>The start of a run that may start in any state.</summary>
    public const int AnyState = -1;

    /// <summary>Real paths differ by less than this, and those that cannot be taken cost more than this above them.</summary>
    public const int Far = 1 << 29;

    // With these, metrics stay within Far / 2, and a frame's runs within 1 GiB.
    private const int MostValueBits = 21, MostDifferenceBits = 28;
    private const int Unreachable = 2 * Far;

    private readonly BinaryBranches _branches;
    private readonly CodePlan _plan;
    private readonly int _inputBits;

    // For each output, all ones for the branches that send a 1. Those into each state lie a whole column of states apart.
    private readonly int[][] _sendsOne;
    private readonly int[] _costs;
    private readonly List<int[]> _runs = [];
    private readonly AlignedBuffer _values = new();
    private int[] _metrics, _next;
    private FrameShape _frame;

    public Survivors(BinaryBranches branches)
    {
        _branches = branches;
        _plan = branches.Plan;
        _inputBits = branches.InputMasks.Sum();
        _metrics = new int[branches.States];
        _next = new int[branches.States];
        _costs = new int[Integers.RoundUp(branches.Previous.Length, Vector<int>.Count)];
        _sendsOne = [.. branches.OutputMasks.Select((mask, output) => _costs
            .Select((_, i) => -(BinaryBranches.Bit(i % branches.States * branches.Fan + i / branches.States, mask) ^ (_plan.IsInverted(output) ? 1 : 0)))
            .ToArray())];
    }

    /// <summary>Each state's metric at the end of the last run, less <see cref="Offset"/>; above <see cref="Far"/> if no path ends there.</summary>
    public ReadOnlySpan<int> Metrics => _metrics;

    /// <summary>The metric of sending only zeros. Counting from there, a bit costs its soft value if it is 1, and nothing if it is 0.</summary>
    public long Offset { get; private set; }

    /// <exception cref="ArgumentException">The frame is past a limit.</exception>
    public static void CheckFits(CodePlan plan, in FrameShape frame, string parameter)
    {
        int stepBits = frame.Termination == Termination.TailBiting ? 2 * plan.Degree : plan.Degree;
        long differences = ((1L << plan.Inputs) - 1) << stepBits;
        if (frame.Steps * plan.Outputs <= 1 << MostValueBits && frame.Steps * differences <= 1 << MostDifferenceBits)
            return;
        long most = Math.Min((1 << MostValueBits) / plan.Outputs, (1 << MostDifferenceBits) / differences);
        throw new ArgumentException(
            Invariant($"A list for this code with Termination.{frame.Termination} takes a frame of at most {most} steps; this one has {frame.Steps}."), parameter);
    }

    public void Begin(in FrameShape frame, ReadOnlySpan<sbyte> soft)
    {
        _frame = frame;
        Span<sbyte> values = _values.Reserve<sbyte>(frame.Steps * _plan.Outputs);
        values.Clear();
        bool sendsAll = _plan.Pattern.SendsAll;
        long offset = 0;
        for (int i = 0; i < soft.Length; i++)
        {
            values[sendsAll ? i : (int)_plan.Pattern.PositionOf(i)] = soft[i];
            offset -= Math.Min((int)soft[i], 0);
        }
        Offset = offset;
    }

    /// <summary>A run's differences: for each step, a column of states for each branch but the first.</summary>
    public int[] Differences(int run) => _runs[run];

    /// <summary>Makes a run, in place of an earlier one of that number or as the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int run, int start, CancellationToken cancellation)
    {
        int steps = (int)_frame.Steps, size = _branches.States * (_branches.Fan - 1), outputs = _plan.Outputs;
        if (run == _runs.Count)
            _runs.Add([]);
        if (_runs[run].Length < steps * size)
            _runs[run] = GC.AllocateUninitializedArray<int>(steps * size);
        Array.Fill(_metrics, start == AnyState ? 0 : Unreachable);
        _metrics[Math.Max(start, 0)] = 0;
        ReadOnlySpan<sbyte> values = _values.Reserve<sbyte>(steps * outputs);
        bool hasVectors = Vector.IsHardwareAccelerated && _plan.Inputs == 1 && _branches.States >= 2 * Vector<int>.Count;
        for (int step = 0; step < steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Price(values.Slice(step * outputs, outputs));
            Span<int> differences = _runs[run].AsSpan(step * size, size);

            // With one register, the end in the zero state holds the tail at zero.
            if (hasVectors)
                StepButterflies(differences);
            else
                Step(differences, step < _frame.MessageSteps ? 0 : _inputBits);
            (_metrics, _next) = (_next, _metrics);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<int>> Vectors(Span<int> values) => MemoryMarshal.Cast<int, Vector<int>>(values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price(ReadOnlySpan<sbyte> values)
    {
        Span<Vector<int>> costs = Vectors(_costs);
        for (int output = 0; output < values.Length; output++)
        {
            Span<Vector<int>> sendsOne = Vectors(_sendsOne[output]);
            var value = new Vector<int>(values[output]);
            for (int i = 0; i < costs.Length; i++)
                costs[i] = output == 0 ? sendsOne[i] & value : costs[i] + (sendsOne[i] & value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(Span<int> differences, int barredBits)
    {
        int[] previous = _branches.Previous, metrics = _metrics, costs = _costs, next = _next;
        int states = next.Length, fan = _branches.Fan;
        for (int state = 0; state < states; state++)
        {
            int branch = state * fan;
            int first = (branch & barredBits) != 0 ? Unreachable : metrics[previous[branch]] + costs[state], least = first;
            for (int place = state; place < differences.Length; place += states)
            {
                branch++;
                int metric = (branch & barredBits) != 0 ? Unreachable : metrics[previous[branch]] + costs[place + states];
                differences[place] = metric - first;
                least += (metric - least) & ((metric - least) >> 31);
            }
            next[state] = least;
        }
    }

    /// <summary>For one input: the states 2j and 2j + 1 both lead to the states j and j + States/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepButterflies(Span<int> differences)
    {
        Span<Vector<int>> costs = Vectors(_costs), next = Vectors(_next), results = Vectors(differences);
        ReadOnlySpan<Vector<ulong>> pairs = MemoryMarshal.Cast<int, Vector<ulong>>(_metrics.AsSpan());
        for (int j = 0, half = next.Length / 2; j < half; j++)
        {
            Vector<ulong> low = pairs[2 * j], high = pairs[2 * j + 1];
            Vector<int> even = Vector.AsVectorInt32(Vector.Narrow(low, high)), odd = Vector.AsVectorInt32(Vector.Narrow(low >> 32, high >> 32));
            for (int i = j; i < next.Length; i += half)
            {
                Vector<int> first = even + costs[i], second = odd + costs[i + next.Length];
                results[i] = second - first;
                next[i] = Vector.Min(first, second);
            }
        }
    }
}
