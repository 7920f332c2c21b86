namespace ConvCodes.Search;

/// <summary>
/// What each class of columns adds to the weights of the codewords of the shortest inputs, a byte for each input. One subtraction
/// then tests eight row-distance conditions, and nearly all encoders fail the first eight.
/// </summary>
internal sealed class ShortWords
{
    /// <summary>The most that a byte can ask for without borrowing from its neighbour.</summary>
    public const int MostTarget = 127;

    private const ulong Ones = 0x0101010101010101, Tops = 0x8080808080808080;

    // With more columns than this, the tables are for half as many inputs.
    private const int ManyColumns = 1 << 20;

    public ShortWords(Ensemble ensemble, ColumnClasses classes, DotProducts? products, WorkBudget budget)
    {
        int words = classes.Count <= ManyColumns ? 16 : 8;
        budget.Spend(8L * words * classes.Count * (products is null ? ensemble.Inputs + 2 : 2 * ensemble.Memory + 8));
        Weights = [.. Enumerable.Range(0, words).Select(_ => new ulong[classes.Count])];
        Heaviest = new ulong[words];
        int[] inputs = [.. Enumerable.Range(1, int.MaxValue)
            .Where(input => input % ensemble.Slices != 0 && ensemble.Alphabet.IsLeastMultiple(input)).Take(8 * words)];
        byte[] weights = new byte[classes.Count];
        for (int test = 0; test < inputs.Length; test++)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            if (products is null)
                WeighBits(ensemble, inputs[test], weights);
            else
                WeighSymbols(ensemble, classes, products, inputs[test], weights);
            ulong[] word = Weights[test / 8];
            int heaviest = 0, shift = 8 * (test % 8);
            for (int i = 0; i < weights.Length; i++)
            {
                word[i] |= (ulong)weights[i] << shift;
                heaviest = Math.Max(heaviest, weights[i]);
            }
            Heaviest[test / 8] |= (ulong)heaviest << shift;
        }
    }

    /// <summary>For each word of eight inputs, each column's weights.</summary>
    public ulong[][] Weights { get; }

    /// <summary>For each word, the most that any column adds.</summary>
    public ulong[] Heaviest { get; }

    public static ulong Broadcast(int weight) => Ones * (ulong)weight;

    /// <summary>Whether every byte is at least the one wanted.</summary>
    public static bool Cover(ulong weights, ulong wanted) => (((weights | Tops) - wanted) & Tops) == Tops;

    /// <summary>The bytewise difference, stopping at zero.</summary>
    public static ulong Remaining(ulong wanted, ulong weights)
    {
        ulong difference = (wanted | Tops) - weights, positive = difference & Tops;
        return difference & (positive - (positive >> 7));
    }

    // A column's output is linear in its bits, so a Gray code visits all columns with one XOR each.
    private static void WeighBits(Ensemble ensemble, int input, byte[] weights)
    {
        int k = ensemble.Inputs;
        ulong[] taps = [.. Enumerable.Range(0, ensemble.Taps).Select(bit => Row(input, bit % k, k) << (bit / k))];
        ulong output = 0;
        for (int i = 1; i < weights.Length; i++)
        {
            output ^= taps[Bits.TrailingZeros((ulong)i)];
            weights[i ^ (i >> 1)] = (byte)Bits.PopCount(output);
        }
    }

    // The output is the sum of those of a column's low digits, which are tabulated, and of its high ones, which seldom change.
    private static void WeighSymbols(Ensemble ensemble, ColumnClasses classes, DotProducts products, int input, byte[] weights)
    {
        List<int> windows = [];
        for (int window = 0; (window = window % ensemble.States * ensemble.Slices + input % ensemble.Slices) != 0 || input != 0; input /= ensemble.Slices)
            windows.Add(window);
        int[] Output(int column) => [.. windows.Select(window => products.Of(column, window))];
        int[][] lows = [.. Enumerable.Range(0, products.Piece).Select(Output)];
        int[] high = lows[0], symbolWeights = ensemble.Alphabet.Weights;
        for (int i = 0, start = 0; i < weights.Length; i++)
        {
            int column = classes.ColumnOf(i), weight = 0;
            if (column - start >= products.Piece)
                high = Output(start = column - column % products.Piece);
            int[] low = lows[column - start];
            for (int t = 0; t < low.Length; t++)
                weight += symbolWeights[products.Sum(high[t], low[t])];
            weights[i] = (byte)Math.Min(weight, MostTarget);
        }
    }

    private static ulong Row(int input, int row, int k)
    {
        ulong polynomial = 0;
        for (int t = 0; input != 0; t++, input >>= k)
            polynomial |= (ulong)((input >> row) & 1) << t;
        return polynomial;
    }
}
