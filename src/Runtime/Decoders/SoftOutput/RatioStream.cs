using static ConvCodes.Decoders.SoftOutput.Reals;

namespace ConvCodes.Decoders.SoftOutput;

/// <summary>One of the caller's spans of ratios, pinned, and the rows that hold a block of it for every lane.</summary>
/// <param name="pattern">Which of a step's places the span has.</param>
internal sealed unsafe class RatioStream(PuncturePattern pattern)
{
    private readonly AlignedBuffer _buffer = new();
    private readonly int _blockValues = Layout.BlockSteps * pattern.Outputs;
    private float* _values;
    private int _length;

    /// <summary>A row for each step of a block and each place in it; null if the span is not used.</summary>
    public float* Rows { get; private set; }

    public void Attach(float* values, int length, bool isUsed)
    {
        _values = values;
        _length = length;
        Rows = null;
        if (!isUsed)
            return;
        _buffer.Reserve<float>(2L * _blockValues * RowFloats);
        Rows = _buffer.Pointer<float>();
    }

    /// <summary>Fills the rows, with zero for what the span lacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(in Layout layout, int block)
    {
        if (Rows is null)
            return;
        float** lanes = stackalloc float*[RowFloats];
        int steps = layout.StepsIn(block);
        for (int lane = 0; lane < layout.Lanes; lane++)
        {
            long first = layout.FirstStep(lane, block);
            if (lane > 0 && layout.Spacing == 0)
                lanes[lane] = lanes[0];
            else if (IsWhole(first, steps))
                lanes[lane] = _values + first * pattern.Outputs;
            else
                Copy(first, steps, lanes[lane] = Spare(lane), toSpan: false);
        }

        // Idle lanes get the same ratios in every run, so they never delay a meeting.
        for (int lane = layout.Lanes; lane < RowFloats; lane++)
            lanes[lane] = lanes[0];
        RowTransposer.ToRows(lanes, layout.RowLanes, steps * pattern.Outputs, Rows);
    }

    /// <summary>Writes the rows to the span, as far as it has places for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(in Layout layout, int block)
    {
        if (Rows is null)
            return;
        float** lanes = stackalloc float*[RowFloats];
        int steps = layout.StepsIn(block);
        for (int lane = 0; lane < RowFloats; lane++)
        {
            long first = layout.FirstStep(lane, block);
            lanes[lane] = lane < layout.Lanes && IsWhole(first, steps) ? _values + first * pattern.Outputs : Spare(lane);
        }
        RowTransposer.FromRows(Rows, layout.Lanes, steps * pattern.Outputs, lanes);
        for (int lane = 0; lane < layout.Lanes; lane++)
        {
            if (lanes[lane] == Spare(lane))
                Copy(layout.FirstStep(lane, block), steps, lanes[lane], toSpan: true);
        }
    }

    /// <summary>Merges the rows, whose lanes all hold the same steps, into the span.</summary>
    public void Merge(in Layout layout, int block, StartMixture mixture)
    {
        if (Rows is null)
            return;
        long first = layout.FirstStep(0, block), start = first * pattern.Outputs;
        long end = Math.Min(pattern.SentIn(first + layout.StepsIn(block)), _length);
        for (long index = pattern.SentIn(first); index < end; index++)
            mixture.Merge(ref _values[index], Rows + (pattern.PositionOf(index) - start) * RowFloats);
    }

    /// <summary>Whether a full block lies in the span just as a lane needs it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWhole(long first, int steps) =>
        steps == Layout.BlockSteps && pattern.SendsAll && first >= 0 && first * pattern.Outputs + _blockValues <= _length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float* Spare(int lane) => Rows + (nint)_blockValues * (RowFloats + lane);

    /// <summary>Copies between the span and every place of some steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(long first, int steps, float* places, bool toSpan)
    {
        if (!toSpan)
            new Span<float>(places, _blockValues).Clear();
        long from = Math.Max(first, 0), index = pattern.SentIn(from), end = Math.Min(pattern.SentIn(first + steps), _length);
        int[] positions = pattern.SentPositions;
        long periods = from / pattern.Period, origin = (periods * pattern.Period - first) * pattern.Outputs;
        for (int phase = (int)(index - periods * positions.Length); index < end; index++, phase++)
        {
            if (phase == positions.Length)
            {
                phase = 0;
                origin += pattern.Period * pattern.Outputs;
            }
            if (toSpan)
                _values[index] = places[origin + positions[phase]];
            else
                places[origin + positions[phase]] = _values[index];
        }
    }
}
