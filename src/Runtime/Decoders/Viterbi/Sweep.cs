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
    private ViterbiEngine? _engine;

    // In a lane's own time: where the first piece starts, where the others do, and where all end.
    private int _lead, _warmUp, _end;

    public ViterbiEngine Single => field ??= plan.NewSingleEngine();

    public ViterbiEngine? Wide => field ??= plan.NewWideEngine();

    public long FirstStep { get; private set; }

    public int Steps { get; private set; }

    public int Pieces { get; private set; }

    /// <summary>By how much the metrics were lowered over the whole stretch, if that was asked for.</summary>
    public long Lowered { get; private set; }

    private ViterbiEngine Engine => _engine!;

    private int PieceSteps => _end - _warmUp;

    /// <summary>Runs a stretch in one piece.</summary>
    public void Forward(in Received received, long firstStep, int steps, ReadOnlySpan<int> metrics, in Ending ending)
    {
        Begin(Single, received, firstStep, steps, 1, steps, 0);
        Single.Load(metrics);
        Single.Run(0, steps, ending.From(firstStep));
        Lowered = Single.Lowered(0);
    }

    /// <summary>Runs a stretch in pieces. The first may be longer than the others by up to the warm-up.</summary>
    public void Forward(in Received received, long firstStep, int steps, ReadOnlySpan<int> metrics, int pieces, int pieceSteps, bool measures = false)
    {
        ViterbiEngine engine = Wide!;
        Begin(engine, received, firstStep, steps, pieces, pieceSteps, plan.WarmUp);
        engine.Start([]);
        engine.Run(0, _lead, Ending.None);
        engine.Load(metrics);
        engine.Run(_lead, _warmUp, Ending.None);
        Lowered = measures ? engine.Lowered(0) : 0;
        engine.MarkSeams();
        do
            engine.Run(_warmUp, _end, Ending.None);
        while (!engine.CloseSeams(pieces));
        for (int piece = 0; measures && piece < pieces; piece++)
            Lowered += engine.Lowered(piece);
    }

    /// <summary>The metrics at the end of the stretch.</summary>
    public void Save(Span<int> metrics) => Engine.Save(Pieces - 1, metrics);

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

    private void Begin(ViterbiEngine engine, in Received received, long firstStep, int steps, int pieces, int pieceSteps, int warmUp)
    {
        int stepBytes = plan.Trellis.StepBytes;
        (_engine, FirstStep, Steps, Pieces, _warmUp, _end, _lead) = (engine, firstStep, steps,
            pieces, warmUp, warmUp + pieceSteps, warmUp + pieces * pieceSteps - steps);
        Span<byte> values = _values.Reserve<byte>((long)(_lead + steps) * stepBytes + Transposer.Side);
        values[..(_lead * stepBytes)].Clear();
        received.Stage(plan.Trellis, plan.Depuncturer, firstStep, steps, values[(_lead * stepBytes)..], _scratch);
        for (int piece = 0; piece < pieces; piece++)
            _offsets[piece] = piece * PieceSteps * stepBytes;
        engine.Prepare(values, _offsets.AsSpan(0, pieces), _end);
    }
}
