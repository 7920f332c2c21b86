using System.Numerics;
using ConvCodes.Frames;

namespace ConvCodes.Decoders.Lists;

/// <summary>
/// Runs of the Viterbi algorithm that keep more than their decisions. For each step and state a run has the differences between the
/// metrics of the best paths through its branches, from the second on, and that through its first.
/// </summary>
internal sealed unsafe class Survivors
{
    public const int MostBranchBits = 16;

    /// <summary>The start of a run that may start in any state.</summary>
    public const int AnyState = -1;

    /// <summary>Real paths differ by less than this, and those that cannot be taken cost more than this above them.</summary>
    public const int Far = 1 << 29;

    private const int Unreachable = 2 * Far;

    // A tail-biting frame is priced once for all its runs, if that takes no more than so many costs.
    private const int MostKeptCosts = 1 << 18;

    private readonly BinaryBranches _branches;
    private readonly CodePlan _plan;
    private readonly int _inputBits;

    // For each output, all ones for the branches that send a 1. Those into each state lie a whole column of states apart.
    private readonly int[][] _sendsOne;
    private readonly int _stepCosts;
    private readonly AlignedBuffer _values = new(), _costs = new(), _columns = new();
    private int* _metrics, _next;
    private FrameShape _frame;

    public Survivors(BinaryBranches branches)
    {
        _branches = branches;
        _plan = branches.Plan;
        _inputBits = branches.InputMasks.Sum();
        _columns.Reserve<int>(2 * branches.States);
        _metrics = _columns.Pointer<int>();
        _next = _metrics + branches.States;
        _stepCosts = Integers.RoundUp(branches.Previous.Length, Vector<int>.Count);
        _sendsOne = [.. branches.OutputMasks.Select((mask, output) => Enumerable.Range(0, _stepCosts)
            .Select(i => -(BinaryBranches.Bit(i % branches.States * branches.Fan + i / branches.States, mask) ^ (_plan.IsInverted(output) ? 1 : 0)))
            .ToArray())];
    }

    /// <summary>Each state's metric at the end of the last run, less <see cref="Offset"/>; above <see cref="Far"/> if no path ends there.</summary>
    public ReadOnlySpan<int> Metrics => new(_metrics, _branches.States);

    /// <summary>The metric of sending only zeros. Counting from there, a bit costs its soft value if it is 1, and nothing if it is 0.</summary>
    public long Offset { get; private set; }

    public void Reserve(in FrameShape frame)
    {
        _values.Reserve<sbyte>(frame.Steps * _plan.Outputs);
        _costs.Reserve<int>(KeepsCosts(frame) ? frame.Steps * _stepCosts : _stepCosts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(in FrameShape frame, ReadOnlySpan<sbyte> soft)
    {
        Reserve(frame);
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
        for (int step = 0; KeepsCosts(frame) && step < frame.Steps; step++)
            Price(step, _costs.Pointer<int>() + step * _stepCosts);
    }

    /// <summary>Makes a run, and writes its differences: for each step, a column of states for each branch but the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int start, Span<int> differences, CancellationToken cancellation)
    {
        int states = _branches.States, size = states * (_branches.Fan - 1);
        new Span<int>(_metrics, states).Fill(start == AnyState ? 0 : Unreachable);
        _metrics[Math.Max(start, 0)] = 0;
        bool hasVectors = Vector.IsHardwareAccelerated && _plan.Inputs == 1 && states >= 2 * Vector<int>.Count, keepsCosts = KeepsCosts(_frame);
        int* costs = _costs.Pointer<int>();
        for (int step = 0; step < _frame.Steps; step++, costs += keepsCosts ? _stepCosts : 0)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!keepsCosts)
                Price(step, costs);

            // With one register, the end in the zero state holds the tail at zero.
            if (hasVectors)
                StepButterflies(costs, differences.Slice(step * size, size));
            else
                Step(costs, differences.Slice(step * size, size), step < _frame.MessageSteps ? 0 : _inputBits);
            int* last = _metrics;
            _metrics = _next;
            _next = last;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool KeepsCosts(in FrameShape frame) => frame.Termination == Termination.TailBiting && frame.Steps * _stepCosts <= MostKeptCosts;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price(int step, int* costs)
    {
        sbyte* values = _values.Pointer<sbyte>() + step * _sendsOne.Length;
        for (int output = 0; output < _sendsOne.Length; output++)
        {
            var value = new Vector<int>(values[output]);
            var cost = (Vector<int>*)costs;
            foreach (Vector<int> sendsOne in MemoryMarshal.Cast<int, Vector<int>>(_sendsOne[output].AsSpan()))
            {
                *cost = output == 0 ? sendsOne & value : *cost + (sendsOne & value);
                cost++;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(int* costs, Span<int> differences, int barredBits)
    {
        int[] previous = _branches.Previous;
        int* metrics = _metrics, next = _next;
        int states = _branches.States, fan = _branches.Fan;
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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StepButterflies(int* costs, Span<int> differences)
    {
        nuint states = (nuint)differences.Length, half = states / 2;
        int* metrics = _metrics, next = _next;
        ref int results = ref MemoryMarshal.GetReference(differences);
        for (nuint j = 0; j < half; j += (nuint)Vector<int>.Count)
        {
            Vector<ulong> low = Vector.Load((ulong*)metrics + j), high = Vector.Load((ulong*)metrics + j + Vector<ulong>.Count);
            Vector<int> even = Vector.AsVectorInt32(Vector.Narrow(low, high)), odd = Vector.AsVectorInt32(Vector.Narrow(low >> 32, high >> 32));
            Choose(even + Vector.Load(costs + j), odd + Vector.Load(costs + states + j), j, next, ref results);
            Choose(even + Vector.Load(costs + half + j), odd + Vector.Load(costs + states + half + j), half + j, next, ref results);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Choose(Vector<int> first, Vector<int> second, nuint state, int* metrics, ref int differences)
    {
        Vector.Min(first, second).Store(metrics + state);
        (second - first).StoreUnsafe(ref differences, state);
    }
}
