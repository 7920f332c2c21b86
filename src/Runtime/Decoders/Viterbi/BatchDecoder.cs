using ConvCodes.Frames;

namespace ConvCodes.Decoders.Viterbi;

/// <summary>Decodes equal frames with one in each lane. For tail-biting, a lane is one start state of one frame.</summary>
internal sealed class BatchDecoder(ViterbiPlan plan, ViterbiEngine engine, MessageWriter writer)
{
    // Frames need different numbers of runs; with several for each lane, the lanes stay full until near the end.
    private const int CyclicFramesPerLane = 8;

    private readonly AlignedBuffer _values = new(), _scratch = new(), _inputs = new();
    private readonly int[] _frames = new int[engine.Lanes], _offsets = new int[engine.Lanes], _starts = new int[engine.Lanes], _states = new int[engine.Lanes];
    private readonly int[] _metrics = new int[plan.Trellis.States];
    private readonly List<TailBitingSearch> _searches = [];
    private readonly Queue<int> _open = new();
    private int _steps, _frameBytes;
    private Ending _ending;

    public ViterbiEngine Engine => engine;

    public int Capacity(Termination termination) => engine.Lanes * (termination == Termination.TailBiting ? CyclicFramesPerLane : 1);

    /// <summary>Decodes as many frames as there are results, from frame number <paramref name="first"/> on.</summary>
    public void Decode(in Received received, in FrameShape frame, int first, in MessageSink sink, Span<DecodeResult> results)
    {
        (_steps, _frameBytes, _ending) = ((int)frame.Steps, (int)frame.Steps * plan.Trellis.StepBytes, Ending.Of(plan.Trellis, frame));
        Span<byte> values = _values.Reserve<byte>((long)results.Length * _frameBytes + Transposer.Side);
        for (int i = 0; i < results.Length; i++)
            received.Frame(first + i, frame.SentSymbols).Stage(plan.Trellis, plan.Depuncturer, 0, _steps, values[(i * _frameBytes)..], _scratch);

        int inputBytes = _steps * plan.Mother.InputBytes;
        bool cyclic = frame.Termination == Termination.TailBiting;
        Span<byte> inputs = cyclic ? _inputs.Reserve<byte>((long)results.Length * (inputBytes + 4)) : default;
        if (cyclic)
            SearchCyclic(values, results.Length, inputs, inputBytes + 4);
        else
            RunFromZero(values, results.Length, frame.Termination);
        for (int i = 0; i < results.Length; i++)
        {
            writer.Begin(cyclic ? _searches[i].BestState : 0, _steps);
            if (cyclic)
                writer.Append(inputs.Slice(i * (inputBytes + 4), inputBytes));
            else
                writer.Append(engine, i, 0, _steps);
            results[i] = writer.Finish(0, sink.Frame(first + i), values.Slice(i * _frameBytes, _frameBytes));
        }
    }

    private void RunFromZero(ReadOnlySpan<byte> values, int frames, Termination termination)
    {
        for (int lane = 0; lane < frames; lane++)
            (_frames[lane], _starts[lane], _states[lane]) = (lane, 0, 0);
        Run(values, frames);
        if (termination == Termination.Truncated)
            engine.BestStates(_states);
        engine.Trace(_states.AsSpan(0, frames), 0, _steps);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SearchCyclic(ReadOnlySpan<byte> values, int frames, Span<byte> inputs, int inputStride)
    {
        while (_searches.Count < frames)
            _searches.Add(new(_metrics.Length));
        for (int first = 0; first < frames; first += engine.Lanes)
        {
            int lanes = Math.Min(engine.Lanes, frames - first);
            for (int lane = 0; lane < lanes; lane++)
                (_frames[lane], _starts[lane]) = (first + lane, ViterbiEngine.AnyState);
            Run(values, lanes);
            for (int lane = 0; lane < lanes; lane++)
            {
                engine.Save(lane, _metrics);
                _searches[first + lane].Begin(_metrics, engine.Lowered(lane));
                _open.Enqueue(first + lane);
            }
        }
        for (int lanes; (lanes = FillLanes()) > 0;)
        {
            Run(values, lanes);
            _starts.CopyTo(_states, 0);
            engine.Trace(_states.AsSpan(0, lanes), 0, _steps);
            for (int lane = 0; lane < lanes; lane++)
            {
                if (_searches[_frames[lane]].Offer(_starts[lane], engine.Metric(lane, _starts[lane]), engine.Lowered(lane)))
                    engine.Emit(lane, 0, _steps, inputs.Slice(_frames[lane] * inputStride, inputStride));
            }
        }
    }

    /// <summary>The frames take turns, so that a frame's next state is usually chosen after its last has been weighed.</summary>
    private int FillLanes()
    {
        int lanes = 0;
        while (lanes < engine.Lanes && _open.TryDequeue(out int frame))
        {
            if (!_searches[frame].TryNext(out _starts[lanes]))
                continue;
            _frames[lanes++] = frame;
            _open.Enqueue(frame);
        }
        return lanes;
    }

    private void Run(ReadOnlySpan<byte> values, int lanes)
    {
        for (int lane = 0; lane < lanes; lane++)
            _offsets[lane] = _frames[lane] * _frameBytes;
        engine.Prepare(values, _offsets.AsSpan(0, lanes), _steps);
        engine.Start(_starts.AsSpan(0, lanes));
        engine.Run(0, _steps, _ending);
    }
}
