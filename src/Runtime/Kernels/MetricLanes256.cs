using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

using static System.Runtime.CompilerServices.MethodImplOptions;
using Metrics = System.Runtime.Intrinsics.Vector256<ushort>;

namespace ConvCodes.Kernels;

/// <summary>AVX2.</summary>
internal readonly struct MetricLanes256 : IStateLanes<Metrics>
{
    public static bool IsSupported => Avx2.IsSupported;

    public static int Count => 16;

    public static int MaxValue => ushort.MaxValue;

    [MethodImpl(AggressiveInlining)]
    public static Metrics Broadcast(int value) => Vector256.Create((ushort)value);

    [MethodImpl(AggressiveInlining)]
    public static Metrics Load(ref byte values) => Avx2.ConvertToVector256Int16(Vector128.LoadUnsafe(ref values).AsSByte()).AsUInt16();

    public static Metrics Add(Metrics left, Metrics right) => left + right;

    public static Metrics Subtract(Metrics left, Metrics right) => left - right;

    public static Metrics Min(Metrics left, Metrics right) => Vector256.Min(left, right);

    [MethodImpl(AggressiveInlining)]
    public static Metrics NegativePart(Metrics value) => Vector256.Min(value.AsInt16(), Vector256<short>.Zero).AsUInt16();

    public static Metrics ExclusiveOr(Metrics left, Metrics right) => left ^ right;

    public static Metrics ShiftLeft(Metrics value, int count) => value << count;

    public static Metrics ShiftRight(Metrics value, int count) => value >>> count;

    [MethodImpl(AggressiveInlining)]
    public static Metrics MaskOr(Metrics value, int mask, Metrics other) => (value & Vector256.Create((ushort)mask)) | other;

    [MethodImpl(AggressiveInlining)]
    public static Metrics IfEqual(Metrics left, Metrics right, Metrics same, Metrics different) =>
        Vector256.ConditionalSelect(Vector256.Equals(left, right), same, different);

    [MethodImpl(AggressiveInlining)]
    public static void Zip(Metrics even, Metrics odd, Metrics order, ref Metrics low, ref Metrics high)
    {
        Metrics first = Avx2.UnpackLow(even, odd), second = Avx2.UnpackHigh(even, odd);
        low = Avx2.Permute2x128(first, second, 0x20);
        high = Avx2.Permute2x128(first, second, 0x31);
    }

    [MethodImpl(AggressiveInlining)]
    public static void StoreEqual(Metrics left, Metrics right, Metrics otherLeft, Metrics otherRight, ref byte bits)
    {
        Vector256<sbyte> packed = Avx2.PackSignedSaturate(Vector256.Equals(left, right).AsInt16(), Vector256.Equals(otherLeft, otherRight).AsInt16());
        Unsafe.WriteUnaligned(ref bits, Avx2.MoveMask(Avx2.Permute4x64(packed.AsInt64(), 0xD8).AsSByte()));
    }
}
