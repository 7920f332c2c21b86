using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ConvCodes.Receiving;

/// <summary>
/// Weighs a decoded path against the idea that the signs received are coin tosses. With a slope s, a value y scores
/// 1 − log2(1 + e^(−s·y)) bits, where y counts as positive if the path agrees with it. Two to the power of that score has the mean 1
/// over both signs, so noise gives one fixed path a total of b bits with a probability of at most 2^−b. The decoder chooses among 2^K
/// paths, so the evidence is the total less K. This holds for every code, level and distribution of sizes. A signal gains evidence at
/// about the channel's capacity less the code's rate, which is positive wherever decoding can work at all.
/// </summary>
internal sealed class Evidence(double rate)
{
    /// <summary>Scores are whole numbers of this many to a bit, so that one value's fits a byte.</summary>
    public const int Bit = byte.MaxValue;

    // From a slope at which a value of 127 is nearly a coin toss to one at which a value of 1 is nearly sure.
    private const int SlopesPerOctave = 4, LeastOctave = -10, MostOctave = 4, Slopes = (MostOctave - LeastOctave) * SlopesPerOctave + 1;
    private const int Row = 256;

    private static readonly byte[] Credits = Tabulate(ratio => 1 - Surprise(ratio));
    private static readonly byte[] Entropies = Tabulate(ratio => Surprise(ratio) / (1 + Math.Exp(-ratio)) + Surprise(-ratio) / (1 + Math.Exp(ratio)));
    private static readonly double[] Costs = [.. Enumerable.Range(0, Slopes).Select(slope => Bit * SlopeAt(slope) / Math.Log(2))];

    // The slope is tuned to a channel a little better than the worst that can carry the rate, since weak signals need the evidence most.
    private readonly double _entropy = (1 - rate) * (1 - rate / 2);
    private int _slope = Slopes / 2;

    /// <summary>Chooses the slope from the sizes of values alone, so that the choice says nothing about their signs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fit(ReadOnlySpan<sbyte> values)
    {
        double most = _entropy * Bit * values.Length;
        int before = _slope;
        while (_slope < Slopes - 1 && Sum(Entropies, _slope, values) > most)
            _slope++;
        if (_slope != before)
            return;
        while (_slope > 0 && Sum(Entropies, _slope - 1, values) <= most)
            _slope--;
    }

    /// <summary>The score of a path that agrees with all these values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Credit(ReadOnlySpan<sbyte> values) => Sum(Credits, _slope, values);

    /// <summary>By how much a path with this Viterbi metric scores less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Cost(long metric) => (long)(Costs[_slope] * metric);

    private static double SlopeAt(int index) => Math.Pow(2, LeastOctave + (double)index / SlopesPerOctave);

    // −log2 of the probability of a bit with this log-likelihood ratio, in a form that cannot overflow.
    private static double Surprise(double ratio) => (Math.Max(-ratio, 0) + Math.Log(1 + Math.Exp(-Math.Abs(ratio)))) / Math.Log(2);

    private static byte[] Tabulate(Func<double, double> ofRatio)
    {
        byte[] table = new byte[Slopes * Row];
        for (int i = 0; i < table.Length; i++)
            table[i] = (byte)Math.Round(Bit * ofRatio(SlopeAt(i / Row) * Math.Abs((int)(sbyte)i)));
        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Sum(byte[] table, int slope, ReadOnlySpan<sbyte> values)
    {
        ReadOnlySpan<byte> row = table.AsSpan(slope * Row, Row);
        long sum = 0;
        if (Avx512Vbmi.IsSupported)
        {
            Vector512<byte> low = Vector512.Create(row), high = Vector512.Create(row[Vector512<byte>.Count..]);
            Vector512<long> sums = default;
            for (; values.Length >= Vector512<sbyte>.Count; values = values[Vector512<sbyte>.Count..])
                sums += Avx512BW.SumAbsoluteDifferences(Avx512Vbmi.PermuteVar64x8x2(low, Avx512BW.Abs(Vector512.Create(values)), high), default).AsInt64();
            sum = Vector512.Sum(sums);
        }
        ReadOnlySpan<byte> rest = MemoryMarshal.AsBytes(values);
        for (; rest.Length >= 4; rest = rest[4..])
            sum += row[rest[0]] + row[rest[1]] + row[rest[2]] + row[rest[3]];
        foreach (byte value in rest)
            sum += row[value];
        return sum;
    }
}
