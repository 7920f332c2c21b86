using ConvCodes.Decoders;
using ConvCodes.Decoders.Viterbi;
using ConvCodes.Frames;

namespace ConvCodes;

/// <summary>
/// Decodes an endless sequence in constant memory; any chunking gives the same message. After every four traceback depths of steps it
/// traces back from the best state and writes all but the last depth of the path, so output lags by one to five depths. A stream is hard
/// bits, soft values or symbols, whichever is written first. Not thread-safe.
/// </summary>
public sealed partial class StreamDecoder
{
    private const int MostDepth = 10_000, BlockDepths = 4, LeastPieces = 3;

    private readonly Framing _framing;
    private readonly ViterbiPlan _plan;
    private readonly MessageWriter _writer;
    private readonly int[] _metrics;
    private readonly byte[] _pending;
    private readonly int _block, _lanes;
    private Sweep _sweep, _previous;
    private ReceivedKind? _kind;
    private bool _isPacked;
    private long _received, _steps, _firstStep;
    private DecodeResult _result;

    internal StreamDecoder(Framing framing, ViterbiPlan plan, int? tracebackDepth)
    {
        (_framing, _plan, _writer, _sweep, _previous, _metrics) = (framing, plan, new(plan), new(plan), new(plan), new int[plan.Trellis.States]);
        int most = (int)Math.Clamp((1L << 29) / BlockDepths / _sweep.Single.BytesPerStep, plan.DefaultDepth, MostDepth);
        TracebackDepth = Integers.RoundUp(Guard.InRange(tracebackDepth ?? plan.DefaultDepth, 1, most, nameof(tracebackDepth)), ViterbiPlan.Grain);
        _block = BlockDepths * TracebackDepth;
        _lanes = _sweep.Wide is { } wide && wide.BytesPerStep * _block < 1 << 26 ? wide.Lanes : 1;
        _pending = new byte[(SymbolsFor(_lanes) + Plan.Pattern.SentPerPeriod) * plan.Trellis.ValueBytes];
        Reset();
    }

    /// <summary>The least number of steps that are seen after one before it is decided: the depth asked for, rounded up to a multiple of 24.</summary>
    public int TracebackDepth { get; }

    /// <summary>The factor by which floats are multiplied before they are rounded to ±127.</summary>
    public float SoftScale { get; set => field = SoftValues.CheckScale(value); } = SoftValues.DefaultScale;

    /// <summary>The received symbols that the message written so far contradicts. It stands after a flush, until the next write.</summary>
    public long CorrectedSymbols => _result.CorrectedSymbols;

    /// <summary>
    /// The sum of the sizes of those symbols' soft values. It grows several times faster at a wrong symbol alignment or puncturing phase
    /// than at the right one.
    /// </summary>
    public long Metric => _result.Metric;

    private CodePlan Plan => _framing.Plan;

    private SymbolFormat Format => _isPacked ? SymbolFormat.Packed : SymbolFormat.Of(Plan.Ring);

    private long Written => WrittenAfter(_steps);

    private Received Pending => new(ReceivedKind.Values, _pending, firstSymbol: Plan.Pattern.SentIn(_steps));

