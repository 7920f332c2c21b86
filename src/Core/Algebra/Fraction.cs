namespace ConvCodes.Algebra;

/// <summary>Polynomials over one common denominator: a row of a matrix, or one for each element of a group.</summary>
internal sealed record Fraction(Polynomial[] Numerators, Polynomial Denominator)
{
    public int Degree => Math.Max(Denominator.Degree, Numerators.Max(numerator => numerator.Degree));

    public static Fraction Of(GroupRing ring, Polynomial value, int groupElement = 0)
    {
        Polynomial[] numerators = [.. Enumerable.Repeat(Polynomial.Zero(ring.Field), ring.Order)];
        numerators[groupElement] = value;
        return new(numerators, Polynomial.One(ring.Field));
    }

    public Fraction Negated() => this with { Numerators = Array.ConvertAll(Numerators, n => n.Scale(n.Ring.Negative(1))) };

    public Fraction Plus(Fraction other) => (Denominator.Equals(other.Denominator)
        ? this with { Numerators = [.. Numerators.Zip(other.Numerators, (a, b) => a + b)] }
        : new Fraction([.. Numerators.Zip(other.Numerators, (a, b) => a * other.Denominator + b * Denominator)], Denominator * other.Denominator)).Reduced();

    /// <summary>Cancels what can be cancelled, and makes the denominator's lowest coefficient 1.</summary>
    public Fraction Reduced()
    {
        if (Denominator.IsOne)
            return this;
        FiniteRing ring = Denominator.Ring;
        Polynomial common = ring.IsField ? Numerators.Aggregate(Denominator, Polynomial.Gcd)
            : Numerators.All(n => n.DivideExactly(Denominator) is not null) ? Denominator
            : Polynomial.Monomial(ring, 1, Math.Min(Denominator.Delay, Numerators.Min(n => n.Delay)));
        common = common.Scale(ring.Product(Denominator[Denominator.Delay], ring.Reciprocal(common[common.Delay])));
        return new(Array.ConvertAll(Numerators, n => n.DivideExactly(common)!), Denominator.DivideExactly(common)!);
    }
}
