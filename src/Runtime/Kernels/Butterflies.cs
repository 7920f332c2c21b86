using System.ComponentModel;

namespace ConvCodes.Kernels;

/// <summary>For generated code only. The pieces of which trellis kernels are made. A tie goes to the lower previous state.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Butterflies
{
    /// <summary>
    /// Takes the eight states from 8·group three steps on, in registers. Each metric carries in its low bits the three inputs that are
    /// about to drop out, so a minimum both settles a tie and passes on the survivor, and no comparison is needed.
    /// </summary>
    /// <param name="before">The metrics of all states.</param>
    /// <param name="after">Receives eight of the new ones.</param>
    /// <param name="costs">The cost of every label, for each of the three steps.</param>
    /// <param name="survivors">Receives two vectors for the group, with a nibble for each new state.</param>
    /// <param name="group">Which eight.</param>
    /// <param name="groups">The number of states over eight.</param>
    /// <param name="outputs">The bits in a label.</param>
    /// <param name="labels">What the group's shared state bits give at the three steps, a byte each from the lowest.</param>
    /// <param name="newest">The outputs that tap the delays 0, 1 and 2, likewise.</param>
    /// <param name="oldest">Those that tap the last, the second last and the third last.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Octet<TLanes, TVector>(
        ref TVector before, ref TVector after, ref TVector costs, ref TVector survivors, int group, int groups, int outputs, int labels, int newest, int oldest)
        where TLanes : struct, IMetricLanes<TVector>
        where TVector : unmanaged
    {
        TVector m0 = Tagged<TLanes, TVector>(ref before, 8 * group, 0), m1 = Tagged<TLanes, TVector>(ref before, 8 * group, 1);
        TVector m2 = Tagged<TLanes, TVector>(ref before, 8 * group, 2), m3 = Tagged<TLanes, TVector>(ref before, 8 * group, 3);
        TVector m4 = Tagged<TLanes, TVector>(ref before, 8 * group, 4), m5 = Tagged<TLanes, TVector>(ref before, 8 * group, 5);
        TVector m6 = Tagged<TLanes, TVector>(ref before, 8 * group, 6), m7 = Tagged<TLanes, TVector>(ref before, 8 * group, 7);

        // Step r replaces bit r of a register's number, a dropped input, by a new one. The other two bits pick the butterfly's label.
        Step<TLanes, TVector>(ref m0, ref m1, ref m2, ref m3, ref m4, ref m5, ref m6, ref m7,
            ref costs, labels & 255, (oldest >> 8) & 255, oldest >> 16, newest & 255, oldest & 255);
        Step<TLanes, TVector>(ref m0, ref m2, ref m1, ref m3, ref m4, ref m6, ref m5, ref m7,
            ref Unsafe.Add(ref costs, 1 << outputs), (labels >> 8) & 255, (newest >> 8) & 255, (oldest >> 8) & 255, newest & 255, oldest & 255);
        Step<TLanes, TVector>(ref m0, ref m4, ref m1, ref m5, ref m2, ref m6, ref m3, ref m7,
            ref Unsafe.Add(ref costs, 2 << outputs), labels >> 16, newest >> 16, (newest >> 8) & 255, newest & 255, oldest & 255);

        Store<TLanes, TVector>(ref Unsafe.Add(ref after, group), groups, ref Unsafe.Add(ref survivors, 2 * group), m0, m1, m2, m3);
        Store<TLanes, TVector>(ref Unsafe.Add(ref after, group + 4 * groups), groups, ref Unsafe.Add(ref survivors, 2 * group + 1), m4, m5, m6, m7);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Tagged<TLanes, TVector>(ref TVector metrics, int first, int tag)
        where TLanes : struct, IMetricLanes<TVector>
        where TVector : unmanaged => TLanes.MaskOr(Unsafe.Add(ref metrics, first + tag), ~7, TLanes.Broadcast(tag));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step<TLanes, TVector>(
        ref TVector a0, ref TVector a1, ref TVector b0, ref TVector b1, ref TVector c0, ref TVector c1, ref TVector d0, ref TVector d1,
        ref TVector costs, int label, int lowTaps, int highTaps, int newest, int oldest)
        where TLanes : struct, IMetricLanes<TVector>
        where TVector : unmanaged
    {
        // Scaled to bytes once, so that where the labels are not constants each cost takes one XOR to address.
        nuint size = (nuint)Unsafe.SizeOf<TVector>(), first = (uint)label * size, low = (uint)lowTaps * size, high = (uint)highTaps * size;
        nuint entering = (uint)newest * size, leaving = (uint)oldest * size;
        Butterfly<TLanes, TVector>(ref a0, ref a1, ref costs, first, entering, leaving);
        Butterfly<TLanes, TVector>(ref b0, ref b1, ref costs, first ^ low, entering, leaving);
        Butterfly<TLanes, TVector>(ref c0, ref c1, ref costs, first ^ high, entering, leaving);
        Butterfly<TLanes, TVector>(ref d0, ref d1, ref costs, first ^ low ^ high, entering, leaving);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Butterfly<TLanes, TVector>(ref TVector zero, ref TVector one, ref TVector costs, nuint label, nuint newest, nuint oldest)
        where TLanes : struct, IMetricLanes<TVector>
        where TVector : unmanaged
    {
        TVector next = TLanes.Min(TLanes.Add(zero, Unsafe.AddByteOffset(ref costs, label)), TLanes.Add(one, Unsafe.AddByteOffset(ref costs, label ^ oldest)));
        one = TLanes.Min(TLanes.Add(zero, Unsafe.AddByteOffset(ref costs, label ^ newest)), TLanes.Add(one, Unsafe.AddByteOffset(ref costs, label ^ newest ^ oldest)));
        zero = next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<TLanes, TVector>(ref TVector metrics, int stride, ref TVector survivors, TVector m0, TVector m1, TVector m2, TVector m3)
        where TLanes : struct, IMetricLanes<TVector>
        where TVector : unmanaged
    {
        metrics = m0;
        Unsafe.Add(ref metrics, stride) = m1;
        Unsafe.Add(ref metrics, 2 * stride) = m2;
        Unsafe.Add(ref metrics, 3 * stride) = m3;
        survivors = TLanes.MaskOr(TLanes.MaskOr(m0, 15, TLanes.ShiftLeft(m1, 4)), 255, TLanes.ShiftLeft(TLanes.MaskOr(m2, 15, TLanes.ShiftLeft(m3, 4)), 8));
    }
}