    /// <summary>Room enough for one write of this many bytes, values or symbols and a flush after it, whatever came before.</summary>
    public int GetMaxOutputLength(int inputLength)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(inputLength);
        long steps = Plan.Pattern.StepsIn(inputLength + SymbolsFor(1)) + TracebackDepth + 2 * Plan.Pattern.Period;
        return Spans.Length(steps * Plan.Inputs, nameof(inputLength));
    }

    /// <summary>Decodes packed hard bits of a binary code to packed bytes.</summary>
    /// <returns>The number of bytes written.</returns>
    public int Write(ReadOnlySpan<byte> source, Span<byte> destination) =>
        Write(new(Binary(ReceivedKind.PackedBits), source), 8L * source.Length, destination, packed: true);

    /// <summary>Decodes soft values, one for each sent bit, to packed bytes. Positive means 0, and zero means erased.</summary>
    /// <returns>The number of bytes written.</returns>
    public int WriteSoft(ReadOnlySpan<sbyte> source, Span<byte> destination) =>
        Write(new(Binary(ReceivedKind.Values), MemoryMarshal.AsBytes(source)), source.Length, destination, packed: true);

    /// <summary>Decodes real samples, quantised by <see cref="SoftScale"/>, to packed bytes.</summary>
    /// <returns>The number of bytes written.</returns>
    public int WriteSoft(ReadOnlySpan<float> source, Span<byte> destination) =>
        Write(new(Binary(ReceivedKind.Floats), MemoryMarshal.AsBytes(source), SoftScale), source.Length, destination, packed: true);

    /// <summary>Decodes soft values to message bits, one to a byte.</summary>
    /// <returns>The number of bits written.</returns>
    public int WriteSoftSymbols(ReadOnlySpan<sbyte> source, Span<byte> destination) =>
        Write(new(Binary(ReceivedKind.Values), MemoryMarshal.AsBytes(source)), source.Length, destination, packed: false);

    /// <summary>Decodes hard symbols to message symbols, one to a byte.</summary>
    /// <returns>The number of symbols written.</returns>
    public int WriteSymbols(ReadOnlySpan<byte> source, Span<byte> destination) =>
        Write(new(ReceivedKind.Symbols, Spans.Symbols(source, Plan.Ring, Plan.Ring.Size)), source.Length, destination, packed: false);

    /// <summary>Decodes hard symbols of an alphabet of more than 256 elements.</summary>
    /// <returns>The number of symbols written.</returns>
    public int WriteSymbols(ReadOnlySpan<ushort> source, Span<ushort> destination) =>
        Write(new(ReceivedKind.Symbols, Spans.Symbols(source, Plan.Ring, Plan.Ring.Size)), source.Length, destination, packed: false);

    /// <summary>Writes the rest of the message, without any tail, and readies the decoder for a new stream.</summary>
    /// <param name="destination">Receives bytes or symbols, as the stream was written.</param>
    /// <param name="termination"><c>Zero</c> or <c>Truncated</c>; null for the code's default. A truncated stream may stop anywhere.</param>
    /// <returns>The number of bytes or symbols written. Where padding leaves the length open, the message is the longest that fits.</returns>
    public int Flush(Span<byte> destination, Termination? termination = null) => Flush(destination, LastFrame(termination));

    /// <inheritdoc cref="Flush(Span{byte}, Termination?)"/>
    public int Flush(Span<ushort> destination, Termination? termination = null) => Flush(destination, LastFrame(termination));

    /// <summary>Flushes a stream of packed bytes whose whole length is known. What was received may be padded to a whole byte.</summary>
    /// <param name="destination">Receives the last bytes.</param>
    /// <param name="termination"><c>Zero</c> or <c>Truncated</c>; null for the code's default.</param>
    /// <param name="dataLength">The number of bytes in the whole message, those already written included.</param>
    /// <returns>The number of bytes written.</returns>
    public int Flush(Span<byte> destination, Termination? termination, long dataLength)
    {
        if (!Format.IsPacked)
            throw new InvalidOperationException("A length in bytes belongs to a packed stream, and this one is of symbols.");
        ArgumentOutOfRangeException.ThrowIfNegative(dataLength);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(dataLength, 1L << 48);
        FrameShape frame = _framing.Padded(8 * dataLength, _framing.ResolveForStream(termination));
        return _received == frame.SentSymbols || _received == 8 * SymbolFormat.Packed.BytesFor(frame.SentSymbols) ? Flush(destination, frame)
            : throw new ArgumentException(Invariant($"A message of {dataLength} bytes is sent as {frame.SentSymbols} bits, but {_received} were received."),
                nameof(dataLength));
    }

    /// <summary>Forgets the stream so far. The next one is taken to start in the zero state.</summary>
    public void Reset()
    {
        Restart();
        _result = default;
    }

    /// <summary>Resets the decoder for a stream that is joined in the middle, at the start of a step and of a puncturing period.</summary>
    public void Join()
    {
        Reset();
        Array.Clear(_metrics);
    }

    private void Restart()
    {
        (_kind, _isPacked, _received, _steps, _firstStep) = (null, Plan.IsBinary, 0, 0, 0);
        Array.Fill(_metrics, ViterbiEngine.Unreachable);
        _metrics[0] = 0;
    }

    private ReceivedKind Binary(ReceivedKind kind)
    {
        _framing.RequireBinary();
        return kind;
    }

    private long WrittenAfter(long steps) => Math.Max(0, steps - TracebackDepth) * Plan.Inputs;

    // A block waits until it is sure to hold no tail and no padding, since those are decoded differently.
    private long SymbolsFor(int blocks, long steps = 0) => Plan.Pattern.SentIn(steps + (long)blocks * _block + Plan.Memory + 10) + 8;

    private long BlocksIn(long received) => received < 8 ? 0 : Math.Max(0, Plan.Pattern.StepsIn(received - 8) - Plan.Memory - 10) / _block;

    /// <summary>Checks a write, settles the stream's kind, and gives the part of the destination that the write will fill.</summary>
    private Span<T> Admit<T>(scoped in Received source, long count, Span<T> destination, bool packed) where T : unmanaged
    {
        ReceivedKind kind = source.Kind == ReceivedKind.Floats ? ReceivedKind.Values : source.Kind;
        if (_kind is not null && (_kind, _isPacked) != (kind, packed))
            throw new InvalidOperationException(
                "A stream is hard bits, soft values or symbols. Flush or reset the decoder before changing from one of the Write methods to another.");
        SymbolFormat format = packed ? SymbolFormat.Packed : SymbolFormat.Of(Plan.Ring);
        destination = Spans.Room(destination, format.BytesFor(WrittenAfter(BlocksIn(_received + count) * _block) - Written) / Unsafe.SizeOf<T>());
        Spans.CheckApart(source.Bytes, MemoryMarshal.AsBytes(destination), nameof(destination));
        (_result, _kind, _isPacked) = (_kind is null ? default : _result, kind, packed);
        return destination;
    }

    private int Write<T>(in Received source, long count, Span<T> destination, bool packed) where T : unmanaged
    {
        destination = Admit(source, count, destination, packed);
        var sink = new MessageSink(MemoryMarshal.AsBytes(destination), Format, Written, long.MaxValue);
        int width = _plan.Trellis.ValueBytes;
        for (long done = 0; done < count;)
        {
            int held = (int)(_received - Plan.Pattern.SentIn(_steps)), taken = (int)Math.Min(count - done, SymbolsFor(_lanes, _steps) - _received);
            source.Read(_plan.Trellis, done, _pending.AsSpan(held * width, taken * width));
            (done, _received) = (done + taken, _received + taken);
            for (long blocks; (blocks = BlocksIn(_received) - _steps / _block) > 0;)
                Advance(blocks < LeastPieces ? 1 : (int)Math.Min(blocks, _lanes), sink);
        }
        return destination.Length;
    }

    private void Advance(int blocks, in MessageSink sink)
    {
        if (blocks == 1)
            _sweep.Forward(Pending, _steps, _block, _metrics, Ending.None);
        else
            _sweep.Forward(Pending, _steps, blocks * _block, _metrics, blocks, _block);
        _sweep.Save(_metrics);
        _sweep.TracePieces();
        long used = Plan.Pattern.SentIn(_steps), width = _plan.Trellis.ValueBytes;
        for (int piece = 0; piece < blocks; piece++, _steps += _block)
            Emit(piece, TracebackDepth, sink);
        long kept = Plan.Pattern.SentIn(_steps);
        _pending.AsSpan((int)((kept - used) * width), (int)((_received - kept) * width)).CopyTo(_pending);
        (_sweep, _previous) = (_previous, _sweep);
    }

    /// <summary>Writes what was left undecided of the block before, and this piece but for its last steps.</summary>
    private void Emit(int piece, int undecided, in MessageSink sink)
    {
        (Sweep before, int earlier) = piece > 0 ? (_sweep, piece - 1) : (_previous, _previous.Pieces - 1);
        _writer.Begin(_steps == _firstStep ? _sweep.StartOf(piece) : before.Mend(earlier, _sweep.StartOf(piece), TracebackDepth),
            TracebackDepth + _sweep.Steps / _sweep.Pieces);
        ReadOnlySpan<byte> overdue = _steps == _firstStep ? default : before.Emit(_writer, earlier, TracebackDepth, justThose: true);
        _result += _writer.Finish(Written / Plan.Inputs, sink, overdue, _sweep.Emit(_writer, piece, undecided, justThose: false));
    }

    private FrameShape LastFrame(Termination? termination)
    {
        Termination resolved = _framing.ResolveForStream(termination);
        long steps = _framing.MessageStepsIn(_received, resolved);
        bool hard = _kind == ReceivedKind.PackedBits;
        FrameShape bytes = _framing.Padded(Math.Max(0, steps) * Plan.Inputs / 8 * 8, resolved);
        if (Format.IsPacked && _received == (hard ? 8 * SymbolFormat.Packed.BytesFor(bytes.SentSymbols) : bytes.SentSymbols))
            return bytes;
        return resolved == Termination.Truncated
            ? _framing.Padded(steps * Plan.Inputs, resolved)
            : _framing.OfSent(hard ? _received / 8 : _received, hard, resolved, nameof(termination));
    }

    private int Flush<T>(Span<T> destination, in FrameShape frame) where T : unmanaged
    {
        Spans.CheckType<T>(Plan.Ring, nameof(destination));
        destination = Spans.Room(destination, Format.BytesFor(frame.MessageSymbols - Written) / Unsafe.SizeOf<T>());
        var sink = new MessageSink(MemoryMarshal.AsBytes(destination), Format, Written, frame.MessageSymbols);
        _result = _kind is null ? default : _result;
        if (frame.Steps > _steps)
        {
            _sweep.Forward(Pending, _steps, (int)(frame.Steps - _steps), _metrics, Ending.Of(_plan.Trellis, frame));
            _sweep.TracePieces(frame.Termination == Termination.Zero ? 0 : null);
            Emit(0, 0, sink);
            Format.ClearPadding(sink.Bytes, sink.End - sink.First);
        }
        Restart();
        return destination.Length;
    }
}
