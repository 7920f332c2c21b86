namespace ConvCodes.Constructions;

/// <summary>
/// Finds the first superregular P_0 … P_m in lexicographic order: the entries go by delay, row and column, and each takes the least symbol
/// that makes none of the minors that it completes zero. Declarations depend on that order, and on how the work is counted.
/// </summary>
/// <remarks>
/// A minor is linear in its last entry x. If the shape makes the cofactor of x zero, the minor is a product of smaller ones that have been
/// checked. Otherwise it is the cofactor times x + s, where s is what eliminating the cofactor's rows and columns leaves in the place of x.
/// The cofactors are walked pivot by pivot along their diagonals, and as earlier minors hold, a pivot is zero only where the shape says so.
/// </remarks>
internal sealed class SuperregularSearch(FiniteRing field, int rows, int columns, int memory, long workLimit, WorkBudget budget)
{
    private readonly int[] _entries = new int[(memory + 1) * rows * columns];
    private readonly List<int[]> _complements = [];
    private ulong[] _forbidden = [];
    private int _allowed;
    private long _work;

    /// <summary>Whether the search stopped at its limit, rather than after trying everything.</summary>
    public bool IsSpent => _work > workLimit;

    public int[]? Run()
    {
        var forbidden = new ulong[_entries.Length][];
        for (int place = 0; place >= 0 && !IsSpent;)
        {
            if (place == _entries.Length)
                return _entries;
            if (_entries[place] == 0)
                forbidden[place] = Forbidden(place);
            int value = _entries[place] + 1, end = IsScale(place) ? 2 : field.Size;
            while (value < end && ((forbidden[place][value / 64] >> value) & 1) != 0)
                value++;
            _entries[place] = value < end ? value : 0;
            place += value < end ? 1 : -1;
        }
        return null;
    }

    // Scaling the rows, the columns and D makes the first row and column of P_0 ones, and the first entry of P_1.
    private bool IsScale(int place) => place < columns || (place <= rows * columns && place % columns == 0);

    /// <summary>The set of the values that an entry cannot take.</summary>
    private ulong[] Forbidden(int place)
    {
        (int delay, int row, int column) = (place / (rows * columns), place / columns % rows, place % columns);

        // The entry lies in the top right block. Its row and column come last, and those after them in that block are left out.
        int[] ownRows = [.. Enumerable.Range(0, row), .. Enumerable.Range(rows, delay * rows), row];
        int width = delay * columns + column + 1;
        int[] matrix = Complement(0, ownRows.Length * width);
        for (int i = 0; i < ownRows.Length * width; i++)
        {
            (int r, int c) = (ownRows[i / width], i % width);
            int block = c / columns - r / rows;
            matrix[i] = block < 0 ? 0 : _entries[(block * rows + r % rows) * columns + c % columns];
        }
        _forbidden = new ulong[Integers.CeilingDivide(field.Size, 64)];
        _allowed = field.Size;
        Spend(ownRows.Length * width + _forbidden.Length);
        Walk(0, ownRows.Length, width);
        return _forbidden;
    }

    /// <summary>Forbids the value for the pivots so far, and for every way to go on below and to the right of them.</summary>
    private void Walk(int level, int height, int width)
    {
        int[] matrix = _complements[level];
        int value = field.Negative(matrix[height * width - 1]);
        _allowed -= (int)(~_forbidden[value / 64] >> value) & 1;
        _forbidden[value / 64] |= 1UL << value;
        for (int r = 0; r < height - 1; r++)
        {
            for (int c = 0; c < width - 1 && _allowed > 0 && !IsSpent; c++)
            {
                if (matrix[r * width + c] == 0)
                    continue;
                (int lower, int narrower) = (height - 1 - r, width - 1 - c);
                int[] next = Complement(level + 1, lower * narrower);
                int scale = field.Negative(field.Reciprocal(matrix[r * width + c]));
                for (int i = 0; i < lower; i++)
                {
                    int start = (r + 1 + i) * width + c, factor = field.Product(scale, matrix[start]);
                    for (int j = 0; j < narrower; j++)
                        next[i * narrower + j] = field.Sum(matrix[start + 1 + j], field.Product(factor, matrix[r * width + c + 1 + j]));
                }
                Spend(lower * (narrower + 1));
                Walk(level + 1, lower, narrower);
            }
        }
    }

    private int[] Complement(int level, int size)
    {
        if (level == _complements.Count)
            _complements.Add([]);
        return _complements[level].Length >= size ? _complements[level] : _complements[level] = new int[size];
    }

    private void Spend(int work)
    {
        _work += work;
        budget.Spend(work);
    }
}
