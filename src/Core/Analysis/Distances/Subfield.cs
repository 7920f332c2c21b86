namespace ConvCodes.Analysis;

/// <summary>
/// The least field that holds a matrix's entries. In a basis of the whole field over it, an input splits into inputs over the subfield,
/// and its word is nonzero wherever one of theirs is; so every distance is the same over both.
/// </summary>
/// <param name="Rows">The matrix over the subfield.</param>
/// <param name="Embed">The element of the whole field for each of the subfield's.</param>
internal sealed record Subfield(PolynomialMatrix Rows, Func<int, int> Embed)
{
    /// <summary>Null if the entries need the whole field.</summary>
    public static Subfield? Of(PolynomialMatrix rows)
    {
        if (rows.Ring is not ExtensionField field)
            return null;

        // The entries are the powers of the primitive element to the multiples of the stride.
        int stride = field.Size - 1;
        foreach (int symbol in rows.AllRows().SelectMany(Polynomial.Interleave).Where(symbol => symbol != 0).TakeWhile(_ => stride > 1))
            stride = Integers.Gcd(stride, field.Log(symbol));
        int size = Enumerable.Range(1, field.Degree).Select(degree => Integers.Pow(field.Characteristic, degree))
            .First(size => (field.Size - 1) % (size - 1) == 0 && stride % ((field.Size - 1) / (size - 1)) == 0);
        if (size == field.Size)
            return null;

        FiniteRing small = ConwayPolynomials.Field(size);
        int[] images = Images(small, field);
        Dictionary<int, int> symbols = Enumerable.Range(0, size).ToDictionary(symbol => images[symbol]);
        return new(rows.Map(small, symbol => symbols[symbol]), symbol => images[symbol]);
    }

    // The subfield's w goes to a root of its modulus. The prime field has the same numbers in every field.
    private static int[] Images(FiniteRing small, ExtensionField field)
    {
        if (small is not ExtensionField extension)
            return [.. Enumerable.Range(0, small.Size)];
        int Evaluate(Polynomial polynomial, int x) =>
            Enumerable.Range(0, polynomial.Degree + 1).Reverse().Aggregate(0, (sum, i) => field.Sum(field.Product(sum, x), polynomial[i]));
        int root = Enumerable.Range(1, small.Size - 1).Select(i => field.Pow(field.Primitive, (long)i * (field.Size - 1) / (small.Size - 1)))
            .First(x => Evaluate(extension.Modulus, x) == 0);
        return [.. Enumerable.Range(0, small.Size).Select(symbol => Evaluate(extension.AsPolynomial(symbol), root))];
    }
}
