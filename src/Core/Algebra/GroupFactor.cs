namespace ConvCodes.Algebra;

/// <summary>The group Cn, Dn (of order 2n) or Sn, with its fixed listing.</summary>
internal sealed class GroupFactor
{
    private readonly List<int[]> _permutations = [];
    private readonly Dictionary<int, int> _places = [];

    public GroupFactor(char kind, int size)
    {
        (Kind, Size, Order) = (kind, size, (int)OrderOf(kind, size));
        if (kind != 'S')
            return;
        if (size == 3)
        {
            // Hurley's listing, which is not the lexicographic one.
            _permutations = [[0, 1, 2], [1, 0, 2], [2, 1, 0], [0, 2, 1], [1, 2, 0], [2, 0, 1]];
        }
        else
        {
            int[] images = [.. Enumerable.Range(0, size)];
            do
                _permutations.Add([.. images]);
            while (Integers.NextPermutation(images));
        }
        for (int i = 0; i < Order; i++)
            _places[Integers.FromDigits(_permutations[i], size)] = i;
    }

    public char Kind { get; }

    public int Size { get; }

    public int Order { get; }

    /// <summary>The elements that take letters.</summary>
    public int[] Generators => Kind switch { 'C' => [1 % Size], 'D' => [1 % Size, Size], _ => [] };

    /// <summary>The order, as a double because that of Sn may be huge.</summary>
    public static double OrderOf(char kind, int size) => kind switch
    {
        'C' => size,
        'D' => 2.0 * size,
        _ => Enumerable.Range(1, Math.Min(size, 200)).Aggregate(1.0, (product, i) => product * i),
    };

    public int Multiply(int left, int right) => Kind switch
    {
        'C' => (left + right) % Size,
        'D' => Integers.Modulo(left < Size ? left + right : left - right, Size) + Size * ((left / Size) ^ (right / Size)),
        _ => Place(Array.ConvertAll(_permutations[right], point => _permutations[left][point])),
    };

    /// <summary>The permutation that is one cycle of distinct points, counted from zero.</summary>
    public int Cycle(int[] points)
    {
        int[] images = [.. Enumerable.Range(0, Size)];
        for (int i = 0; i < points.Length; i++)
            images[points[i]] = points[(i + 1) % points.Length];
        return Place(images);
    }

    public IEnumerable<List<int>> Cycles(int element)
    {
        int[] images = _permutations[element];
        for (int start = 0; start < Size; start++)
        {
            List<int> cycle = [start];
            while (images[cycle[^1]] != start)
                cycle.Add(images[cycle[^1]]);
            if (cycle.Count > 1 && cycle.Min() == start)
                yield return cycle;
        }
    }

    private int Place(int[] images) => _places[Integers.FromDigits(images, Size)];
}
