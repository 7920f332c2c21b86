using System.Buffers.Binary;
using ConvCodes.Decoders;
using ConvCodes.Frames;

namespace ConvCodes;

// The sent values go back to their places in the code's output, where an erasure fills each gap, and the code's own decoder does the rest.
public sealed partial class FrameCodec
{
    // Enough short frames to fill the lanes many times over, and few enough values to stay in the cache.
    private const int BatchValues = 1 << 17, MostBatchFrames = 512;

    /// <summary>Decodes a frame's <see cref="CodedLength"/> bytes of hard bits to its <see cref="DataLength"/> bytes.</summary>
    public DecodeResult Decode(ReadOnlySpan<byte> coded, Span<byte> data)
    {
        if (coded.Length != CodedLength)
            throw WrongLength(Invariant($"sends {SentLength} bits in {CodedLength} bytes"), 1, CodedLength, coded.Length, nameof(coded));
        Spans.CheckApart(coded, data, nameof(data));
        using var signs = new Rented<byte>(8 * coded.Length);
        for (int i = 0; i < coded.Length; i++)
        {
            ulong bits = (((IsLowFirst ? Reversed(coded[i]) : coded[i]) * 0x8040201008040201UL) >> 7) & 0x0101010101010101;
            BinaryPrimitives.WriteUInt64LittleEndian(signs.Span[(8 * i)..], (bits * byte.MaxValue) | 0x0101010101010101);
        }
        return DecodeSoft(MemoryMarshal.Cast<byte, sbyte>(signs.Span[..SentLength]), data);
    }

    /// <summary>Decodes a frame's <see cref="SentLength"/> soft values. Positive means 0, and zero means erased.</summary>
    public DecodeResult DecodeSoft(ReadOnlySpan<sbyte> soft, Span<byte> data) => DecodeFrames(soft, 1, data, default);

    /// <summary>Decodes a frame's <see cref="SentLength"/> real samples, of any level.</summary>
    public DecodeResult DecodeSoft(ReadOnlySpan<float> soft, Span<byte> data) => DecodeFrames(soft, 1, data, default);

    /// <summary>Decodes a frame for each result, and gives their total. The frames lie end to end; short ones go much faster together.</summary>
    public DecodeResult DecodeSoftFrames(ReadOnlySpan<sbyte> soft, Span<byte> data, Span<DecodeResult> results) =>
        DecodeFrames(soft, results.Length, data, results);

    /// <inheritdoc cref="DecodeSoftFrames(ReadOnlySpan{sbyte}, Span{byte}, Span{DecodeResult})"/>
    public DecodeResult DecodeSoftFrames(ReadOnlySpan<float> soft, Span<byte> data, Span<DecodeResult> results) =>
        DecodeFrames(soft, results.Length, data, results);

    private static ReadOnlySpan<sbyte> Bytes<T>(ReadOnlySpan<T> soft) where T : unmanaged => MemoryMarshal.Cast<T, sbyte>(soft);

    private static ReadOnlySpan<float> Floats<T>(ReadOnlySpan<T> soft) where T : unmanaged => MemoryMarshal.Cast<T, float>(soft);

    private void CheckLengths(int soft, int data, int frames)
    {
        if (soft != (long)frames * SentLength)
            throw WrongLength(Invariant($"has {SentLength} soft values"), frames, SentLength, soft, nameof(soft));
        CheckData(data, frames);
    }

    private DecodeResult DecodeFrames<T>(ReadOnlySpan<T> soft, int frames, Span<byte> data, Span<DecodeResult> results) where T : unmanaged
    {
        CheckLengths(soft.Length, data.Length, frames);
        DecodeResult total = default;
        if (_map is null)
        {
            total = DecodeOutputs(soft, frames, data, results);
            Reorder(data);
            return total;
        }
        (typeof(T) == typeof(float) ? new Received(Floats(soft)) : new(ReceivedKind.Values, MemoryMarshal.AsBytes(soft))).CheckApart(data, nameof(data));
        int batch = Math.Min(frames, Math.Clamp(BatchValues / Math.Max(1, OutputLength), 1, MostBatchFrames));
        using var outputs = new Rented<T>(batch * OutputLength);
        Span<DecodeResult> only = [default];
        for (int first = 0; first < frames; first += batch)
        {
            int count = Math.Min(batch, frames - first);
            total += DecodeBatch(_map, soft.Slice(first * SentLength, count * SentLength), outputs.Span[..(count * OutputLength)],
                data.Slice(first * DataLength, count * DataLength), results.IsEmpty ? only : results.Slice(first, count));
        }
        return total;
    }

    private DecodeResult DecodeBatch<T>(PositionMap map, ReadOnlySpan<T> soft, Span<T> outputs, Span<byte> data, Span<DecodeResult> results)
        where T : unmanaged
    {
        bool fits = true;
        for (int i = 0; fits && i < results.Length; i++)
        {
            if (typeof(T) == typeof(float))
                map.Spread(Floats(soft).Slice(i * SentLength, SentLength), MemoryMarshal.Cast<T, float>(outputs)[(i * OutputLength)..]);
            else
                fits = map.TrySpread(Bytes(soft).Slice(i * SentLength, SentLength), MemoryMarshal.Cast<T, sbyte>(outputs)[(i * OutputLength)..]);
        }
        if (fits)
            DecodeOutputs<T>(outputs, results.Length, data, results);
        else
            DecodeLargeSums(map, Bytes(soft), results.Length, data);
        Reorder(data);

        // The decoder counted places in the code's output; the caller wants the values that were sent.
        DecodeResult total = default;
        for (int i = 0; i < results.Length; i++)
        {
            total += results[i] = map.HasRepeats
                ? Weigh(soft.Slice(i * SentLength, SentLength), data.Slice(i * DataLength, DataLength), default)
                : results[i] with { ReceivedSymbols = SentLength, ErasedSymbols = results[i].ErasedSymbols - (OutputLength - SentLength) };
        }
        return total;
    }

    private DecodeResult DecodeOutputs<T>(ReadOnlySpan<T> outputs, int frames, Span<byte> data, Span<DecodeResult> results) where T : unmanaged =>
        frames == 0 ? default
        : typeof(T) == typeof(float) ? Codec.DecodeFrames(Floats(outputs), _shape, frames, data, results)
        : Codec.DecodeFrames(Bytes(outputs), _shape, frames, data, results);

    /// <summary>Clipping the sums of repeats to eight bits would not be maximum likelihood.</summary>
    private void DecodeLargeSums(PositionMap map, ReadOnlySpan<sbyte> soft, int frames, Span<byte> data)
    {
        using var sums = new Rented<float>(frames * OutputLength);
        for (int i = 0; i < frames; i++)
            map.Spread(soft.Slice(i * SentLength, SentLength), sums.Span[(i * OutputLength)..]);
        Codec.DecodeFramesExactly(sums.Span, _shape, frames, data, default);
    }
}
