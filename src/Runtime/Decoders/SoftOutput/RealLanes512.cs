using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ConvCodes.Decoders.SoftOutput;

/// <summary>AVX-512.</summary>
internal readonly unsafe struct RealLanes512<T> : IRealLanes<Vector512<T>> where T : unmanaged
{
    public static int Count => Vector512<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Broadcast(double value) =>
        typeof(T) == typeof(float) ? Vector512.Create((float)value).As<float, T>() : Vector512.Create(value).As<double, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Load(float* values)
    {
        Vector512<T> value = typeof(T) == typeof(float)
            ? Vector512.Load((T*)values)
            : Avx512F.ConvertToVector512Double(Vector256.Load(values)).As<double, T>();
        return Vector512.ConditionalSelect(Vector512.Equals(value, value), value, default);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector512<T> value, float* values)
    {
        if (typeof(T) == typeof(float))
            value.Store((T*)values);
        else
            Avx512F.ConvertToVector256Single(value.AsDouble()).Store(values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Add(Vector512<T> left, Vector512<T> right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Subtract(Vector512<T> left, Vector512<T> right) => left - right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Multiply(Vector512<T> left, Vector512<T> right) => left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Divide(Vector512<T> left, Vector512<T> right) => left / right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Abs(Vector512<T> value) => Vector512.Abs(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> IfZero(Vector512<T> value, Vector512<T> zero, Vector512<T> other) =>
        Vector512.ConditionalSelect(Vector512.Equals(value, Vector512<T>.Zero), zero, other);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyPositive(Vector512<T> value) => Vector512.GreaterThanAny(value, Vector512<T>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> AddBits(Vector512<T> left, Vector512<T> right) => typeof(T) == typeof(float)
        ? (left.As<T, int>() + right.As<T, int>()).As<int, T>()
        : (left.As<T, long>() + right.As<T, long>()).As<long, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> SubtractBits(Vector512<T> left, Vector512<T> right) => typeof(T) == typeof(float)
        ? (left.As<T, int>() - right.As<T, int>()).As<int, T>()
        : (left.As<T, long>() - right.As<T, long>()).As<long, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> ToExponent(Vector512<T> value) => typeof(T) == typeof(float)
        ? (value.As<T, int>() << Reals.FloatFractionBits).As<int, T>()
        : (value.As<T, long>() << Reals.DoubleFractionBits).As<long, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> FromExponent(Vector512<T> value) => typeof(T) == typeof(float)
        ? (value.As<T, int>() >> Reals.FloatFractionBits).As<int, T>()
        : (value.As<T, long>() >> Reals.DoubleFractionBits).As<long, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Min(Vector512<T> left, Vector512<T> right) => typeof(T) == typeof(float)
        ? Avx512F.Min(left.AsSingle(), right.AsSingle()).As<float, T>()
        : Avx512F.Min(left.AsDouble(), right.AsDouble()).As<double, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Max(Vector512<T> left, Vector512<T> right) => typeof(T) == typeof(float)
        ? Avx512F.Max(left.AsSingle(), right.AsSingle()).As<float, T>()
        : Avx512F.Max(left.AsDouble(), right.AsDouble()).As<double, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> MinOfSizes(Vector512<T> left, Vector512<T> right) =>
        typeof(T) == typeof(float) ? Vector512.Min(left.AsInt32(), right.AsInt32()).As<int, T>() : Min(left, right);
}
