using System.Runtime.CompilerServices;

namespace ConvCodes.Search;

/// <summary>Divides packed columns by a fixed number with one multiplication (Granlund and Montgomery's method).</summary>
internal readonly struct Divisor
{
    private readonly long _reciprocal;
    private readonly int _shift;

    public Divisor(int value)
    {
        Value = value;
        _shift = Ensemble.MostColumnBits + Bits.Log2((ulong)value - 1) + 1;
        _reciprocal = Integers.CeilingDivide(1L << _shift, value);
    }

    public int Value { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Quotient(int packed) => (int)((packed * _reciprocal) >> _shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Remainder(int packed) => packed - Quotient(packed) * Value;
}
