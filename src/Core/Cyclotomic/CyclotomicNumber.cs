using System.Numerics;

namespace ConvCodes.Cyclotomic;

/// <summary>An exact complex number: a polynomial in ζ of lower degree than Φ_N over a positive denominator, in lowest terms.</summary>
internal sealed class CyclotomicNumber
{
    // An operation on small BigIntegers costs about this many of the budget's units.
    private const int IntegerCost = 12;

    /// <summary>Reduces any polynomial over any nonzero denominator. It takes the array over.</summary>
    public CyclotomicNumber(CyclotomicField field, BigInteger[] numerators, BigInteger denominator)
    {
        int[] modulus = field.Modulus;
        int length = numerators.Length, degree = modulus.Length - 1, work = length + 8;
        for (; length > 0 && (length > degree || numerators[length - 1].IsZero); length--)
        {
            BigInteger top = numerators[length - 1];
            for (int i = 0; i < degree && !top.IsZero; i++, work++)
            {
                if (modulus[i] != 0)
                    numerators[length - 1 - degree + i] -= top * modulus[i];
            }
        }
        Array.Resize(ref numerators, length);
        BigInteger common = denominator.Sign * numerators.Aggregate(BigInteger.Abs(denominator), GreatestCommonDivisor);
        (Field, Denominator) = (field, denominator / common);
        Numerators = common.IsOne ? numerators : Array.ConvertAll(numerators, numerator => numerator / common);
        BigInteger height = Numerators.Aggregate(Denominator, (most, numerator) => BigInteger.Max(most, BigInteger.Abs(numerator)));
        Words = height <= int.MaxValue ? 1 : height.ToByteArray().Length / sizeof(int) + 1;
        field.Budget.Spend((long)IntegerCost * work * Words * Words);
    }

    public CyclotomicField Field { get; }

    /// <summary>The coefficients of 1, ζ, ζ², … up to the last that is not zero.</summary>
    public BigInteger[] Numerators { get; }

    public BigInteger Denominator { get; }

    /// <summary>The size of its largest integer, in words of 32 bits.</summary>
    public int Words { get; }

    public bool IsZero => Numerators.Length == 0;

    public bool IsOne => Numerators is [{ IsOne: true }] && Denominator.IsOne;

    public static CyclotomicNumber operator +(CyclotomicNumber left, CyclotomicNumber right)
    {
        if (left.IsZero || right.IsZero)
            return left.IsZero ? right : left;
        var sum = new BigInteger[Math.Max(left.Numerators.Length, right.Numerators.Length)];
        for (int i = 0; i < left.Numerators.Length; i++)
            sum[i] = left.Numerators[i] * right.Denominator;
        for (int i = 0; i < right.Numerators.Length; i++)
            sum[i] += right.Numerators[i] * left.Denominator;
        return new(left.Field, sum, left.Denominator * right.Denominator);
    }

    public static CyclotomicNumber operator -(CyclotomicNumber value) => new(value.Field, Array.ConvertAll(value.Numerators, BigInteger.Negate), value.Denominator);

    public static CyclotomicNumber operator *(CyclotomicNumber left, CyclotomicNumber right)
    {
        if (left.IsZero || right.IsOne)
            return left;
        if (right.IsZero || left.IsOne)
            return right;
        var product = new BigInteger[left.Numerators.Length + right.Numerators.Length - 1];
        for (int i = 0; i < left.Numerators.Length; i++)
        {
            if (left.Numerators[i].IsZero)
                continue;
            left.Field.Budget.Spend((long)IntegerCost * right.Numerators.Length * left.Words * right.Words);
            for (int j = 0; j < right.Numerators.Length; j++)
                product[i + j] += left.Numerators[i] * right.Numerators[j];
        }
        return new(left.Field, product, left.Denominator * right.Denominator);
    }

    public bool IsSame(CyclotomicNumber other) => Denominator == other.Denominator && Numerators.SequenceEqual(other.Numerators);

    /// <summary>The image under ζ → ζ^power, for a power prime to N; by default the complex conjugate.</summary>
    public CyclotomicNumber Conjugate(int power = -1)
    {
        var image = new BigInteger[Field.Order];
        for (int i = 0; i < Numerators.Length; i++)
            image[Integers.Modulo(i * power, Field.Order)] = Numerators[i];
        return new(Field, image, Denominator);
    }

    /// <summary>The inverse of a number that is not zero: its other conjugates over the product of all, which is rational.</summary>
    public CyclotomicNumber Reciprocal()
    {
        CyclotomicNumber others = Field.One, norm = this;
        for (int power = Field.Order - 1; norm.Numerators.Length > 1; power--)
        {
            if (Integers.Gcd(power, Field.Order) != 1)
                continue;
            others *= Conjugate(power);
            norm = this * others;
        }
        return others * Field.Rational(norm.Denominator, norm.Numerators[0]);
    }

    /// <summary>The image in a prime field in which ζ is this root; null if the prime divides the denominator.</summary>
    public int? Residue(FiniteRing field, int root)
    {
        int Reduce(BigInteger value) => Integers.Modulo((int)(value % field.Size), field.Size);
        int value = 0, denominator = Reduce(Denominator);
        for (int i = Numerators.Length - 1; i >= 0; i--)
            value = field.Sum(field.Product(value, root), Reduce(Numerators[i]));
        return denominator == 0 ? null : field.Product(value, field.Reciprocal(denominator));
    }

    private static BigInteger GreatestCommonDivisor(BigInteger soFar, BigInteger next) =>
        soFar.IsOne || next.IsZero ? soFar : BigInteger.GreatestCommonDivisor(soFar, next);
}
