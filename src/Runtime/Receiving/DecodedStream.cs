namespace ConvCodes.Receiving;

/// <summary>
/// The input decoded in one alignment, and encoded again. All three tapes count from <see cref="Origin"/>, where the encoder is in the
/// zero state. It decodes as far ahead as the input allows, since long writes are faster; that changes no bit.
/// </summary>
internal sealed class DecodedStream(Candidate code, bool nrzm)
{
    private const int MostValues = 1 << 16, ErasuresAtOnce = 1 << 10;

    private readonly StreamEncoder _encoder = code.Codec.CreateEncoder();
    private int _lastByte;

    public Candidate Code => code;

    public Alignment Alignment { get; private set; } = code.Alignments[0];

    /// <summary>The place in the input of value 0. It may be negative.</summary>
    public long Origin { get; private set; }

    /// <summary>The place in the input before which values are taken as erased.</summary>
    public long From { get; private set; }

    /// <summary>The values, with the alignment's swap and negation undone.</summary>
    public Tape<sbyte> Values { get; } = new();

    /// <summary>The packed message, with any NRZ-M undone. A word may be read at any of its bytes.</summary>
    public Tape<byte> Message { get; } = new();

    /// <summary>The packed bits that the message is sent as.</summary>
    public Tape<byte> Coded { get; } = new();

    /// <summary>Turns NRZ-M levels into bits, in place: a change of level is a 1. It gives the last byte as it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int UndoNrzm(Span<byte> bytes, int byteBefore)
    {
        foreach (ref byte value in bytes)
        {
            int delayed = (byteBefore << 7) | (value >> 1);
            byteBefore = value;
            value ^= (byte)delayed;
        }
        return byteBefore;
    }

    public void Begin(Alignment alignment, long from)
    {
        (Alignment, From, Origin) = (alignment, from, alignment.OriginFor(from));
        _lastByte = 0;
        code.Decoder.Reset();
        _encoder.Reset();
        Values.Clear();
        Message.Clear();
        Coded.Clear();
    }

    /// <summary>Decodes at least so many values, if the input allows. After its end, erasures push the last bits out.</summary>
    public bool TryReach(long values, Tape<sbyte> input, bool hasEnded)
    {
        while (8 * Coded.End < values)
        {
            // The last value may be waiting for the other half of its pair.
            long available = input.End - 1 - Origin - Values.End;
            if (available <= 0 && !hasEnded)
                return false;
            Decode(input, (int)Math.Min(available > 0 ? available : ErasuresAtOnce, MostValues));
        }
        return true;
    }

    private void Decode(Tape<sbyte> input, int count)
    {
        Span<sbyte> values = Values.Room(count);
        Alignment.Read(input, Origin + Values.End, values, From, long.MaxValue);
        Values.Advance(count);
        Span<byte> message = Message.Room(code.Decoder.GetMaxOutputLength(count) + 2 * sizeof(ulong));
        message = message[..code.Decoder.WriteSoft(values, message)];
        Message.Advance(message.Length);
        Coded.Advance(_encoder.Write(message, Coded.Room(_encoder.GetMaxOutputLength(message.Length))));
        if (nrzm)
            _lastByte = UndoNrzm(message, _lastByte);
    }
}
