using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ConvCodes.Decoders.SoftOutput;

/// <summary>The runtime's own vectors, of 128 or 256 bits. With doubles, <see cref="Load"/> reads a whole vector of floats and uses half.</summary>
internal readonly unsafe struct RealLanes<T> : IRealLanes<Vector<T>> where T : unmanaged
{
    public static int Count => Vector<T>.Count;

    private static bool IsAvxOfFloats
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Avx.IsSupported && typeof(T) == typeof(float) && Vector<float>.Count == Vector256<float>.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Broadcast(double value) =>
        typeof(T) == typeof(float) ? new Vector<float>((float)value).As<float, T>() : new Vector<double>(value).As<double, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Load(float* values)
    {
        Vector<T> value = typeof(T) == typeof(float) ? Vector.Load((T*)values) : Vector.WidenLower(Vector.Load(values)).As<double, T>();
        return value & Vector.Equals(value, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<T> value, float* values)
    {
        if (typeof(T) == typeof(float))
            value.Store((T*)values);
        else if (Vector<double>.Count == Vector128<float>.Count)
            Vector.Narrow(value.As<T, double>(), default).AsVector128().Store(values);
        else
            *(long*)values = Vector.Narrow(value.As<T, double>(), default).As<float, long>()[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Add(Vector<T> left, Vector<T> right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Subtract(Vector<T> left, Vector<T> right) => left - right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Multiply(Vector<T> left, Vector<T> right) => left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Divide(Vector<T> left, Vector<T> right) => left / right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Abs(Vector<T> value) => Vector.Abs(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> IfZero(Vector<T> value, Vector<T> zero, Vector<T> other) =>
        Vector.ConditionalSelect(Vector.Equals(value, Vector<T>.Zero), zero, other);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyPositive(Vector<T> value) => Vector.GreaterThanAny(value, Vector<T>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> AddBits(Vector<T> left, Vector<T> right) => typeof(T) == typeof(float)
        ? (left.As<T, int>() + right.As<T, int>()).As<int, T>()
        : (left.As<T, long>() + right.As<T, long>()).As<long, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> SubtractBits(Vector<T> left, Vector<T> right) => typeof(T) == typeof(float)
        ? (left.As<T, int>() - right.As<T, int>()).As<int, T>()
        : (left.As<T, long>() - right.As<T, long>()).As<long, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> ToExponent(Vector<T> value) => typeof(T) == typeof(float)
        ? (value.As<T, int>() << Reals.FloatFractionBits).As<int, T>()
        : (value.As<T, long>() << Reals.DoubleFractionBits).As<long, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> FromExponent(Vector<T> value) => typeof(T) == typeof(float)
        ? (value.As<T, int>() >> Reals.FloatFractionBits).As<int, T>()
        : (value.As<T, long>() >> Reals.DoubleFractionBits).As<long, T>();

    // On x86 the runtime's own minimum takes several instructions, to order zeros and NaNs.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Min(Vector<T> left, Vector<T> right) => IsAvxOfFloats
        ? Avx.Min(left.AsVector256().AsSingle(), right.AsVector256().AsSingle()).As<float, T>().AsVector()
        : Vector.Min(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Max(Vector<T> left, Vector<T> right) => IsAvxOfFloats
        ? Avx.Max(left.AsVector256().AsSingle(), right.AsVector256().AsSingle()).As<float, T>().AsVector()
        : Vector.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> MinOfSizes(Vector<T> left, Vector<T> right) =>
        typeof(T) == typeof(float) ? Vector.Min(left.As<T, int>(), right.As<T, int>()).As<int, T>() : Min(left, right);
}
