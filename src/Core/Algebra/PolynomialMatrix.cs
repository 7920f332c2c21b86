namespace ConvCodes;

/// <summary>An immutable matrix of polynomials over a finite ring.</summary>
public sealed partial class PolynomialMatrix : IEquatable<PolynomialMatrix>
{
    private readonly Polynomial[] _entries;

    /// <summary>Makes a matrix from a function of row and column, both counted from zero.</summary>
    public PolynomialMatrix(FiniteRing ring, int rows, int columns, Func<int, int, Polynomial> entry)
    {
        Guard.NotNull(entry);
        (Ring, Rows, Columns) = (Guard.NotNull(ring), Guard.InRange(rows, 0, short.MaxValue), Guard.InRange(columns, 0, short.MaxValue));
        _entries = new Polynomial[rows * columns];
        for (int i = 0; i < _entries.Length; i++)
        {
            _entries[i] = entry(i / columns, i % columns);
            if (!ring.Equals(_entries[i]?.Ring))
                throw new ArgumentException(Invariant($"The entry at ({i / columns}, {i % columns}) is not a polynomial over {ring}."), nameof(entry));
        }
    }

    /// <summary>The ring of the coefficients.</summary>
    public FiniteRing Ring { get; }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>The highest power in any entry; −1 for a zero matrix.</summary>
    public int Degree => _entries.Length == 0 ? -1 : _entries.Max(entry => entry.Degree);

    /// <summary>The number of nonzero coefficients in all entries.</summary>
    public int Weight => _entries.Sum(entry => entry.Weight);

    internal int Delay => _entries.Length == 0 ? int.MaxValue : _entries.Min(entry => entry.Delay);

    /// <summary>An entry, counted from zero.</summary>
    public Polynomial this[int row, int column] => _entries[Guard.InRange(row, 0, Rows - 1) * Columns + Guard.InRange(column, 0, Columns - 1)];

    /// <summary>The matrix product.</summary>
    public static PolynomialMatrix operator *(PolynomialMatrix left, PolynomialMatrix right)
    {
        if (Guard.NotNull(left).Columns != Guard.NotNull(right).Rows)
            throw new ArgumentException(Invariant($"A matrix of {left.Columns} columns cannot multiply one of {right.Rows} rows."), nameof(right));
        return new(left.Ring, left.Rows, right.Columns,
            (i, j) => Enumerable.Range(0, left.Columns).Aggregate(Polynomial.Zero(left.Ring), (sum, t) => sum + left[i, t] * right[t, j]));
    }

    /// <summary>The transpose.</summary>
    public PolynomialMatrix Transpose() => new(Ring, Columns, Rows, (i, j) => this[j, i]);

    /// <summary>The constant matrix G_i in G(D) = G_0 + G_1 D + …</summary>
    public PolynomialMatrix Coefficient(int power) => Select(entry => Polynomial.Constant(Ring, entry[power]));

    /// <inheritdoc/>
    public bool Equals(PolynomialMatrix? other) =>
        other is not null && (Rows, Columns) == (other.Rows, other.Columns) && _entries.SequenceEqual(other._entries);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as PolynomialMatrix);

    /// <inheritdoc/>
    public override int GetHashCode() => _entries.Aggregate(Columns, (hash, entry) => hash * 31 + entry.GetHashCode());

    /// <summary>Writes the matrix as <c>1 0 1+D; 0 1 1+D</c>.</summary>
    public override string ToString() => string.Join("; ", AllRows().Select(row => string.Join(" ", row.AsEnumerable())));

    internal static PolynomialMatrix FromRows(FiniteRing ring, int columns, IReadOnlyList<Polynomial[]> rows) =>
        new(ring, rows.Count, columns, (i, j) => rows[i][j]);

    internal static PolynomialMatrix FromConstants(FiniteRing ring, int columns, IReadOnlyList<int[]> rows) =>
        new(ring, rows.Count, columns, (i, j) => Polynomial.Constant(ring, rows[i][j]));

    internal static PolynomialMatrix Diagonal(FiniteRing ring, IReadOnlyList<Polynomial> entries) =>
        new(ring, entries.Count, entries.Count, (i, j) => i == j ? entries[i] : Polynomial.Zero(ring));

    internal static PolynomialMatrix Identity(FiniteRing ring, int size) => Diagonal(ring, [.. Enumerable.Repeat(Polynomial.One(ring), size)]);

    internal Polynomial[] Row(int row) => _entries.AsSpan(row * Columns, Columns).ToArray();

    internal IEnumerable<Polynomial[]> AllRows() => Enumerable.Range(0, Rows).Select(Row);

    /// <summary>The highest power in each row; zero for a zero row.</summary>
    internal int[] RowDegrees() => [.. AllRows().Select(row => row.Aggregate(0, (degree, entry) => Math.Max(degree, entry.Degree)))];

    /// <summary>The coefficients of one power, as rows of symbols.</summary>
    internal int[][] Block(int power) => [.. AllRows().Select(row => Array.ConvertAll(row, entry => entry[power]))];

    /// <summary>Each row reversed in time within its own degree.</summary>
    internal PolynomialMatrix ReverseRows()
    {
        int[] degrees = RowDegrees();
        return new(Ring, Rows, Columns, (i, j) => this[i, j].Reverse(degrees[i]));
    }

    internal PolynomialMatrix Select(Func<Polynomial, Polynomial> map) => new(Ring, Rows, Columns, (i, j) => map(this[i, j]));

    internal PolynomialMatrix Map(FiniteRing ring, Func<int, int> map) => new(ring, Rows, Columns, (i, j) => this[i, j].Map(ring, map));

    internal PolynomialMatrix SelectRows(IReadOnlyList<int> rows) => new(Ring, rows.Count, Columns, (i, j) => this[rows[i], j]);

    internal PolynomialMatrix SelectColumns(IReadOnlyList<int> columns) => new(Ring, Rows, columns.Count, (i, j) => this[i, columns[j]]);

    internal PolynomialMatrix SliceColumns(int start, int count) => new(Ring, Rows, count, (i, j) => this[i, start + j]);

    internal PolynomialMatrix Beside(PolynomialMatrix right) =>
        new(Ring, Rows, Columns + right.Columns, (i, j) => j < Columns ? this[i, j] : right[i, j - Columns]);

    internal PolynomialMatrix Above(PolynomialMatrix lower) => new(Ring, Rows + lower.Rows, Columns, (i, j) => i < Rows ? this[i, j] : lower[i - Rows, j]);

    /// <summary>The same linear map, taking <paramref name="period"/> steps as one. Rows and columns are in time order.</summary>
    internal PolynomialMatrix Blocked(int period) => period == 1 ? this : new(Ring, Rows * period, Columns * period, (row, column) =>
    {
        Polynomial entry = this[row % Rows, column % Columns];
        int lag = column / Columns - row / Rows;
        int[] coefficients = new int[entry.Degree / period + 2];
        for (int t = 0; t < coefficients.Length; t++)
            coefficients[t] = entry[t * period + lag];
        return Polynomial.Own(Ring, coefficients);
    });
}
