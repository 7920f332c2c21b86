using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

namespace ConvCodes.Decoders.Viterbi.Engines;

/// <summary>
/// One sequence of any binary trellis in double precision, for values that eight bits cannot hold. A bit costs nothing unless it
/// contradicts its value, so a huge value that the path obeys takes no precision from the small ones around it. States s and s + half
/// differ in one new input and have the same predecessors, so they share a vector.
/// </summary>
internal sealed unsafe class DoubleEngine : ViterbiEngine
{
    private const int WordBits = 64;

    private readonly AlignedBuffer _workspace = new(), _values = new(), _decisions = new(), _path = new();
    private readonly Pair* _costs;
    private readonly double* _metrics, _next, _labelCosts;

    // For each chunk, the outputs that the new input between a pair's two states flips.
    private readonly int[] _flips;
    private readonly int _half, _pairs, _stepWords;
    private bool[]? _barred;
    private double _lowered;

    public DoubleEngine(Trellis trellis) : base(trellis, 1)
    {
        int entries = BranchCosts.Entries(trellis);
        _half = trellis.States / 2;
        _pairs = Math.Max(1, _half);
        _stepWords = Integers.CeilingDivide(2 * _pairs * (trellis.Fan - 1), WordBits);
        _flips = new int[trellis.Chunks];
        for (int chunk = 0; chunk < _flips.Length; chunk++)
            _flips[chunk] = trellis.Branches.CostEntries[_half * trellis.Fan * trellis.Chunks + chunk] ^ trellis.Branches.CostEntries[chunk];
        _workspace.Reserve<double>(2L * trellis.States + 3 * entries);
        _metrics = _workspace.Pointer<double>();
        _next = _metrics + trellis.States;
        _costs = (Pair*)(_next + trellis.States);
        _labelCosts = (double*)(_costs + entries);
    }

    public override long BytesPerStep => sizeof(ulong) * _stepWords + 2 * sizeof(double) * Trellis.StepBytes + sizeof(int);

    private Span<double> Metrics => new(_metrics, Trellis.States);

    /// <summary>The values are doubles here.</summary>
    public override void Prepare(ReadOnlySpan<byte> values, ReadOnlySpan<int> offsets, int steps)
    {
        values.CopyTo(_values.Reserve<byte>(values.Length));
        _decisions.Reserve<ulong>((long)steps * _stepWords);
        _path.Reserve<int>(steps);
    }

    public override void Start(ReadOnlySpan<int> states)
    {
        Metrics.Fill(states[0] == AnyState ? 0 : Unreachable);
        Metrics[Math.Max(0, states[0])] = 0;
    }

    public override void Load(ReadOnlySpan<double> metrics) => metrics.CopyTo(Metrics);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(int first, int end, in Ending ending)
    {
        _lowered = 0;
        for (int step = first; step < end; step++)
        {
            bool restricted = step >= ending.FirstStep;
            if (restricted)
                ending.Bar(Trellis, step, _barred ??= new bool[Trellis.States * Trellis.Fan]);
            FillCosts(_values.Pointer<double>() + (nint)step * Trellis.StepBytes);
            ulong* decisions = _decisions.Pointer<ulong>() + (nint)step * _stepWords;
            Lower(Trellis.IsShiftRegister && Trellis.Chunks == 1 && _half > 0 ? StepRegister(decisions) : Step(decisions, restricted ? _barred : null));
        }
    }

    public override double Lowered(int lane) => _lowered;

    public override double Metric(int lane, int state) => Metrics[state];

    public override void Save(int lane, Span<double> metrics) => Metrics.CopyTo(metrics);

    public override void BestStates(Span<int> states) => states[0] = MemoryMarshal.Cast<double, long>(Metrics).IndexOf(0);

    public override void Trace(Span<int> states, int first, int end) => states[0] = Follow(states[0], first, end, untilMet: false);

    public override int Retrace(int lane, int state, int first, int end) => Follow(state, first, end, untilMet: true);

    public override int StateAt(int lane, int step) => _path.Pointer<int>()[step - 1] / Trellis.Fan;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Emit(int lane, int first, int end, Span<byte> symbols)
    {
        int[] inputs = Trellis.Branches.Inputs;
        for (int step = first, index = 0, rows = Trellis.Plan.Inputs; step < end; step++)
        {
            for (int row = 0; row < rows; row++)
                symbols[index++] = (byte)((inputs[_path.Pointer<int>()[step]] >> row) & 1);
        }
    }

