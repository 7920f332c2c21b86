using ConvCodes.Codecs;
using ConvCodes.Decoders.Viterbi;
using ConvCodes.Encoders;
using ConvCodes.Frames;

namespace ConvCodes;

/// <summary>
/// The encoders and decoders of one code. Generated types forward to one of these; <see cref="Create"/> gives one with the same
/// results for a code chosen at run time. Safe to call from many threads. A null termination means the code's default.
/// </summary>
public abstract partial class Codec
{
    private FrameEncoder? _packedEncoder, _symbolEncoder;
    private ConvolutionalCode? _code;

    private protected Codec(CodePlan plan, ConvolutionalCode? code)
    {
        _code = code;
        Framing = new(plan);
    }

    /// <summary>The widest instructions that the encoders use on this processor, such as <c>AVX-512+GFNI</c>, <c>AVX2</c> or <c>scalar</c>.</summary>
    public static string InstructionSet =>
        ByteLanes512.IsSupported ? (ByteLanes512.HasAffine ? "AVX-512+GFNI" : "AVX-512")
        : ByteLanes256.IsSupported ? (ByteLanes256.HasAffine ? "AVX2+GFNI" : "AVX2")
        : System.Runtime.Intrinsics.X86.Ssse3.IsSupported ? "SSSE3"
        : ByteLanes128.IsSupported ? "AdvSimd"
        : "scalar";

    /// <summary>The code. A declared one is built when it is first asked for; encoding and decoding do without it.</summary>
    public ConvolutionalCode Code => _code ?? Keep(ref _code, ConvolutionalCode.FromPlan(Plan));

    internal CodePlan Plan => Framing.Plan;

    internal Framing Framing { get; }

    // Each part is built on first use. Threads that race build equal ones, and all keep the first.
    internal FrameEncoder PackedEncoder => _packedEncoder ?? Keep(ref _packedEncoder, NewPackedEncoder());

    internal FrameEncoder SymbolEncoder => _symbolEncoder ?? Keep(ref _symbolEncoder, new(Framing, SymbolFormat.Of(Plan.Ring), CreateSymbols()));

    /// <summary>A table-driven codec for a code that is chosen at run time.</summary>
    public static Codec Create(ConvolutionalCode code) =>
        new KernelCodec<TableByteKernel, TableByteKernel, TableTrellisKernel>(Guard.NotNull(code).Plan, code);

    /// <summary>The number of bytes that <c>Encode</c> gives for this many.</summary>
    public int GetEncodedLength(int dataLength, Termination? termination = null)
    {
        Framing.RequireBinary();
        ArgumentOutOfRangeException.ThrowIfNegative(dataLength);
        return Spans.Length(SymbolFormat.Packed.BytesFor(Framing.Padded(8L * dataLength, termination).SentSymbols), nameof(dataLength));
    }

    /// <summary>The number of symbols sent for a message of this many, padded to a whole step. It is also the number of soft values.</summary>
    public int GetEncodedSymbolCount(int messageLength, Termination? termination = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(messageLength);
        return Spans.Length(Framing.Padded(messageLength, termination).SentSymbols, nameof(messageLength));
    }

    /// <summary>The most bytes of data that encode to this many.</summary>
    /// <exception cref="ArgumentException">No frame has this length.</exception>
    public int GetDecodedLength(int codedLength, Termination? termination = null)
    {
        Framing.RequireBinary();
        ArgumentOutOfRangeException.ThrowIfNegative(codedLength);
        return (int)(Framing.OfSent(codedLength, true, termination, nameof(codedLength)).MessageSymbols / 8);
    }

    /// <summary>The most message symbols that encode to this many.</summary>
    /// <exception cref="ArgumentException">No frame has this length.</exception>
    public int GetDecodedSymbolCount(int symbolCount, Termination? termination = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(symbolCount);
        return Spans.Length(Framing.OfSent(symbolCount, false, termination, nameof(symbolCount)).MessageSymbols, nameof(symbolCount));
    }

    /// <summary>Encodes bytes with a binary code, top bit first. The data is padded with zeros to a whole step, and the result to a whole byte.</summary>
    public byte[] Encode(ReadOnlySpan<byte> data, Termination? termination = null)
    {
        byte[] coded = GC.AllocateUninitializedArray<byte>(GetEncodedLength(data.Length, termination));
        Encode(data, coded, termination);
        return coded;
    }

    /// <summary>Encodes bytes into a span, and gives the number of bytes written.</summary>
    public int Encode(ReadOnlySpan<byte> data, Span<byte> coded, Termination? termination = null)
    {
        FrameEncoder encoder = PackedEncoder;
        FrameShape frame = Framing.Padded(8L * data.Length, termination);
        coded = Spans.Room(coded, SymbolFormat.Packed.BytesFor(frame.SentSymbols));
        Spans.CheckApart(data, coded, nameof(coded));
        encoder.Encode(data, coded, frame);
        return coded.Length;
    }

    /// <summary>Encodes a whole number of steps, one symbol to a byte.</summary>
    public byte[] EncodeSymbols(ReadOnlySpan<byte> message, Termination? termination = null) => EncodeSymbols<byte>(message, termination);

    /// <summary>Encodes a whole number of steps over an alphabet of more than 256 elements.</summary>
    public ushort[] EncodeSymbols(ReadOnlySpan<ushort> message, Termination? termination = null) => EncodeSymbols<ushort>(message, termination);

    /// <summary>Encodes symbols into a span, and gives the number written.</summary>
    public int EncodeSymbols(ReadOnlySpan<byte> message, Span<byte> symbols, Termination? termination = null) =>
        EncodeSymbols<byte>(message, symbols, termination);

    /// <summary>Encodes symbols into a span, and gives the number written.</summary>
    public int EncodeSymbols(ReadOnlySpan<ushort> message, Span<ushort> symbols, Termination? termination = null) =>
        EncodeSymbols<ushort>(message, symbols, termination);

    /// <summary>A new streaming encoder.</summary>
    public StreamEncoder CreateEncoder() => new(this);

    private protected abstract Convolver CreatePacked();

    private protected abstract Convolver CreateSymbols();

    private protected abstract ViterbiPlan CreateViterbiPlan(Convolver mother);

    private static T Keep<T>(ref T? field, T value) where T : class => Interlocked.CompareExchange(ref field, value, null) ?? value;

    private FrameEncoder NewPackedEncoder()
    {
        Framing.RequireBinary();
        return new(Framing, SymbolFormat.Packed, CreatePacked());
    }

    private T[] EncodeSymbols<T>(ReadOnlySpan<T> message, Termination? termination) where T : unmanaged
    {
        T[] symbols = GC.AllocateUninitializedArray<T>(GetEncodedSymbolCount(message.Length, termination));
        EncodeSymbols<T>(message, symbols, termination);
        return symbols;
    }

    internal int EncodeSymbols<T>(ReadOnlySpan<T> message, Span<T> symbols, Termination? termination) where T : unmanaged
    {
        ReadOnlySpan<byte> source = Spans.Symbols(message, Plan.Ring, Plan.InputAlphabetSize);
        FrameShape frame = Framing.Whole(message.Length, termination, nameof(message));
        Span<byte> coded = MemoryMarshal.AsBytes(Spans.Room(symbols, frame.SentSymbols));
        Spans.CheckApart(source, coded, nameof(symbols));
        SymbolEncoder.Encode(source, coded, frame);
        return (int)frame.SentSymbols;
    }
}
