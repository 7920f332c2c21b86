using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

using static System.Runtime.CompilerServices.MethodImplOptions;
using Metrics = System.Runtime.Intrinsics.Vector128<ushort>;

namespace ConvCodes.Kernels;

/// <summary>SSSE3 and later, or Arm's Advanced SIMD.</summary>
internal readonly struct MetricLanes128 : IStateLanes<Metrics>
{
    public static bool IsSupported => ByteLanes128.IsSupported;

    public static int Count => 8;

    public static int MaxValue => ushort.MaxValue;

    [MethodImpl(AggressiveInlining)]
    public static Metrics Broadcast(int value) => Vector128.Create((ushort)value);

    [MethodImpl(AggressiveInlining)]
    public static Metrics Load(ref byte values) =>
        Vector128.WidenLower(Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<long>(ref values)).AsSByte()).AsUInt16();

    public static Metrics Add(Metrics left, Metrics right) => left + right;

    public static Metrics Subtract(Metrics left, Metrics right) => left - right;

    public static Metrics Min(Metrics left, Metrics right) => Vector128.Min(left, right);

    [MethodImpl(AggressiveInlining)]
    public static Metrics NegativePart(Metrics value) => Vector128.Min(value.AsInt16(), Vector128<short>.Zero).AsUInt16();

    public static Metrics ExclusiveOr(Metrics left, Metrics right) => left ^ right;

    public static Metrics ShiftLeft(Metrics value, int count) => value << count;

    public static Metrics ShiftRight(Metrics value, int count) => value >>> count;

    [MethodImpl(AggressiveInlining)]
    public static Metrics MaskOr(Metrics value, int mask, Metrics other) => (value & Vector128.Create((ushort)mask)) | other;

    [MethodImpl(AggressiveInlining)]
    public static Metrics IfEqual(Metrics left, Metrics right, Metrics same, Metrics different) =>
        Vector128.ConditionalSelect(Vector128.Equals(left, right), same, different);

    [MethodImpl(AggressiveInlining)]
    public static void Zip(Metrics even, Metrics odd, Metrics order, ref Metrics low, ref Metrics high) => (low, high) = Sse2.IsSupported
        ? (Sse2.UnpackLow(even, odd), Sse2.UnpackHigh(even, odd))
        : (AdvSimd.Arm64.ZipLow(even, odd), AdvSimd.Arm64.ZipHigh(even, odd));

    [MethodImpl(AggressiveInlining)]
    public static void StoreEqual(Metrics left, Metrics right, Metrics otherLeft, Metrics otherRight, ref byte bits)
    {
        Unsafe.WriteUnaligned(ref bits, (ushort)Vector128.Narrow(Vector128.Equals(left, right), Vector128.Equals(otherLeft, otherRight))
            .ExtractMostSignificantBits());
    }
}