    // No metric is NaN, so the plain instruction serves.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pair Min(Pair left, Pair right) => Sse2.IsSupported ? Sse2.Min(left, right) : Vector128.Min(left, right);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillCosts(double* values)
    {
        double* costs = _labelCosts;
        for (int chunk = 0, width = Trellis.ChunkOutputs; chunk < _flips.Length; chunk++, values += width)
        {
            int labels = 1;
            costs[0] = 0;
            for (int j = 0, count = Math.Min(width, Trellis.StepBytes - chunk * width); j < count; j++, labels *= 2)
            {
                double ofOne = (Math.Abs(values[j]) + values[j]) * 0.5, ofZero = ofOne - values[j];
                for (int label = 0; label < labels; label++)
                {
                    costs[labels + label] = costs[label] + ofOne;
                    costs[label] += ofZero;
                }
            }
            for (int label = 0; label < labels; label++)
                _costs[(chunk << width) + label] = Vector128.Create(costs[label], costs[label ^ _flips[chunk]]);
        }
    }

    /// <summary>Fills the next metrics and gives the least. Each branch but a state's first leaves a bit: whether it beat those before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Pair Step(ulong* decisions, bool[]? barred)
    {
        (int[] previous, int fan, int chunks) = (Trellis.Branches.Previous, Trellis.Fan, Trellis.Chunks);
        ref int entry = ref MemoryMarshal.GetArrayDataReference(Trellis.Branches.CostEntries);
        Pair least = Vector128.Create(Unreachable);
        new Span<ulong>(decisions, _stepWords).Clear();
        for (int state = 0, branch = 0, bit = 0; state < _pairs; state++)
        {
            Pair best = Vector128.Create(Unreachable);
            for (int j = 0; j < fan; j++, branch++)
            {
                Pair candidate = Vector128.Create(_metrics[previous[branch]]);
                for (int chunk = 0; chunk < chunks; chunk++, entry = ref Unsafe.Add(ref entry, 1))
                    candidate += _costs[entry];
                if (barred is not null)
                    candidate += Vector128.Create(barred[branch] ? Unreachable : 0, barred[branch + _half * fan] ? Unreachable : 0);
                if (j > 0)
                {
                    decisions[(uint)bit / WordBits] |= (ulong)Vector128.LessThan(candidate, best).ExtractMostSignificantBits() << bit;
                    bit += 2;
                }
                best = Min(best, candidate);
            }
            _next[state] = best.ToScalar();
            _next[state + _half] = best.GetElement(1);
            least = Min(least, best);
        }
        return least;
    }

    /// <summary>The same for a shift register, where state s follows 2s or 2s + 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Pair StepRegister(ulong* decisions)
    {
        ref int entries = ref MemoryMarshal.GetArrayDataReference(Trellis.Branches.CostEntries);
        Pair least = Vector128.Create(Unreachable);
        Pair* costs = _costs;
        double* before = _metrics, after = _next;
        for (nint half = _half, left = half; left > 0; left -= WordBits / 2)
        {
            ulong bits = 0;
            for (int bit = 0, end = 2 * (int)Math.Min(left, WordBits / 2); bit < end; bit += 2, before += 2, after++)
            {
                Pair zero = Vector128.Create(before[0]) + costs[entries], one = Vector128.Create(before[1]) + costs[Unsafe.Add(ref entries, 1)];
                Pair best = Min(zero, one);
                bits |= (ulong)Vector128.LessThan(one, zero).ExtractMostSignificantBits() << bit;
                after[0] = best.ToScalar();
                after[half] = best.GetElement(1);
                least = Min(least, best);
                entries = ref Unsafe.Add(ref entries, 2);
            }
            *decisions++ = bits;
        }
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lower(Pair leastPair)
    {
        double least = Min(leastPair, Vector128.Create(leastPair.GetElement(1))).ToScalar();
        double* from = _next, to = _metrics;
        int state = 0, states = Trellis.States;
        for (; Vector.IsHardwareAccelerated && state + Vector<double>.Count <= states; state += Vector<double>.Count)
            (Vector.Load(from + state) - new Vector<double>(least)).Store(to + state);
        for (; state < states; state++)
            to[state] = from[state] - least;
        _lowered += least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Follow(int state, int first, int end, bool untilMet)
    {
        (int[] previous, int fan) = (Trellis.Branches.Previous, Trellis.Fan);
        int* path = _path.Pointer<int>();
        for (int step = end - 1; step >= first; step--)
        {
            ulong* decisions = _decisions.Pointer<ulong>() + (nint)step * _stepWords;
            int branch = state * fan, bit = 2 * (state & (_pairs - 1)) * (fan - 1) + (state >= _pairs ? 1 : 0);
            for (int j = 1; j < fan; j++, bit += 2)
                branch += (state * fan + j - branch) & -(int)((decisions[(uint)bit / WordBits] >> bit) & 1);
            if (untilMet && path[step] == branch)
                return Met;
            path[step] = branch;
            state = previous[branch];
        }
        return state;
    }
}
