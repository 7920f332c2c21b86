namespace ConvCodes.Search;

/// <summary>Maps of columns that keep an encoder's rank in the search: row operations or, with one input, time reversal.</summary>
internal sealed class Symmetries
{
    // GL(4, 2) has 20,160 members, which would cost more than they save.
    private const int MostInputs = 3;

    private readonly List<Func<int, int>> _maps = [];
    private readonly int[] _largestImage;

    public Symmetries(Ensemble ensemble, SearchOptions options, WorkBudget budget)
    {
        int k = ensemble.Inputs;
        if (k == 1 && !options.Systematic && !options.OptimumProfile)
            _maps.Add(column => Bits.Reverse(column, ensemble.ColumnBits));
        for (int matrix = 0; k <= MostInputs && !options.Systematic && matrix < 1 << (k * k); matrix++)
        {
            int[] columns = Integers.Digits(matrix, 1 << k, k);
            int[] images = [.. Enumerable.Range(0, 1 << k).Select(slice => columns.Where((_, i) => ((slice >> i) & 1) == 1).Aggregate(0, (a, b) => a ^ b))];
            if (ensemble.Rank(columns, 0) == k && images.Where((image, slice) => image != slice).Any())
                _maps.Add(column => Apply(images, k, column));
        }
        budget.Spend((long)(_maps.Count + 1) * ensemble.ColumnBits << ensemble.ColumnBits);
        _largestImage = [.. Enumerable.Range(0, 1 << ensemble.ColumnBits)
            .Select(column => _maps.Aggregate(column, (largest, map) => Math.Max(largest, map(column))))];
    }

    /// <summary>The tuple that stands for an orbit is its largest, so none of its columns has an image above its first.</summary>
    public bool MayFollow(int column, int first) => _largestImage[column] <= first;

    public bool IsRepresentative(int[] columns, int[] scratch)
    {
        foreach (Func<int, int> map in _maps)
        {
            if (Integers.Compare(Image(map, columns, scratch), columns) > 0)
                return false;
        }
        return true;
    }

    public IEnumerable<int[]> Orbit(int[] columns) =>
        new SortedSet<int[]>(_maps.Select(map => Image(map, columns, new int[columns.Length])).Append([.. columns]), Comparer<int[]>.Create(Integers.Compare));

    private static int[] Image(Func<int, int> map, int[] columns, int[] image)
    {
        for (int j = 0; j < columns.Length; j++)
        {
            int value = map(columns[j]), place = j;
            for (; place > 0 && image[place - 1] < value; place--)
                image[place] = image[place - 1];
            image[place] = value;
        }
        return image;
    }

    private static int Apply(int[] images, int k, int column)
    {
        int image = 0;
        for (int shift = 0; column >> shift != 0; shift += k)
            image |= images[(column >> shift) & ((1 << k) - 1)] << shift;
        return image;
    }
}
