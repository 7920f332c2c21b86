namespace ConvCodes.Cyclotomic;

/// <summary>A matrix of polynomials over a cyclotomic field. A row lists its coefficients in time order, up to the last that is not zero.</summary>
internal sealed class ExactMatrix(CyclotomicField numbers, int columns, IEnumerable<CyclotomicNumber[]> rows)
{
    private readonly CyclotomicNumber[][] _rows = [.. rows.Select(Trim)];

    public CyclotomicField Field => numbers;

    public int Rows => _rows.Length;

    public int Columns => columns;

    /// <summary>The highest power in each row; zero for a zero row.</summary>
    public int[] RowDegrees => Array.ConvertAll(_rows, row => Math.Max(0, row.Length - 1) / columns);

    public int Degree => RowDegrees.Max();

    public CyclotomicNumber this[int row, int column, int power] =>
        power >= 0 && power * columns + column < _rows[row].Length ? _rows[row][power * columns + column] : numbers.Zero;

    public static ExactMatrix Of(CyclotomicField field, int rows, int columns, int degree, Func<int, int, int, CyclotomicNumber> coefficient)
    {
        const int CellCost = 8;
        field.Budget.Spend((long)CellCost * rows * columns * (degree + 1));
        return new(field, columns, Enumerable.Range(0, rows)
            .Select(i => Enumerable.Range(0, columns * (degree + 1)).Select(place => coefficient(i, place % columns, place / columns)).ToArray()));
    }

    /// <summary>The coefficients of one entry, the constant term first.</summary>
    public IEnumerable<CyclotomicNumber> Entry(int row, int column) => Enumerable.Range(0, _rows[row].Length / columns + 1).Select(d => this[row, column, d]);

    public int Weight(int row) => _rows[row].Count(coefficient => !coefficient.IsZero);

    public ExactMatrix Transpose() => Of(numbers, columns, Rows, Degree, (i, j, d) => this[j, i, d]);

    public ExactMatrix ConstantTerm() => Of(numbers, Rows, columns, 0, (i, j, _) => this[i, j, 0]);

    /// <summary>Each row reversed in time within its own degree.</summary>
    public ExactMatrix ReverseRows()
    {
        int[] degrees = RowDegrees;
        return Of(numbers, Rows, columns, Degree, (i, j, d) => this[i, j, degrees[i] - d]);
    }

    /// <summary>
    /// A basis of the rows' span in weak Popov form: its rows end in different columns, the leftmost first. Their number is the rank,
    /// and the sum of their degrees is the highest degree of a full-size minor.
    /// </summary>
    public ExactMatrix Reduced()
    {
        var slots = new CyclotomicNumber[]?[columns];
        foreach (CyclotomicNumber[] row in _rows)
        {
            for (CyclotomicNumber[] rest = row; rest.Length > 0;)
            {
                int column = (rest.Length - 1) % columns;
                if (slots[column] is { } slot && slot.Length <= rest.Length)
                    rest = CancelLast(rest, slot);
                else
                    (slots[column], rest) = (Monic(rest), slots[column] ?? []);
            }
        }
        return new(numbers, columns, slots.OfType<CyclotomicNumber[]>());
    }

    /// <summary>The image in the field of a prime that is 1 modulo N; null if the prime divides a denominator.</summary>
    public PolynomialMatrix? Residue(int prime)
    {
        FiniteRing field = ResidueRing.PrimeField(prime);
        int root = field.Pow(ConwayPolynomials.PrimitiveElement(field), (prime - 1) / numbers.Order);
        int?[][] residues = Array.ConvertAll(_rows, row => Array.ConvertAll(row, coefficient => coefficient.Residue(field, root)));
        return residues.Any(row => row.Contains(null)) ? null
            : PolynomialMatrix.FromRows(field, columns, [.. residues.Select(row => Polynomial.Deinterleave(field, [.. row.OfType<int>()], columns))]);
    }

    private static CyclotomicNumber[] Trim(CyclotomicNumber[] row) => row.AsSpan(0, Array.FindLastIndex(row, coefficient => !coefficient.IsZero) + 1).ToArray();

    private static CyclotomicNumber[] Monic(CyclotomicNumber[] row)
    {
        CyclotomicNumber factor = row[^1].Reciprocal();
        return Array.ConvertAll(row, coefficient => coefficient * factor);
    }

    private CyclotomicNumber[] CancelLast(CyclotomicNumber[] row, CyclotomicNumber[] monic)
    {
        numbers.Budget.Spend(row.Length);
        (CyclotomicNumber factor, int shift) = (-row[^1], row.Length - monic.Length);
        return Trim([.. row.Select((coefficient, i) => i < shift ? coefficient : coefficient + factor * monic[i - shift])]);
    }
}
