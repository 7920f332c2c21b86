using System.ComponentModel;

namespace ConvCodes.Kernels;

/// <summary>For generated code only. The pieces of which trellis kernels are made. A tie goes to the lower previous state.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Butterflies
{
    /// <summary>
    /// Takes all states three steps on, eight at a time in registers. Each metric carries in its low bits the three inputs that are about
    /// to drop out, so a minimum both settles a tie and passes on the survivor, and no comparison is needed.
    /// </summary>
    /// <param name="before">The metrics of all states.</param>
    /// <param name="after">Receives the new ones.</param>
    /// <param name="costs">The cost of every label, for each of the three steps.</param>
    /// <param name="survivors">Receives two vectors for each group of eight, with a nibble for each new state.</param>
    /// <param name="groupLabels">What each group's shared state bits give at the three steps, a byte each from the lowest.</param>
    /// <param name="outputs">The bits in a label.</param>
    /// <param name="newest">The outputs that tap the delays 0, 1 and 2, a byte each.</param>
    /// <param name="oldest">Those that tap the last, the second last and the third last.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Pass<TLanes, TVector>(
        ref TVector before, ref TVector after, ref TVector costs, ref TVector survivors, ReadOnlySpan<int> groupLabels, int outputs, int newest, int oldest)
        where TLanes : struct, IMetricLanes<TVector>
        where TVector : unmanaged =>
        Pass<TLanes, TVector>(ref before, ref after, ref costs, ref survivors, groupLabels, new PassTaps(outputs, newest, oldest));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Pass<TLanes, TVector>(
        ref TVector before, ref TVector after, ref TVector costs, ref TVector survivors, ReadOnlySpan<int> groupLabels, PassTaps taps)
        where TLanes : struct, IMetricLanes<TVector>
        where TVector : unmanaged
    {
        // The groups stay a loop: unrolled too, they would outgrow the processor's cache of decoded instructions.
        foreach (int labels in groupLabels)
        {
            Octet<TLanes, TVector>(ref before, ref after, ref costs, ref survivors, groupLabels.Length, labels, taps);
            before = ref Unsafe.Add(ref before, 8);
            after = ref Unsafe.Add(ref after, 1);
            survivors = ref Unsafe.Add(ref survivors, 2);
        }
    }

    /// <summary>Lets a state's next branch compete with its best so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Compete<TLanes, TVector>(ref TVector best, ref TVector choice, TVector candidate, int branch)
        where TLanes : struct, IMetricLanes<TVector>
        where TVector : unmanaged
    {
        TVector least = TLanes.Min(best, candidate);
        choice = TLanes.IfEqual(least, best, choice, TLanes.Broadcast(branch));
        best = least;
    }

    /// <summary>The low four bits of four metrics, the first lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static TVector Nibbles<TLanes, TVector>(TVector m0, TVector m1, TVector m2, TVector m3)
        where TLanes : struct, IMetricLanes<TVector>
        where TVector : unmanaged =>
        TLanes.MaskOr(TLanes.MaskOr(m0, 15, TLanes.ShiftLeft(m1, 4)), 255, TLanes.ShiftLeft(TLanes.MaskOr(m2, 15, TLanes.ShiftLeft(m3, 4)), 8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Octet<TLanes, TVector>(
        ref TVector before, ref TVector after, ref TVector costs, ref TVector survivors, nint groups, int labels, PassTaps taps)
        where TLanes : struct, IMetricLanes<TVector>
        where TVector : unmanaged
    {
        TVector m0 = Tagged<TLanes, TVector>(ref before, 0), m1 = Tagged<TLanes, TVector>(ref before, 1),
            m2 = Tagged<TLanes, TVector>(ref before, 2), m3 = Tagged<TLanes, TVector>(ref before, 3);
        TVector m4 = Tagged<TLanes, TVector>(ref before, 4), m5 = Tagged<TLanes, TVector>(ref before, 5),
            m6 = Tagged<TLanes, TVector>(ref before, 6), m7 = Tagged<TLanes, TVector>(ref before, 7);

        // Step r replaces bit r of a register's number, a dropped input, by a new one. The other two bits pick the butterfly's label.
        Step<TLanes, TVector>(ref m0, ref m1, ref m2, ref m3, ref m4, ref m5, ref m6, ref m7,
            ref costs, labels & 255, taps.SecondLast, taps.ThirdLast, taps);
        Step<TLanes, TVector>(ref m0, ref m2, ref m1, ref m3, ref m4, ref m6, ref m5, ref m7,
            ref Unsafe.Add(ref costs, 1 << taps.Outputs), (labels >> 8) & 255, taps.Second, taps.SecondLast, taps);
        Step<TLanes, TVector>(ref m0, ref m4, ref m1, ref m5, ref m2, ref m6, ref m3, ref m7,
            ref Unsafe.Add(ref costs, 2 << taps.Outputs), labels >> 16, taps.Third, taps.Second, taps);

        Store<TLanes, TVector>(ref after, groups, ref survivors, m0, m1, m2, m3);
        Store<TLanes, TVector>(ref Unsafe.Add(ref after, 4 * groups), groups, ref Unsafe.Add(ref survivors, 1), m4, m5, m6, m7);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Tagged<TLanes, TVector>(ref TVector metrics, int tag)
        where TLanes : struct, IMetricLanes<TVector>
        where TVector : unmanaged => TLanes.MaskOr(Unsafe.Add(ref metrics, tag), ~7, TLanes.Broadcast(tag));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step<TLanes, TVector>(
        ref TVector a0, ref TVector a1, ref TVector b0, ref TVector b1, ref TVector c0, ref TVector c1, ref TVector d0, ref TVector d1,
        ref TVector costs, int label, int lowTaps, int highTaps, PassTaps taps)
        where TLanes : struct, IMetricLanes<TVector>
        where TVector : unmanaged
    {
        // Scaled to bytes once, so that where the labels are not constants each cost takes one XOR to address.
        nuint size = (nuint)Unsafe.SizeOf<TVector>(), first = (uint)label * size, low = (uint)lowTaps * size, high = (uint)highTaps * size;
        nuint entering = (uint)taps.First * size, leaving = (uint)taps.Last * size;
        Butterfly<TLanes, TVector>(ref a0, ref a1, ref costs, first, 0, entering, leaving);
        Butterfly<TLanes, TVector>(ref b0, ref b1, ref costs, first, low, entering, leaving);
        Butterfly<TLanes, TVector>(ref c0, ref c1, ref costs, first, high, entering, leaving);
        Butterfly<TLanes, TVector>(ref d0, ref d1, ref costs, first, low ^ high, entering, leaving);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Butterfly<TLanes, TVector>(ref TVector zero, ref TVector one, ref TVector costs, nuint label, nuint taps, nuint newest, nuint oldest)
        where TLanes : struct, IMetricLanes<TVector>
        where TVector : unmanaged
    {
        // The taps are combined first: where they are constants, equal costs then have equal addresses and are loaded once.
        TVector next = TLanes.Min(TLanes.Add(zero, Unsafe.AddByteOffset(ref costs, label ^ taps)),
            TLanes.Add(one, Unsafe.AddByteOffset(ref costs, label ^ (taps ^ oldest))));
        one = TLanes.Min(TLanes.Add(zero, Unsafe.AddByteOffset(ref costs, label ^ (taps ^ newest))),
            TLanes.Add(one, Unsafe.AddByteOffset(ref costs, label ^ (taps ^ (newest ^ oldest)))));
        zero = next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<TLanes, TVector>(ref TVector metrics, nint stride, ref TVector survivors, TVector m0, TVector m1, TVector m2, TVector m3)
        where TLanes : struct, IMetricLanes<TVector>
        where TVector : unmanaged
    {
        metrics = m0;
        Unsafe.Add(ref metrics, stride) = m1;
        Unsafe.Add(ref metrics, 2 * stride) = m2;
        Unsafe.Add(ref metrics, 3 * stride) = m3;
        survivors = Nibbles<TLanes, TVector>(m0, m1, m2, m3);
    }
}
