namespace ConvCodes.Algebra;

/// <summary>A matrix of rational functions: row i of <see cref="Numerators"/> over <see cref="Denominators"/>[i], whose constant term is 1.</summary>
internal sealed class RationalMatrix
{
    private RationalMatrix(PolynomialMatrix numerators, Polynomial[] denominators) => (Numerators, Denominators) = (numerators, denominators);

    public PolynomialMatrix Numerators { get; }

    public IReadOnlyList<Polynomial> Denominators { get; }

    public bool IsPolynomial => Denominators.All(denominator => denominator.IsOne);

    public static RationalMatrix Of(PolynomialMatrix matrix) => new(matrix, [.. Enumerable.Repeat(Polynomial.One(matrix.Ring), matrix.Rows)]);

    /// <summary>Brings each row to lowest terms. A denominator's constant term must be a unit.</summary>
    public static RationalMatrix Of(PolynomialMatrix numerators, IReadOnlyList<Polynomial> denominators)
    {
        Fraction[] rows = [.. numerators.AllRows().Select((row, i) => new Fraction(row, denominators[i]).Reduced())];
        return new(PolynomialMatrix.FromRows(numerators.Ring, numerators.Columns, [.. rows.Select(row => row.Numerators)]),
            [.. rows.Select(row => row.Denominator)]);
    }

    public RationalMatrix Above(RationalMatrix lower) => new(Numerators.Above(lower.Numerators), [.. Denominators, .. lower.Denominators]);

    public string Entry(int row, int column, string variable)
    {
        static string Operand(string text) => text.Contains('+') ? $"({text})" : text;
        Fraction entry = new Fraction([Numerators[row, column]], Denominators[row]).Reduced();
        string numerator = entry.Numerators[0].ToString(variable);
        return entry.Denominator.IsOne ? numerator : $"{Operand(numerator)}/({entry.Denominator.ToString(variable)})";
    }

    public override string ToString() => string.Join("; ", Enumerable.Range(0, Numerators.Rows)
        .Select(i => string.Join(" ", Enumerable.Range(0, Numerators.Columns).Select(j => Entry(i, j, "D")))));
}
