namespace ConvCodes.Decoders.Viterbi;

/// <summary>
/// The survivors of a stretch of one sequence. A long stretch is cut into pieces that run side by side. Each piece starts early, from a
/// guess; its metrics are then checked against those that the piece before it ends with, and the pieces run again until all agree. So
/// the result is exactly that of one run (Maleki, Musuvathi and Mytkowicz, "Parallelizing dynamic programming through rank convergence").
/// </summary>
internal sealed class Sweep(ViterbiPlan plan)
{
    private const int MostLanes = 32;

    private readonly AlignedBuffer _values = new(), _scratch = new();
    private readonly int[] _states = new int[MostLanes], _offsets = new int[MostLanes];

    // In a lane's own time: where the first piece starts, where the others do, and where all end.
    private int _lead, _warmUp, _end;

    public ViterbiEngine Single => field ??= plan.NewSingleEngine();

    public ViterbiEngine? Wide => field ??= plan.NewWideEngine();

    public ViterbiEngine Unquantised => field ??= new DoubleEngine(plan.Trellis);

    /// <summary>The engine that ran the stretch.</summary>
    public ViterbiEngine Engine { get; private set; } = null!;

    public long FirstStep { get; private set; }

    public int Steps { get; private set; }

    public int Pieces { get; private set; }

    /// <summary>By how much the metrics were lowered over the whole stretch, if that was asked for.</summary>
    public double Lowered { get; private set; }

    /// <summary>Runs a stretch in one piece.</summary>
    public void Forward(ViterbiEngine engine, in Received received, long firstStep, int steps, PathMetrics metrics, in Ending ending)
    {
        Cut(steps, pieces: 1, pieceSteps: steps, warmUp: 0);
        Stage(engine, received, firstStep);
        metrics.LoadInto(engine);
        engine.Run(0, steps, ending.From(firstStep));
        Lowered = engine.Lowered(0);
    }

    /// <summary>Runs a stretch in pieces of so many steps. The first may be longer than the others by up to the warm-up.</summary>
    public void ForwardInPieces(in Received received, long firstStep, int steps, PathMetrics metrics, int pieceSteps, bool measures)
    {
        Cut(steps, Integers.CeilingDivide(steps - plan.WarmUp, pieceSteps), pieceSteps, plan.WarmUp);
        RunPieces(received, firstStep, metrics, measures);
    }

    /// <summary>Runs a stretch in pieces that are all alike.</summary>
    public void ForwardInBlocks(in Received received, long firstStep, int blocks, int blockSteps, PathMetrics metrics)
    {
        Cut(blocks * blockSteps, blocks, blockSteps, plan.WarmUp);
        RunPieces(received, firstStep, metrics, measures: false);
    }

    /// <summary>The metrics at the end of the stretch.</summary>
    public void Save(PathMetrics metrics) => Engine.Save(Pieces - 1, metrics.Values);

    /// <summary>Traces each piece from its best end state, or the last from the given one.</summary>
    /// <returns>The state from which the last piece was traced.</returns>
    public int TracePieces(int? endState = null)
    {
        Span<int> states = _states.AsSpan(0, Pieces);
        if (Pieces > 1 || endState is null)
            Engine.BestStates(states);
        int last = states[^1] = endState ?? states[^1];
        Engine.Trace(states, _warmUp, _end);
        if (_lead < _warmUp)
            Engine.Trace(states[..1], _lead, _warmUp);
        return last;
    }

    /// <summary>The state in which a piece's recorded path starts.</summary>
    public int StartOf(int piece) => _states[piece];

    /// <summary>Makes the pieces' paths into the one survivor of this end state. Each is mended until it meets its own.</summary>
    public void Join(int endState)
    {
        for (int piece = Pieces - 1; piece >= 0; endState = _states[piece--])
            _states[piece] = Engine.Retrace(piece, endState, FirstOf(piece), _end) ?? _states[piece];
    }

    /// <summary>Mends just the last steps of a piece's path, and gives the state before them.</summary>
    public int Mend(int piece, int endState, int steps) => Engine.Retrace(piece, endState, _end - steps, _end) ?? Engine.StateAt(piece, _end - steps);

    /// <summary>Hands the whole recorded path to the writer, and gives the values that were received along it.</summary>
    public ReadOnlySpan<byte> Emit(MessageWriter writer)
    {
        for (int piece = 0; piece < Pieces; piece++)
            writer.Append(Engine, piece, FirstOf(piece), _end);
        return Values(0, _lead, Steps);
    }

    /// <summary>The same for one piece: either all but its last steps, or just those.</summary>
    public ReadOnlySpan<byte> Emit(MessageWriter writer, int piece, int lastSteps, bool justThose)
    {
        (int first, int end) = justThose ? (_end - lastSteps, _end) : (FirstOf(piece), _end - lastSteps);
        writer.Append(Engine, piece, first, end);
        return Values(piece, first, end - first);
    }

    private int FirstOf(int piece) => piece == 0 ? _lead : _warmUp;

    private ReadOnlySpan<byte> Values(int piece, int step, int steps) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref _values.First<byte>(), _offsets[piece] + step * plan.Trellis.StepBytes),
            steps * plan.Trellis.StepBytes);

    private void Cut(int steps, int pieces, int pieceSteps, int warmUp)
    {
        Steps = steps;
        Pieces = pieces;
        _warmUp = warmUp;
        _end = warmUp + pieceSteps;
        _lead = warmUp + pieces * pieceSteps - steps;
        for (int piece = 0; piece < pieces; piece++)
            _offsets[piece] = piece * pieceSteps * plan.Trellis.StepBytes;
    }

    /// <summary>Hands the engine what was received, after erasures for the steps before the first piece starts.</summary>
    private void Stage(ViterbiEngine engine, in Received received, long firstStep)
    {
        Engine = engine;
        FirstStep = firstStep;
        int leadBytes = _lead * plan.Trellis.StepBytes, count = Steps * plan.Trellis.StepBytes;
        Span<byte> values = _values.Reserve<byte>((long)leadBytes + count + Transposer.Side);
        values[..leadBytes].Clear();
        if (engine is DoubleEngine)
        {
            Span<double> scaled = _scratch.Reserve<double>(count);
            received.StageUnquantised(plan.Trellis.Plan.Pattern, firstStep, Steps, scaled, values);
            values = MemoryMarshal.AsBytes(scaled);
        }
        else
        {
            received.Stage(plan.Trellis, plan.Depuncturer, firstStep, Steps, values[leadBytes..], _scratch);
        }
        engine.Prepare(values, _offsets.AsSpan(0, Pieces), _end);
    }

    private void RunPieces(in Received received, long firstStep, PathMetrics metrics, bool measures)
    {
        ViterbiEngine engine = Wide!;
        Stage(engine, received, firstStep);
        engine.Start([]);
        engine.Run(0, _lead, Ending.None);
        engine.Load(metrics.Values);
        engine.Run(_lead, _warmUp, Ending.None);
        Lowered = measures ? engine.Lowered(0) : 0;
        engine.MarkSeams();
        do
            engine.Run(_warmUp, _end, Ending.None);
        while (!engine.CloseSeams(Pieces));
        for (int piece = 0; measures && piece < Pieces; piece++)
            Lowered += engine.Lowered(piece);
    }
}
