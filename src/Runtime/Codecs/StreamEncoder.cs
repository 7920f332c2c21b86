using ConvCodes.Encoders;
using ConvCodes.Frames;

namespace ConvCodes;

/// <summary>
/// Encodes a message that comes in pieces; any chunking gives the bits of the whole frame. A stream is either packed bytes or
/// symbols, whichever is written first. Not thread-safe.
/// </summary>
public sealed class StreamEncoder
{
    private const int ChunkBytes = 1 << 14;

    private readonly Codec _codec;

    // The registers' history, then the input that does not yet fill a group.
    private byte[] _buffer = [];
    private FrameEncoder? _encoder, _flushed;
    private int _pending;

    internal StreamEncoder(Codec codec) => _codec = codec;

    private CodePlan Plan => _codec.Plan;

    /// <summary>Room enough for one write of this many bytes or symbols and a flush after it, whatever came before.</summary>
    public int GetMaxOutputLength(int inputLength)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(inputLength);
        long pending = 8L * Plan.Inputs * Plan.Pattern.Period;
        return Spans.Length(_codec.Framing.Padded(inputLength + pending, Termination.Zero).SentSymbols + Plan.Pattern.SentPerPeriod, nameof(inputLength));
    }

    /// <summary>Encodes packed bytes of a binary code.</summary>
    /// <returns>The number of bytes written. Input that does not yet give whole bytes is held back.</returns>
    public int Write(ReadOnlySpan<byte> source, Span<byte> destination) => Write(_codec.PackedEncoder, source, destination);

    /// <summary>Encodes symbols, one to a byte.</summary>
    /// <returns>The number of symbols written. Part of a step, or of a puncturing period, is held back.</returns>
    public int WriteSymbols(ReadOnlySpan<byte> source, Span<byte> destination) =>
        Write(_codec.SymbolEncoder, Spans.Symbols(source, Plan.Ring, Plan.InputAlphabetSize), destination);

    /// <summary>Encodes symbols of an alphabet of more than 256 elements.</summary>
    /// <returns>The number of symbols written.</returns>
    public int WriteSymbols(ReadOnlySpan<ushort> source, Span<ushort> destination) =>
        Write(_codec.SymbolEncoder, Spans.Symbols(source, Plan.Ring, Plan.InputAlphabetSize), destination);

    /// <summary>Writes what was held back and any tail, and resets the encoder.</summary>
    /// <param name="destination">Receives bytes or symbols, as the stream was written; for an empty stream, as the last one was.</param>
    /// <param name="termination"><c>Zero</c> or <c>Truncated</c>; null for the code's default.</param>
    /// <returns>The number of bytes or symbols written.</returns>
    public int Flush(Span<byte> destination, Termination? termination = null) => Flush<byte>(destination, termination);

    /// <inheritdoc cref="Flush(Span{byte}, Termination?)"/>
    public int Flush(Span<ushort> destination, Termination? termination = null) => Flush<ushort>(destination, termination);

    /// <summary>Forgets the stream so far.</summary>
    public void Reset() => (_encoder, _flushed, _pending) = (null, null, 0);

    private int Write<T>(FrameEncoder encoder, ReadOnlySpan<byte> source, Span<T> destination) where T : unmanaged
    {
        if (_encoder is not null && _encoder != encoder)
            throw new InvalidOperationException(
                "A stream is either packed bytes or symbols. Flush or reset the encoder before changing between Write and WriteSymbols.");
        (int inputBytes, int outputBytes, int history) = (encoder.Convolver.InputBytes, encoder.Convolver.OutputBytes, encoder.HistoryBytes);
        destination = Spans.Room(destination, ((long)_pending + source.Length) / inputBytes * outputBytes / Unsafe.SizeOf<T>());
        Span<byte> coded = MemoryMarshal.AsBytes(destination);
        Spans.CheckApart(source, coded, nameof(destination));
        Begin(encoder);
        while (!source.IsEmpty)
        {
            int taken = Math.Min(source.Length, ChunkBytes - _pending), groups = (_pending + taken) / inputBytes, used = groups * inputBytes;
            source[..taken].CopyTo(_buffer.AsSpan(history + _pending));
            Encode(encoder, encoder.Format.SymbolsIn(used), coded[..(groups * outputBytes)]);
            _pending += taken - used;
            _buffer.AsSpan(used, history + _pending).CopyTo(_buffer);
            source = source[taken..];
            coded = coded[(groups * outputBytes)..];
        }
        return destination.Length;
    }

    private int Flush<T>(Span<T> destination, Termination? termination) where T : unmanaged
    {
        Spans.CheckType<T>(Plan.Ring, nameof(destination));
        FrameEncoder encoder = _encoder ?? _flushed ?? (Plan.IsBinary ? _codec.PackedEncoder : _codec.SymbolEncoder);
        long symbols = encoder.Format.SymbolsIn(_pending);
        if (!encoder.Format.IsPacked && symbols % Plan.Inputs != 0)
            throw new ArgumentException(
                Invariant($"The stream ends with {symbols % Plan.Inputs} of the {Plan.Inputs} symbols of a step. Write the rest before the flush."));
        FrameShape rest = _codec.Framing.Padded(symbols, _codec.Framing.ResolveForStream(termination));
        destination = Spans.Room(destination, encoder.Format.BytesFor(rest.SentSymbols) / Unsafe.SizeOf<T>());
        Begin(encoder);
        _buffer.AsSpan(encoder.HistoryBytes + _pending, encoder.Convolver.InputBytes - _pending).Clear();
        Encode(encoder, rest.MessageSteps * Plan.Inputs, MemoryMarshal.AsBytes(destination));
        encoder.Format.ClearPadding(MemoryMarshal.AsBytes(destination), rest.SentSymbols);
        Reset();
        _flushed = encoder;
        return destination.Length;
    }

    private void Begin(FrameEncoder encoder)
    {
        if (_encoder is not null)
            return;
        if (_buffer.Length < encoder.HistoryBytes + ChunkBytes)
            _buffer = new byte[encoder.HistoryBytes + ChunkBytes];
        _buffer.AsSpan(0, encoder.HistoryBytes).Clear();
        _encoder = encoder;
    }

    private void Encode(FrameEncoder encoder, long symbols, Span<byte> coded)
    {
        encoder.Divider?.Divide(_buffer, encoder.HistoryBytes, symbols);
        encoder.Convolver.Run(_buffer.AsSpan(0, encoder.HistoryBytes), _buffer.AsSpan(encoder.HistoryBytes, (int)encoder.Format.BytesFor(symbols)), coded);
    }
}
