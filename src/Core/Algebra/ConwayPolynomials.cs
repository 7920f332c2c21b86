using System.Collections.Concurrent;

namespace ConvCodes.Algebra;

/// <summary>Conway polynomials, computed from their definition, and the fields that they define.</summary>
internal static class ConwayPolynomials
{
    private static readonly ConcurrentDictionary<(int, int), Polynomial> Known = new();
    private static readonly ConcurrentDictionary<int, FiniteRing> Fields = new();

    /// <summary>The field of a prime-power order.</summary>
    public static FiniteRing Field(int size) => Fields.GetOrAdd(size, static size =>
    {
        (int prime, int degree) = Integers.Factor(size)[0];
        return degree == 1 ? ResidueRing.PrimeField(prime) : new ExtensionField(Of(prime, degree));
    });

    /// <summary>The least generator of a field's multiplicative group: the Conway root, or the least primitive root of a prime.</summary>
    public static int PrimitiveElement(FiniteRing field) =>
        field is ExtensionField extension ? extension.Primitive : field.Negative(Of(field.Size, 1)[0]);

    public static Polynomial Of(int prime, int degree) => Known.GetOrAdd((prime, degree), static key => Compute(key.Item1, key.Item2));

    /// <summary>Whether the element has order p^r − 1 modulo the polynomial, which also proves the polynomial irreducible.</summary>
    public static bool IsPrimitive(Polynomial element, Polynomial modulus)
    {
        int order = Integers.Pow(modulus.Ring.Size, modulus.Degree) - 1;
        return element.PowModulo(order, modulus).IsOne && Integers.Factor(order).All(f => !element.PowModulo(order / f.Prime, modulus).IsOne);
    }

    /// <summary>The monic factor of least degree, or null for an irreducible polynomial.</summary>
    public static Polynomial? FindFactor(Polynomial polynomial)
    {
        int prime = polynomial.Ring.Size;
        return Enumerable.Range(1, polynomial.Degree / 2)
            .SelectMany(degree => Enumerable.Range(0, Integers.Pow(prime, degree))
                .Select(low => Polynomial.Own(polynomial.Ring, [.. Integers.Digits(low, prime, degree), 1])))
            .FirstOrDefault(factor => polynomial.Remainder(factor).IsZero);
    }

    // The first primitive polynomial, in Conway's order with alternating signs, whose root's norms are the roots of the subfields'.
    private static Polynomial Compute(int prime, int degree)
    {
        FiniteRing field = ResidueRing.PrimeField(prime);
        Polynomial x = Polynomial.Monomial(field, 1, 1);
        int order = Integers.Pow(prime, degree) - 1;
        int[] subfields = [.. Integers.Factor(degree).Select(f => degree / f.Prime)];
        int norm = degree == 1 ? 0 : field.Negative(Of(prime, 1)[0]);
        for (int index = norm; ; index += degree == 1 ? 1 : prime)
        {
            int[] digits = Integers.Digits(index, prime, degree);
            var candidate = Polynomial.Own(field, [.. digits.Select((digit, i) => (degree - i) % 2 == 0 ? digit : field.Negative(digit)), 1]);
            if (subfields.All(d => IsRoot(Of(prime, d), x.PowModulo(order / (Integers.Pow(prime, d) - 1), candidate), candidate))
                && IsPrimitive(x, candidate))
            {
                return candidate;
            }
        }
    }

    private static bool IsRoot(Polynomial polynomial, Polynomial point, Polynomial modulus)
    {
        var value = Polynomial.Zero(point.Ring);
        for (int i = polynomial.Degree; i >= 0; i--)
            value = (value * point + Polynomial.Constant(point.Ring, polynomial[i])).Remainder(modulus);
        return value.IsZero;
    }
}
