using System.Numerics;
using System.Runtime.Intrinsics;
using ConvCodes.Frames;

namespace ConvCodes.Decoders;

internal enum ReceivedKind
{
    /// <summary>Already in the engines' form: soft values, or symbols with room for an erasure.</summary>
    Values,
    Floats,
    PackedBits,
    Symbols,
}

/// <summary>What came over the channel, in any of its forms, read as the values that the engines take.</summary>
/// <param name="kind">The form.</param>
/// <param name="bytes">The data.</param>
/// <param name="scale">For floats, the factor that the quantiser applies.</param>
/// <param name="firstSymbol">The place of the data's first symbol among all that were sent.</param>
internal readonly ref struct Received(ReceivedKind kind, ReadOnlySpan<byte> bytes, float scale = 0, long firstSymbol = 0)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public ReceivedKind Kind => kind;

    public ReadOnlySpan<byte> Bytes => _bytes;

    /// <summary>One of several equal frames that lie end to end.</summary>
    public Received Frame(int index, long symbols) => new(kind, _bytes, scale, firstSymbol - index * symbols);

    /// <summary>Writes the values of some steps, with erasures in place of the symbols that were not sent.</summary>
    public void Stage(Trellis trellis, Depuncturer? depuncturer, long firstStep, int steps, Span<byte> values, AlignedBuffer scratch)
    {
        long start = trellis.Plan.Pattern.SentIn(firstStep), count = trellis.Plan.Pattern.SentIn(firstStep + steps) - start;
        if (depuncturer is null)
        {
            Read(trellis, start, values[..(steps * trellis.StepBytes)]);
            return;
        }
        Span<byte> sent = scratch.Reserve<byte>(count * trellis.ValueBytes);
        Read(trellis, start, sent);
        depuncturer.Expand(sent, firstStep, values[..(steps * trellis.StepBytes)]);
    }

    /// <summary>Fills the span with the values of the sent symbols from <paramref name="start"/> on.</summary>
    public void Read(Trellis trellis, long start, Span<byte> values)
    {
        start -= firstSymbol;
        if (kind == ReceivedKind.Floats)
            SoftValues.Quantize(MemoryMarshal.Cast<byte, float>(_bytes).Slice((int)start, values.Length), MemoryMarshal.Cast<byte, sbyte>(values), scale);
        else if (kind == ReceivedKind.PackedBits)
            Unpack(start, values);
        else if (kind == ReceivedKind.Symbols && trellis.IsBinary)
            ToSigns(_bytes.Slice((int)start, values.Length), values);
        else if (kind == ReceivedKind.Values || trellis.ValueBytes == ByteMap.SymbolBytes(trellis.Plan.Ring))
            _bytes.Slice((int)start * trellis.ValueBytes, values.Length).CopyTo(values);
        else
            Widen(SymbolFormat.Of(trellis.Plan.Ring), start, trellis.ValueBytes, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ToSigns(ReadOnlySpan<byte> bits, Span<byte> values)
    {
        int i = 0;
        for (; Vector.IsHardwareAccelerated && i <= bits.Length - Vector<byte>.Count; i += Vector<byte>.Count)
            (-new Vector<byte>(bits[i..]) | Vector<byte>.One).CopyTo(values[i..]);
        for (; i < bits.Length; i++)
            values[i] = (byte)(-bits[i] | 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unpack(long start, Span<byte> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            for (; Vector128.IsHardwareAccelerated && ((start + i) & 7) == 0 && i + 16 < values.Length; i += 16)
            {
                int at = (int)((start + i) >> 3);
                Vector128<byte> masks = Vector128.Create(0x0102040810204080).AsByte(),
                    spread = Vector128.Create(_bytes[at] * 0x0101010101010101UL, _bytes[at + 1] * 0x0101010101010101UL).AsByte();
                (Vector128.Equals(spread & masks, masks) | Vector128<byte>.One).CopyTo(values[i..]);
            }
            values[i] = (byte)(-SymbolFormat.Packed.Get(_bytes, start + i) | 1);
        }
    }

    private void Widen(SymbolFormat format, long start, int valueBytes, Span<byte> values)
    {
        for (int i = 0; i < values.Length; i++)
            values[i] = (byte)(format.Get(_bytes, start + i / valueBytes) >> (8 * (i % valueBytes)));
    }
}
