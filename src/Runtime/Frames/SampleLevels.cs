using System.Numerics;

namespace ConvCodes.Frames;

/// <summary>
/// Judges whether eight bits at one scale keep what a decoder needs of some samples. Near zero the sizes of a noisy signal are spread
/// evenly or thin out, so a crowd of small ones is a second, quieter signal that rounding would blur. A wrong "no" only costs time.
/// </summary>
internal static class SampleLevels
{
    // Sizes after scaling, where an ordinary sample has about 32.
    private const float Lost = 0.5f, Faint = 2, Small = 6, Low = 14, Modest = 24, Clipped = 128, FarOut = 384;

    // In a window a faint sample scores 1 and a lost one 3. An ordinary signal passes these limits in about one window of 100,000.
    private const int Window = 64, MostScore = 19, MostClipped = 8;

    // In a group most samples are above Low, and the small ones are no more of the lower classes than an even spread gives, and chance.
    private const int Group = 1024;
    private const float MostLow = 0.6f, SmallOfLow = 0.46f, ChanceOfLow = 2, SmallOfModest = 0.3f, ChanceOfModest = 1.2f;

    // Sizes are compared by a float's top 16 bits. At greater scales those may all be zero for a sample that matters.
    private const float MostScale = 1e30f;
    private const short Infinity = 0x7F80;

    /// <summary>Whether the samples, quantised at this scale, decode about as well as they would unquantised.</summary>
    public static bool Fit(ReadOnlySpan<float> samples, float scale)
    {
        for (; samples.Length >= Group + Group / 2; samples = samples[Group..])
        {
            if (!GroupFits(samples[..Group], scale))
                return false;
        }
        return GroupFits(samples, scale);
    }

    /// <summary>The number of zeros and NaNs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountErasures(ReadOnlySpan<float> samples)
    {
        ReadOnlySpan<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(samples);
        Vector<int> kept = default;
        int i = 0;
        for (; Vector.IsHardwareAccelerated && i < vectors.Length; i++)
            kept -= Vector.GreaterThan(Vector.Abs(vectors[i]), Vector<float>.Zero);
        int count = samples.Length - Vector.Sum(kept);
        foreach (float sample in samples[(i * Vector<float>.Count)..])
            count -= Math.Abs(sample) > 0 ? 1 : 0;
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool GroupFits(ReadOnlySpan<float> samples, float scale)
    {
        Span<float> padded = stackalloc float[Window];
        Vector<short> lost = Limit(Lost, scale), faint = Limit(Faint, scale), small = Limit(Small, scale);
        Vector<short> low = Limit(Low, scale), modest = Limit(Modest, scale), clipped = Limit(Clipped, scale);
        Vector<short> smalls = default, lows = default, modests = default, largest = default;
        for (int first = 0; first < samples.Length; first += Window)
        {
            scoped ReadOnlySpan<float> window = samples[first..];
            if (window.Length < Window)
            {
                window.CopyTo(padded);
                window = padded;
            }
            ref Vector<uint> bits = ref Unsafe.As<float, Vector<uint>>(ref MemoryMarshal.GetReference(window));
            Vector<short> losses = default, faints = default, clips = default;
            for (int i = 0; i < Window / Vector<uint>.Count; i += 2)
            {
                Vector<short> sizes = Sizes(Unsafe.Add(ref bits, i), Unsafe.Add(ref bits, i + 1));
                largest = Vector.Max(largest, sizes);
                clips -= Vector.GreaterThan(sizes, clipped);

                // An erasure is no small sample: it wraps round to the top.
                sizes = (sizes - Vector<short>.One) & new Vector<short>(short.MaxValue);
                losses -= Vector.LessThan(sizes, lost);
                faints -= Vector.LessThan(sizes, faint);
                smalls -= Vector.LessThan(sizes, small);
                lows -= Vector.LessThan(sizes, low);
                modests -= Vector.LessThan(sizes, modest);
            }
            int both = Vector.Sum(faints + losses + losses + (clips << 8));
            if ((both & byte.MaxValue) > MostScore || both >> 8 > MostClipped)
                return false;
        }
        if (largest == Vector<short>.Zero)
            return CountErasures(samples) == samples.Length;
        float smallCount = Vector.Sum(smalls), lowCount = Vector.Sum(lows), modestCount = Vector.Sum(modests);
        return scale < MostScale && !Vector.GreaterThanAny(largest, Limit(FarOut, scale)) && lowCount <= MostLow * samples.Length
            && smallCount <= SmallOfLow * lowCount + ChanceOfLow * MathF.Sqrt(lowCount)
            && smallCount <= SmallOfModest * modestCount + ChanceOfModest * MathF.Sqrt(modestCount);
    }

    /// <summary>The top halves of two vectors of floats, in no order, without their signs and with zero for NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<short> Sizes(Vector<uint> first, Vector<uint> second)
    {
        Vector<short> sizes = Vector.AsVectorInt16((first >>> 16) | (second & new Vector<uint>(0xFFFF0000))) & new Vector<short>(short.MaxValue);
        return Vector.AndNot(sizes, Vector.GreaterThan(sizes, new(Infinity)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<short> Limit(float size, float scale) => new((short)Math.Min(BitConverter.SingleToInt32Bits(size / scale) >> 16, Infinity - 1));
}
