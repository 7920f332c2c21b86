using ConvCodes.Frames;

namespace ConvCodes;

// Compares what was received with what a message would have sent.
public sealed partial class FrameCodec
{
    private int[]? _startMasks;

    /// <summary>Finds the soft values that a frame's message contradicts. Erasures contradict nothing. An unknown start is the one that fits best.</summary>
    /// <param name="soft">The frame's values.</param>
    /// <param name="data">Its message, usually as decoded.</param>
    /// <param name="positions">Takes their indices in <paramref name="soft"/>, in order. <see cref="SentLength"/> is always enough.</param>
    /// <returns>Their number.</returns>
    /// <exception cref="ArgumentException">A length is wrong, or the indices do not fit.</exception>
    public int GetCorrections(ReadOnlySpan<sbyte> soft, ReadOnlySpan<byte> data, Span<int> positions) => FindCorrections(soft, data, positions);

    /// <inheritdoc cref="GetCorrections(ReadOnlySpan{sbyte}, ReadOnlySpan{byte}, Span{int})"/>
    public int GetCorrections(ReadOnlySpan<float> soft, ReadOnlySpan<byte> data, Span<int> positions) => FindCorrections(soft, data, positions);

    /// <summary>A value, positive if it agrees with its sent bit. NaN is an erasure, and infinity the largest float.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Agreement<T>(ReadOnlySpan<T> soft, ReadOnlySpan<byte> sent, int index) where T : unmanaged
    {
        float value = typeof(T) != typeof(float) ? Bytes(soft)[index]
            : float.IsNaN(Floats(soft)[index]) ? 0 : Math.Clamp(Floats(soft)[index], float.MinValue, float.MaxValue);
        return value * (1 - 2 * SymbolFormat.Packed.Get(sent, index));
    }

    private int FindCorrections<T>(ReadOnlySpan<T> soft, ReadOnlySpan<byte> data, Span<int> positions) where T : unmanaged
    {
        CheckLengths(soft.Length, data.Length, 1);
        using var found = new Rented<int>(SentLength);
        int count = (int)Weigh(soft, data, found.Span).CorrectedSymbols;
        found.Span[..count].CopyTo(Spans.Room(positions, count));
        return count;
    }

    /// <summary>The result of a message over the sent values. The indices of the corrections are kept unless their span is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DecodeResult Weigh<T>(ReadOnlySpan<T> soft, ReadOnlySpan<byte> data, Span<int> corrections) where T : unmanaged
    {
        using var rented = new Rented<byte>(CodedLength);
        Span<byte> sent = rented.Span;
        EncodeTopFirst(data, sent, Math.Max(0, _shape.StartState));
        if (Format.UnknownStart)
            EncodeTopFirst(data, sent, BestStart(soft, sent));
        float scale = typeof(T) == typeof(float) ? SoftValues.ScaleOf(Floats(soft)) : 1;
        float largest = typeof(T) == typeof(float) ? sbyte.MaxValue : -sbyte.MinValue;
        int corrected = 0, erased = 0;
        long metric = 0;
        for (int i = 0; i < soft.Length; i++)
        {
            float agreement = Agreement(soft, sent, i);
            erased += agreement == 0 ? 1 : 0;
            if (agreement >= 0)
                continue;
            if (!corrections.IsEmpty)
                corrections[corrected] = i;
            corrected++;
            metric += (long)MathF.Round(Math.Clamp(-agreement * scale, 1, largest));
        }
        return new(corrected, metric) { ReceivedSymbols = SentLength, ErasedSymbols = erased };
    }

    /// <summary>A start state flips each sent bit by a parity of its own bits, so one Walsh–Hadamard transform weighs all the states.</summary>
    private int BestStart<T>(ReadOnlySpan<T> soft, ReadOnlySpan<byte> sentFromZero) where T : unmanaged
    {
        using var rented = new Rented<double>(Codec.Viterbi.Trellis.States);
        Span<double> agreements = rented.Span;
        agreements.Clear();
        int[] masks = _startMasks ??= StartMasks();
        for (int i = 0; i < masks.Length; i++)
        {
            // No start changes the other bits, and a huge value among them would drown the sums.
            if (masks[i] != 0)
                agreements[masks[i]] += Agreement(soft, sentFromZero, i);
        }
        for (int bit = 1; bit < agreements.Length; bit *= 2)
        {
            for (int low = 0; low < agreements.Length; low = (low + bit + 1) & ~bit)
                (agreements[low], agreements[low + bit]) = (agreements[low] + agreements[low + bit], agreements[low] - agreements[low + bit]);
        }
        int best = 0;
        for (int state = 1; state < agreements.Length; state++)
            best = agreements[state] > agreements[best] ? state : best;
        return best;
    }

    /// <summary>For each sent bit, the bits of the start state that flip it.</summary>
    private int[] StartMasks()
    {
        byte[] zeros = new byte[DataLength], fromZero = new byte[CodedLength], fromBit = new byte[CodedLength];
        int[] masks = new int[SentLength];
        EncodeTopFirst(zeros, fromZero, 0);
        for (int bit = 0; bit < Codec.Plan.Degree; bit++)
        {
            EncodeTopFirst(zeros, fromBit, 1 << bit);
            for (int i = 0; i < masks.Length; i++)
                masks[i] |= (SymbolFormat.Packed.Get(fromZero, i) ^ SymbolFormat.Packed.Get(fromBit, i)) << bit;
        }
        return masks;
    }
}
