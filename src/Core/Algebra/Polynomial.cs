using System.Text;

namespace ConvCodes;

/// <summary>An immutable polynomial in the delay D over a finite ring.</summary>
public sealed class Polynomial : IEquatable<Polynomial>
{
    private readonly int[] _coefficients;

    /// <summary>Makes a polynomial from its coefficients' symbol numbers, the constant term first.</summary>
    public Polynomial(FiniteRing ring, IEnumerable<int> coefficients)
        : this(Guard.NotNull(coefficients).Select(Guard.NotNull(ring).Checked).ToArray(), ring)
    {
    }

    private Polynomial(int[] coefficients, FiniteRing ring)
    {
        int length = coefficients.Length;
        while (length > 0 && coefficients[length - 1] == 0)
            length--;
        Array.Resize(ref coefficients, length);
        (Ring, _coefficients) = (ring, coefficients);
    }

    /// <summary>The ring of the coefficients.</summary>
    public FiniteRing Ring { get; }

    /// <summary>The highest power present; −1 for the zero polynomial.</summary>
    public int Degree => _coefficients.Length - 1;

    /// <summary>The number of nonzero coefficients.</summary>
    public int Weight => _coefficients.Count(c => c != 0);

    /// <summary>Whether this is the zero polynomial.</summary>
    public bool IsZero => _coefficients.Length == 0;

    internal bool IsOne => _coefficients is [1];

    /// <summary>The lowest power present; <see cref="int.MaxValue"/> for zero.</summary>
    internal int Delay => IsZero ? int.MaxValue : Array.FindIndex(_coefficients, c => c != 0);

    internal int Leading => this[Degree];

    internal ReadOnlySpan<int> Span => _coefficients;

    /// <summary>The coefficient of a power; zero for a power that is absent.</summary>
    public int this[int power] => (uint)power < (uint)_coefficients.Length ? _coefficients[power] : 0;

    /// <summary>The sum.</summary>
    public static Polynomial operator +(Polynomial left, Polynomial right) => Guard.NotNull(left).Plus(1, right);

    /// <summary>The difference.</summary>
    public static Polynomial operator -(Polynomial left, Polynomial right) => Guard.NotNull(left).Plus(left.Ring.Negative(1), right);

    /// <summary>The product.</summary>
    public static Polynomial operator *(Polynomial left, Polynomial right)
    {
        FiniteRing ring = Guard.NotNull(left).SharedRing(right);
        if (left.IsZero || right.IsOne)
            return left;
        if (right.IsZero || left.IsOne)
            return right;
        int[] product = new int[left.Degree + right.Degree + 1];
        for (int i = 0; i <= left.Degree; i++)
            ring.MultiplyAdd(left[i], right.Span, product.AsSpan(i));
        return Own(ring, product);
    }

    /// <inheritdoc/>
    public bool Equals(Polynomial? other) => other is not null && Span.SequenceEqual(other.Span) && Ring.Equals(other.Ring);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    /// <inheritdoc/>
    public override int GetHashCode() => _coefficients.Aggregate(Ring.Size, (hash, c) => hash * 31 + c);

    /// <summary>Writes the polynomial in rising powers of D, without spaces.</summary>
    public override string ToString() => ToString("D");

    /// <summary>Writes the polynomial in rising powers of the given variable, without spaces.</summary>
    public string ToString(string variable) => ToString(variable, 0);

    internal string ToString(string variable, int lowestPower)
    {
        var text = new StringBuilder();
        for (int i = 0; i <= Degree; i++)
        {
            if (this[i] == 0)
                continue;
            int power = i + lowestPower;
            string coefficient = Ring.Format(this[i]);
            text.Append(text.Length == 0 ? "" : "+")
                .Append(power == 0 ? coefficient : this[i] == 1 ? "" : coefficient.Contains('+') ? $"({coefficient})" : coefficient)
                .Append(power == 0 ? "" : power == 1 ? variable : Invariant($"{variable}^{power}"));
        }
        return IsZero ? "0" : text.ToString();
    }

    /// <summary>Wraps an array that nobody else changes, unchecked.</summary>
    internal static Polynomial Own(FiniteRing ring, int[] coefficients) => new(coefficients, ring);

    internal static Polynomial Zero(FiniteRing ring) => Own(ring, []);

    internal static Polynomial One(FiniteRing ring) => Own(ring, [1]);

    internal static Polynomial Constant(FiniteRing ring, int value) => Own(ring, [value]);

    internal static Polynomial Monomial(FiniteRing ring, int coefficient, int power) => Constant(ring, coefficient).Shift(power);

    /// <summary>The monic greatest common divisor, over a field.</summary>
    internal static Polynomial Gcd(Polynomial a, Polynomial b)
    {
        while (!b.IsZero)
            (a, b) = (b, a.Remainder(b));
        return a.Scale(a.Ring.Reciprocal(a.Leading));
    }

