using ConvCodes.Frames;

namespace ConvCodes.Decoders.Viterbi;

/// <summary>
/// Decodes one frame of any length exactly, keeping the survivors of just two stretches. A stretch is written once the next has been
/// traced back to it. In the rare case that later evidence moves that end state, the stretch is decoded again from its saved metrics.
/// </summary>
internal sealed class SequenceDecoder(ViterbiPlan plan, MessageWriter writer)
{
    private const long StretchBytes = 1 << 24;
    private const int LongestStretch = 1 << 15;

    private readonly Sweep[] _sweeps = [new(plan), new(plan)];
    private readonly int[] _metrics = new int[plan.Trellis.States];
    private readonly List<Stretch> _stretches = [];
    private readonly List<int[]> _savedMetrics = [];
    private TailBitingSearch? _search;

    public DecodeResult Decode(in Received received, in FrameShape frame, in MessageSink sink)
    {
        var ending = Ending.Of(plan.Trellis, frame);
        int start = frame.Termination == Termination.TailBiting ? BestCyclicStart(received, frame.Steps, ending) : 0;
        StartIn(start);
        _stretches.Clear();
        for (long step = 0; step < frame.Steps;)
        {
            int index = _stretches.Count;
            if (index == _savedMetrics.Count)
                _savedMetrics.Add(new int[_metrics.Length]);
            _metrics.CopyTo(_savedMetrics[index], 0);
            _stretches.Add(new(step));
            Sweep sweep = Forward(index, received, step, frame.Steps, ending);
            step += sweep.Steps;
            int end = sweep.TracePieces(step == frame.Steps && frame.Termination != Termination.Truncated ? start : null);
            sweep.Join(end);
            if (index > 0)
                Write(index - 1, sweep.StartOf(0), sink);
            if (step == frame.Steps)
                Write(index, end, sink);
            else
                sweep.Save(_metrics);
        }
        DecodeResult total = default;
        for (int index = _stretches.Count - 1; index >= 0; total += _stretches[index--].Result)
        {
            if (index + 1 == _stretches.Count || _stretches[index].End == _stretches[index + 1].Start)
                continue;
            _savedMetrics[index].CopyTo(_metrics, 0);
            Forward(index, received, _stretches[index].FirstStep, frame.Steps, ending).TracePieces();
            Write(index, _stretches[index + 1].Start, sink);
        }

        // A long frame's saved metrics are not worth keeping for the next.
        if (_savedMetrics.Count > 64)
            _savedMetrics.RemoveRange(64, _savedMetrics.Count - 64);
        return total;
    }

    private void Write(int index, int endState, in MessageSink sink)
    {
        Sweep sweep = _sweeps[index % 2];
        sweep.Join(endState);
        writer.Begin(sweep.StartOf(0), sweep.Steps);
        _stretches[index] = new(sweep.FirstStep, sweep.StartOf(0), endState, writer.Finish(sweep.FirstStep, sink, sweep.Emit(writer)));
    }

    private void StartIn(int state)
    {
        Array.Fill(_metrics, state == ViterbiEngine.AnyState ? 0 : ViterbiEngine.Unreachable);
        _metrics[Math.Max(0, state)] = 0;
    }

    /// <summary>Runs the stretch that starts at a step: in pieces if enough unrestricted steps are left.</summary>
    private Sweep Forward(int index, in Received received, long step, long frameSteps, in Ending ending, bool measures = false)
    {
        Sweep sweep = _sweeps[index % 2];
        long free = Math.Min(frameSteps, ending.FirstStep) - step;
        if (free >= 4 * plan.WarmUp && sweep.Wide is { } wide)
        {
            // The first piece starts up to a pass for each lane late, which the warm-up always covers.
            int usual = plan.WarmUp + wide.Lanes * plan.LongestPiece, steps = (int)(free < 2 * usual ? free : usual) / wide.Unit * wide.Unit;
            int pieceSteps = Integers.RoundUp(Integers.CeilingDivide(steps - plan.WarmUp, wide.Lanes), wide.Unit);
            sweep.Forward(received, step, steps, _metrics, Integers.CeilingDivide(steps - plan.WarmUp, pieceSteps), pieceSteps, measures);
            return sweep;
        }

        // The restricted steps stay together, because barred states must not be taken for a start.
        long longest = Math.Clamp(StretchBytes / sweep.Single.BytesPerStep, Math.Max(2 * plan.Trellis.Plan.Memory, 16), LongestStretch);
        sweep.Forward(received, step, (int)(free <= longest ? frameSteps - step : longest), _metrics, ending);
        return sweep;
    }

    private int BestCyclicStart(in Received received, long steps, in Ending ending)
    {
        _search ??= new(_metrics.Length);
        long lowered = Measure(ViterbiEngine.AnyState, received, steps, ending);
        _search.Begin(_metrics, lowered);
        while (_search.TryNext(out int state))
        {
            lowered = Measure(state, received, steps, ending);
            _search.Offer(state, _metrics[state], lowered);
        }
        return _search.BestState;
    }

    private long Measure(int start, in Received received, long steps, in Ending ending)
    {
        StartIn(start);
        long lowered = 0;
        for (long step = 0; step < steps; step += _sweeps[0].Steps)
        {
            lowered += Forward(0, received, step, steps, ending, measures: true).Lowered;
            _sweeps[0].Save(_metrics);
        }
        return lowered;
    }

    private readonly record struct Stretch(long FirstStep, int Start = 0, int End = 0, DecodeResult Result = default);
}
