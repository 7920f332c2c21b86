namespace ConvCodes.Constructions;

/// <summary>Hurley's element that mimics the generator of a cyclic code: Σ f_i · nilpotent · z^i, with a unit in one place.</summary>
internal static class CyclicMimic
{
    public static GroupRingElement Element(Polynomial generator, int length, int unitAt, GroupRingElement nilpotent, GroupRingElement unit)
    {
        FiniteRing field = generator.Ring;
        Limits.Check(generator.Degree, Limits.Memory, "The degree of the cyclic code's generator");
        string shown = generator.ToString("x");
        if (length < 1 || generator.IsZero)
            throw new InvalidCodeException(Fault.Argument,
                Invariant($"A cyclic code needs a nonzero generator and a length of at least 1; received {shown} and {length}."));
        if (!(Polynomial.Monomial(field, 1, 1).PowModulo(length, generator) - Polynomial.One(field)).Remainder(generator).IsZero)
            throw new InvalidCodeException(Fault.NoSuchCode,
                Invariant($"{shown} does not divide x^{length} − 1 over {field}, so it generates no cyclic code of length {length}.{LeastLength(generator)}"));
        if (generator[unitAt] == 0)
        {
            string powers = string.Join(", ", Enumerable.Range(0, generator.Degree + 1).Where(i => generator[i] != 0));
            throw new InvalidCodeException(Fault.Argument, Invariant($"unitAt must be a power that {shown} has ({powers}); received {unitAt}."));
        }
        if (!nilpotent.IsConstant || !unit.IsConstant)
            throw new InvalidCodeException(Fault.Argument, "Nilpotent and Unit are coefficients, so they must not hold z.");
        var term = Polynomial.Monomial(field, generator[unitAt], unitAt);
        return nilpotent.Times(generator - term) + unit.Times(term);
    }

    private static string LeastLength(Polynomial generator)
    {
        const int MostTried = 4096;
        Polynomial power = Polynomial.One(generator.Ring);
        for (int length = 1; length <= MostTried; length++)
        {
            power = power.Shift(1).Remainder(generator);
            if (power.IsOne)
                return Invariant($" The least length that works is {length}.");
        }
        return "";
    }
}