    /// <summary>A vector's symbols in time order: all constant terms, then all coefficients of D, and so on.</summary>
    internal static int[] Interleave(Polynomial[] vector)
    {
        int[] symbols = new int[vector.Length == 0 ? 0 : vector.Length * (vector.Max(entry => entry.Degree) + 1)];
        for (int i = 0; i < symbols.Length; i++)
            symbols[i] = vector[i % vector.Length][i / vector.Length];
        return symbols;
    }

    /// <summary>The inverse of <see cref="Interleave"/>.</summary>
    internal static Polynomial[] Deinterleave(FiniteRing ring, ReadOnlySpan<int> symbols, int width)
    {
        var vector = new Polynomial[width];
        for (int j = 0; j < width; j++)
        {
            int[] coefficients = new int[(symbols.Length - j + width - 1) / width];
            for (int t = 0; t < coefficients.Length; t++)
                coefficients[t] = symbols[t * width + j];
            vector[j] = Own(ring, coefficients);
        }
        return vector;
    }

    internal Polynomial Scale(int factor) => factor == 1 ? this : Map(Ring, c => Ring.Product(factor, c));

    /// <summary>Multiplies by a power of D; a negative power drops the terms that fall off.</summary>
    internal Polynomial Shift(int power) => power == 0 || IsZero ? this
        : Own(Ring, power > 0 ? [.. new int[power], .. _coefficients] : [.. _coefficients.Skip(-power)]);

    /// <summary>D^degree · f(1/D).</summary>
    internal Polynomial Reverse(int degree) => Own(Ring, [.. Enumerable.Range(0, degree + 1).Select(i => this[degree - i])]);

    internal Polynomial Map(FiniteRing ring, Func<int, int> map) => Own(ring, Array.ConvertAll(_coefficients, c => map(c)));

    /// <summary>Long division; the divisor's leading coefficient must be a unit.</summary>
    internal (Polynomial Quotient, Polynomial Remainder) DivRem(Polynomial divisor)
    {
        int inverse = Ring.Inverse(divisor.Leading);
        int[] rest = Span.ToArray(), quotient = new int[Math.Max(0, Degree - divisor.Degree + 1)];
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            quotient[i] = Ring.Product(rest[i + divisor.Degree], inverse);
            Ring.MultiplyAdd(Ring.Negative(quotient[i]), divisor.Span, rest.AsSpan(i));
        }
        return (Own(Ring, quotient), Own(Ring, rest));
    }

    internal Polynomial Remainder(Polynomial divisor) => DivRem(divisor).Remainder;

    /// <summary>The first terms of the power series this / divisor; the divisor's constant term must be a unit.</summary>
    internal Polynomial DivideSeries(Polynomial divisor, int terms)
    {
        int inverse = Ring.Inverse(divisor[0]);
        int[] rest = new int[Math.Max(Degree + 1, terms + divisor.Degree)], quotient = new int[terms];
        Span.CopyTo(rest);
        for (int i = 0; i < terms; i++)
        {
            quotient[i] = Ring.Product(rest[i], inverse);
            Ring.MultiplyAdd(Ring.Negative(quotient[i]), divisor.Span, rest.AsSpan(i));
        }
        return Own(Ring, quotient);
    }

    /// <summary>The exact quotient of no higher degree, or null; the divisor's lowest coefficient must be a unit.</summary>
    internal Polynomial? DivideExactly(Polynomial divisor)
    {
        Polynomial quotient = Shift(-divisor.Delay).DivideSeries(divisor.Shift(-divisor.Delay), Degree + 1);
        return (quotient * divisor).Equals(this) ? quotient : null;
    }

    internal Polynomial PowModulo(long exponent, Polynomial modulus)
    {
        Polynomial result = One(Ring).Remainder(modulus), square = Remainder(modulus);
        for (; exponent > 0; exponent /= 2, square = (square * square).Remainder(modulus))
        {
            if (exponent % 2 == 1)
                result = (result * square).Remainder(modulus);
        }
        return result;
    }

    private Polynomial Plus(int factor, Polynomial other)
    {
        FiniteRing ring = SharedRing(other);
        if (other.IsZero)
            return this;
        int[] sum = new int[Math.Max(Degree, other.Degree) + 1];
        Span.CopyTo(sum);
        ring.MultiplyAdd(factor, other.Span, sum);
        return Own(ring, sum);
    }

    private FiniteRing SharedRing(Polynomial other) => Ring.Equals(Guard.NotNull(other).Ring)
        ? Ring
        : throw new ArgumentException($"One polynomial is over {Ring} and the other over {other.Ring}.", nameof(other));
}
