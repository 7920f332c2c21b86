namespace ConvCodes.Constructions;

/// <summary>Smarandache's codes of memory 1, degree k − 1 and free distance n, which are MDS. The constant row comes first.</summary>
internal static class PartialUnitMemory
{
    public const int DefaultVariant = 2;

    public static ConvolutionalCode Construct(FiniteRing field, int k, int n, int variant, WorkBudget budget)
    {
        ConvolutionalCode.CheckSize(k, n, 1);
        if (!field.IsField)
            throw new InvalidCodeException(Fault.Conflict,
                $"A partial unit-memory code is built over a field, and {field} is none. Over Z_{{p^r}}, use [Mds].");
        int p = field.Characteristic;
        long block = Integers.SaturatingPow(p, k - 1);
        if (variant != DefaultVariant && (variant < 2 || 2 * variant > p + 1 || n % block != 0))
            throw new InvalidCodeException(Fault.Argument,
                Invariant($"Variant {variant} needs an odd characteristic p, 2 ≤ variant ≤ (p + 1)/2, ")
                + Invariant($"and outputs that p^(inputs − 1) divides; here p is {p}."));

        // Her Theorem 3.1: G_0 and G_1 must be equidistant of weight n/2, and those exist only at these lengths.
        if (field.Size == 2 && n % block != 0)
            throw new InvalidCodeException(Fault.NoSuchCode,
                Invariant($"No binary code of rate {k}/{n} has degree {k - 1} and free distance {n}: the outputs must be a multiple of 2^{k - 1}. ")
                + Advice(k, n));

        PolynomialMatrix? printed = k == 1 ? Row(field, n, _ => 1) : p == 2 ? Binary(k, n)
            : n % block == 0 ? Repeat(OddPrime(field, k, variant), n) : Small(field, k, n);
        if (printed is not null && MdsCodes.Prove(printed.Map(field, x => x), k - 1, budget) is { } proven)
            return proven;
        return MdsCodes.OverField(field, k, n, k - 1, budget) is { } found
            ? ConvolutionalCode.Create(found.SelectRows([.. Enumerable.Range(0, k).OrderBy(i => found.SelectRows([i]).Degree)]), budget)
            : throw new InvalidCodeException(Fault.NoSuchCode,
                Invariant($"No non-catastrophic code of rate {k}/{n} over {field} has degree {k - 1} and free distance {n}. ") + Advice(k, n));
    }

    private static string Advice(int k, int n)
    {
        long block = Integers.SaturatingPow(2, k - 1), length = block > Limits.Outputs
            ? block
            : Math.Max(Integers.RoundUp(n, (int)block), k <= 3 ? 2 * block : block);
        return (length <= Limits.Outputs ? Invariant($"Over F2, {length} outputs would work. ") : "") + MdsAdvice.Alphabet(k, n, k - 1, depth: 1);
    }

    private static PolynomialMatrix? Binary(int k, int n) => k switch
    {
        2 when n % 2 == 0 && n >= 4 => RateTwo(FiniteRing.F2, n),
        3 when n % 8 == 0 => Repeat(Inductive(4), n).SelectRows([0, 1, 2]),

        // Four more columns keep G_0 and G_1 equidistant; the first eight keep the encoder from being catastrophic.
        3 when n % 8 == 4 && n > 4 =>
            Repeat(Inductive(4), n - 4).SelectRows([0, 1, 2]).Beside(PolynomialMatrix.Parse("1 1 1 1; 0 1+D 1 D; D 1+D 0 1", FiniteRing.F2)),
        >= 4 when n % Integers.SaturatingPow(2, k - 1) == 0 => Repeat(Inductive(k), n),
        _ => null,
    };

    // Theorems 4.2 and 4.3. A row of length n is a polynomial in X of degree below n.
    private static PolynomialMatrix Inductive(int k)
    {
        FiniteRing f2 = FiniteRing.F2;
        Polynomial cycle = Polynomial.Monomial(f2, 1, 7) + Polynomial.One(f2);
        List<Polynomial> now = [Binomial(f2, 3), Binomial(f2, 5), Binomial(f2, 6)];
        List<Polynomial> delayed = [.. now.Select((row, i) => row.Shift(i == 0 ? 4 : 3).Remainder(cycle))];
        int n = 8;
        for (; now.Count < k - 1; n *= 2)
        {
            now = [.. now.Select(row => row + row.Shift(n)), Binomial(f2, n - 1)];
            delayed = [.. delayed.Select(row => row + row.Shift(n)), Binomial(f2, n - 1).Shift(n - 1)];
        }
        return Assemble(Binomial(f2, n - 1), now, delayed);
    }

    // Theorem 5.1 and Remark 5.1: powers of X + 1 whose base-p digits are all p − 1 but one.
    private static PolynomialMatrix OddPrime(FiniteRing field, int k, int variant)
    {
        int p = field.Characteristic, n = Integers.Pow(p, k - 1);
        List<Polynomial> WithDigit(int digit) =>
            [.. Enumerable.Range(0, k - 1).Reverse().Select(place => Binomial(field, n - 1 - (p - 1 - digit) * Integers.Pow(p, place)))];
        return Assemble(Binomial(field, n - 1), WithDigit(p - variant), WithDigit(variant - 2));
    }

    // Examples 3 and 4.
    private static PolynomialMatrix? Small(FiniteRing field, int k, int n) => k switch
    {
        2 when n >= 4 => RateTwo(field, n),
        3 when n % 4 == 0 => Repeat(PolynomialMatrix.Parse("1 1 1 1; 0 1+D 1 D; D 1+D 0 1", field), n),
        _ => null,
    };

    private static PolynomialMatrix RateTwo(FiniteRing field, int n)
    {
        string row = string.Concat(Enumerable.Repeat("1+D 1 0 D ", n / 4)) + (n % 2 == 1 ? "D-1 " : "") + (n % 4 >= 2 ? "1+D 0" : "");
        return Row(field, n, _ => 1).Above(PolynomialMatrix.Parse(row, field));
    }

    private static PolynomialMatrix Assemble(Polynomial first, List<Polynomial> now, List<Polynomial> delayed) =>
        Row(first.Ring, first.Degree + 1, j => first[j])
            .Above(new(first.Ring, now.Count, first.Degree + 1, (i, j) => Polynomial.Own(first.Ring, [now[i][j], delayed[i][j]])));

    private static PolynomialMatrix Row(FiniteRing field, int n, Func<int, int> symbol) => new(field, 1, n, (_, j) => Polynomial.Constant(field, symbol(j)));

    private static PolynomialMatrix Repeat(PolynomialMatrix block, int n) => block.SelectColumns([.. Enumerable.Range(0, n).Select(j => j % block.Columns)]);

    private static Polynomial Binomial(FiniteRing field, int exponent) =>
        Enumerable.Range(0, exponent).Aggregate(Polynomial.One(field), (power, _) => power + power.Shift(1));
}
