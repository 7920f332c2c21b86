using ConvCodes.Frames;

namespace ConvCodes;

/// <summary>
/// Encodes and decodes the frames of one <see cref="FrameFormat"/>: any length in bits, punctured, interleaved or repeated by a list of
/// positions. Decoding is exact maximum likelihood. Safe to call from many threads.
/// </summary>
public sealed partial class FrameCodec
{
    private readonly FrameShape _shape;
    private readonly PositionMap? _map;

    /// <summary>Checks a format against a binary code. The format's lists are copied.</summary>
    /// <exception cref="ArgumentException">A position or the start state does not exist, or the sent bits do not determine the message.</exception>
    /// <exception cref="NotSupportedException">The code is not binary.</exception>
    public FrameCodec(Codec codec, FrameFormat format)
    {
        Codec = Guard.NotNull(codec);
        codec.Framing.RequireBinary();
        FrameLayout layout;
        try
        {
            layout = new(codec.Plan, Guard.NotNull(format), WorkBudget.Unlimited());
        }
        catch (FrameFormatException error)
        {
            throw new ArgumentException(error.Message, nameof(format));
        }
        Format = format with { Punctured = Copy(format.Punctured), Positions = Copy(format.Positions) };
        SentLength = layout.SentLength;
        _shape = codec.Framing.Padded(format.MessageLength, layout.Termination) with
        {
            StartState = format.UnknownStart ? FrameShape.AnyState : format.StartState,
            IsDetermined = true,
        };
        _map = layout.Positions is null ? null : new(layout.Positions, layout.OutputLength);
    }

    /// <summary>The code's encoders and decoders.</summary>
    public Codec Codec { get; }

    /// <summary>The format.</summary>
    public FrameFormat Format { get; }

    /// <summary>The bits that a frame sends, which is also its number of soft values.</summary>
    public int SentLength { get; }

    /// <summary>The bytes that hold a frame's message.</summary>
    public int DataLength => Integers.CeilingDivide(Format.MessageLength, 8);

    /// <summary>The bytes that hold a frame's sent bits.</summary>
    public int CodedLength => Integers.CeilingDivide(SentLength, 8);

    private int OutputLength => (int)_shape.SentSymbols;

    private bool IsLowFirst => Format.BitOrder == BitOrder.LeastSignificantFirst;

    /// <summary>Encodes a frame's <see cref="DataLength"/> bytes, whose spare bits are ignored. With an unknown start it starts from zero.</summary>
    public byte[] Encode(ReadOnlySpan<byte> data)
    {
        byte[] coded = new byte[CodedLength];
        Encode(data, coded);
        return coded;
    }

    /// <summary>Encodes a frame into a span, and gives the number of bytes written.</summary>
    public int Encode(ReadOnlySpan<byte> data, Span<byte> coded)
    {
        CheckData(data.Length);
        coded = Spans.Room(coded, CodedLength);
        Spans.CheckApart(data, coded, nameof(coded));
        EncodeTopFirst(data, coded, Math.Max(0, _shape.StartState));
        Reorder(coded);
        return coded.Length;
    }

    private static System.Collections.ObjectModel.ReadOnlyCollection<int>? Copy(IReadOnlyList<int>? list) => list is null ? null : new([.. list]);

    private static byte Reversed(byte value) => (byte)((((value * 0x80200802UL) & 0x0884422110) * 0x0101010101) >> 32);

    /// <summary>Encodes data in the format's bit order to sent bits with the top bit first.</summary>
    private void EncodeTopFirst(ReadOnlySpan<byte> data, Span<byte> sent, int startState)
    {
        using var scratch = new Rented<byte>(data.Length + Integers.CeilingDivide(OutputLength, 8));
        Span<byte> message = scratch.Span[..data.Length], output = _map is null ? sent : scratch.Span[data.Length..];
        data.CopyTo(message);
        Reorder(message);
        SymbolFormat.Packed.ClearPadding(message, Format.MessageLength);
        Codec.PackedEncoder.Encode(message, output, _shape with { StartState = startState });
        _map?.Pick(output, sent);
    }

    /// <summary>Changes packed bits from the format's order to the drivers', or back.</summary>
    private void Reorder(Span<byte> bytes)
    {
        for (int i = 0; IsLowFirst && i < bytes.Length; i++)
            bytes[i] = Reversed(bytes[i]);
    }

    private void CheckData(int length, int frames = 1)
    {
        if (length != (long)frames * DataLength)
            throw WrongLength(Invariant($"has {Format.MessageLength} message bits in {DataLength} bytes"), frames, DataLength, length, "data");
    }

    private static ArgumentException WrongLength(string frame, int frames, int each, int received, string name) => new(frames == 1
        ? Invariant($"A frame {frame}; received {received}.")
        : Invariant($"A frame {frame}, so the {frames} frames that the results ask for need {(long)frames * each}; received {received}."), name);
}
