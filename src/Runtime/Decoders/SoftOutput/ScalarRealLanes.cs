using System.Numerics;

namespace ConvCodes.Decoders.SoftOutput;

/// <summary>One lane, for processors without vectors.</summary>
internal readonly unsafe struct ScalarRealLanes<T> : IRealLanes<T> where T : unmanaged, INumber<T>
{
    public static int Count => 1;

    private static int FractionBits => typeof(T) == typeof(float) ? Reals.FloatFractionBits : Reals.DoubleFractionBits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Broadcast(double value) => typeof(T) == typeof(float) ? Unsafe.BitCast<float, T>((float)value) : Unsafe.BitCast<double, T>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Load(float* values) => Broadcast(float.IsNaN(*values) ? 0 : *values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(T value, float* values) => *values = float.CreateTruncating(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Add(T left, T right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Subtract(T left, T right) => left - right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Multiply(T left, T right) => left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Divide(T left, T right) => left / right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Abs(T value) => T.Abs(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T IfZero(T value, T zero, T other) => value == T.Zero ? zero : other;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyPositive(T value) => value > T.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T AddBits(T left, T right) => FromBits(Bits(left) + Bits(right));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SubtractBits(T left, T right) => FromBits(Bits(left) - Bits(right));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ToExponent(T value) => FromBits(Bits(value) << FractionBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T FromExponent(T value) => FromBits(Bits(value) >> FractionBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Min(T left, T right) => left < right ? left : right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MinOfSizes(T left, T right) => Min(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Max(T left, T right) => left > right ? left : right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Bits(T value) => typeof(T) == typeof(float) ? Unsafe.BitCast<T, int>(value) : Unsafe.BitCast<T, long>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T FromBits(long bits) => typeof(T) == typeof(float) ? Unsafe.BitCast<int, T>((int)bits) : Unsafe.BitCast<long, T>(bits);
}
