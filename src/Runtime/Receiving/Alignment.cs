using System.Buffers.Binary;
using System.Numerics;

namespace ConvCodes.Receiving;

/// <summary>Which neighbours trade places. An input may start on a Q value, so a pair may start at an odd place.</summary>
internal enum Swap
{
    None,
    EvenPairs,
    OddPairs,
}

/// <summary>Which values are negated. With the swaps, these give every rotation and mirror image of QPSK.</summary>
[Flags]
internal enum Negation
{
    None = 0,
    Even = 1,
    Odd = 2,
    All = Even | Odd,
}

/// <summary>One way in which a code may lie in the input.</summary>
/// <param name="Code">The code.</param>
/// <param name="Phase">A place in the input at which a puncturing period starts.</param>
/// <param name="Swap">What is undone first.</param>
/// <param name="Negation">What is undone next.</param>
internal sealed record Alignment(Candidate Code, int Phase, Swap Swap, Negation Negation)
{
    /// <summary>
    /// Where a decoder starts that is to join at a place: at a period, and so early that erasures lead it from the zero state to any other.
    /// </summary>
    public long OriginFor(long place)
    {
        long latest = place - Code.LeadIn;
        int period = Code.Pattern.SentPerPeriod;
        return latest - ((latest - Phase) % period + period) % period;
    }

    /// <summary>Gives the values from a place on as they were sent, with erasures outside the places from one to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(Tape<sbyte> input, long start, Span<sbyte> values, long from, long to)
    {
        int first = (int)Math.Clamp(from - start, 0, values.Length);
        int end = (int)Math.Clamp(Math.Min(to, input.End) - start, first, values.Length);
        values[..first].Clear();
        values[end..].Clear();
        if (first == end)
            return;
        start += first;
        values = values[first..end];
        if (Swap == Swap.None)
            input.Slice(start, values.Length).CopyTo(values);
        else
            ReadSwapped(input, start, values);
        if (Negation != Negation.None)
            Negate(values, Seen(Negation, start));
    }

    /// <summary>The input that reads as these values from <see cref="Phase"/> on.</summary>
    public Tape<sbyte> Send(ReadOnlySpan<sbyte> values)
    {
        Tape<sbyte> negated = new(), input = new();
        int length = Phase + values.Length;
        values.CopyTo(negated.Room(length)[Phase..]);
        negated.Advance(length);
        Negate(negated.Slice(0, length), Negation);
        (this with { Negation = Negation.None }).Read(negated, 0, input.Room(length), 0, length);
        input.Advance(length);
        return input;
    }

    /// <summary>A negation as it looks to one who counts places from an origin.</summary>
    public static Negation Seen(Negation negation, long origin) =>
        (origin & 1) == 1 && negation is (Negation.Even or Negation.Odd) ? negation ^ Negation.All : negation;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Negate(Span<sbyte> values, Negation negation)
    {
        ReadOnlySpan<sbyte> pair = [(sbyte)-((int)negation & 1), (sbyte)-((int)negation >> 1)];
        Vector<sbyte> flips = Vector.AsVectorSByte(new Vector<short>(MemoryMarshal.Cast<sbyte, short>(pair)[0]));
        foreach (ref Vector<sbyte> vector in MemoryMarshal.Cast<sbyte, Vector<sbyte>>(values))
            vector = (vector ^ flips) - flips;
        for (int i = values.Length - values.Length % Vector<sbyte>.Count; i < values.Length; i++)
            values[i] = (sbyte)((values[i] ^ pair[i & 1]) - pair[i & 1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadSwapped(Tape<sbyte> input, long start, Span<sbyte> values)
    {
        if ((start & 1) != (Swap == Swap.OddPairs ? 1 : 0))
        {
            values[0] = start > 0 ? input[start - 1] : default;
            values = values[1..];
            start++;
        }
        BinaryPrimitives.ReverseEndianness(
            MemoryMarshal.Cast<sbyte, short>(input.Slice(start, values.Length)), MemoryMarshal.Cast<sbyte, short>(values));
        if (values.Length % 2 == 1)
            values[^1] = start + values.Length < input.End ? input[start + values.Length] : default;
    }
}
