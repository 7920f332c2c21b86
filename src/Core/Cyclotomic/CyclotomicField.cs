using System.Numerics;

namespace ConvCodes.Cyclotomic;

/// <summary>The rationals with ζ = exp(2πi/N). All arithmetic in it is charged to one budget.</summary>
internal sealed class CyclotomicField
{
    private readonly CyclotomicNumber?[] _roots;

    public CyclotomicField(int order, WorkBudget budget)
    {
        (Order, Budget, Modulus, _roots) = (order, budget, MinimalPolynomial(order), new CyclotomicNumber[order]);
        (Zero, One) = (Rational(0), Rational(1));
    }

    /// <summary>N.</summary>
    public int Order { get; }

    public WorkBudget Budget { get; }

    /// <summary>The cyclotomic polynomial Φ_N, the constant term first.</summary>
    public int[] Modulus { get; }

    public CyclotomicNumber Zero { get; }

    public CyclotomicNumber One { get; }

    public CyclotomicNumber Rational(BigInteger numerator) => Rational(numerator, 1);

    public CyclotomicNumber Rational(BigInteger numerator, BigInteger denominator) => new(this, [numerator], denominator);

    /// <summary>exp(2πi · power / order), for an order that divides N.</summary>
    public CyclotomicNumber Root(int power, int order)
    {
        int exponent = Integers.Modulo((long)power * (Order / order), Order);
        return _roots[exponent] ??= new(this, [.. new BigInteger[exponent], 1], 1);
    }

    // Φ_N is the product of (1 − x^d)^μ(N/d) over the divisors d, here as a power series. For N = 1 the sign differs, so N is at least 2.
    private static int[] MinimalPolynomial(int order)
    {
        int[] series = new int[Enumerable.Range(1, order).Count(k => Integers.Gcd(k, order) == 1) + 1];
        series[0] = 1;
        foreach (int divisor in Enumerable.Range(1, order).Where(d => order % d == 0))
        {
            List<(int Prime, int Exponent)> factors = Integers.Factor(order / divisor);
            if (factors.Exists(factor => factor.Exponent > 1))
                continue;
            int[] subtracted = factors.Count % 2 == 0 ? [.. series] : [];
            for (int i = divisor; i < series.Length; i++)
                series[i] += subtracted.Length > 0 ? -subtracted[i - divisor] : series[i - divisor];
        }
        return series;
    }
}
