namespace ConvCodes.Search;

/// <summary>
/// What each possible column adds to the weights of the codewords of the shortest inputs, a byte for each input. One subtraction
/// then tests eight row-distance conditions, and nearly all encoders fail the first eight.
/// </summary>
internal sealed class ShortWords
{
    /// <summary>The most that a byte can ask for without borrowing from its neighbour.</summary>
    public const int MostTarget = 127;

    private const ulong Ones = 0x0101010101010101, Tops = 0x8080808080808080;

    public ShortWords(Ensemble ensemble, WorkBudget budget)
    {
        int k = ensemble.Inputs, columns = 1 << ensemble.ColumnBits, words = ensemble.ColumnBits <= 20 ? 16 : 8;
        budget.Spend(8L * words * columns * (k + 2));
        Weights = [.. Enumerable.Range(0, words).Select(_ => new ulong[columns])];
        Heaviest = new ulong[words];
        int[] inputs = [.. Enumerable.Range(1, int.MaxValue).Where(input => input % (1 << k) != 0).Take(8 * words)];
        for (int test = 0; test < inputs.Length; test++)
        {
            budget.Cancellation.ThrowIfCancellationRequested();

            // A column's output is linear in its bits, so a Gray code visits all columns with one XOR each.
            ulong[] taps = [.. Enumerable.Range(0, ensemble.ColumnBits).Select(bit => Row(inputs[test], bit % k, k) << (bit / k))];
            ulong[] weights = Weights[test / 8];
            ulong output = 0;
            int heaviest = 0, shift = 8 * (test % 8);
            for (int i = 1; i < columns; i++)
            {
                output ^= taps[Bits.TrailingZeros((ulong)i)];
                int weight = Bits.PopCount(output);
                weights[i ^ (i >> 1)] |= (ulong)weight << shift;
                heaviest = Math.Max(heaviest, weight);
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

    private static ulong Row(int input, int row, int k)
    {
        ulong polynomial = 0;
        for (int t = 0; input != 0; t++, input >>= k)
            polynomial |= (ulong)((input >> row) & 1) << t;
        return polynomial;
    }
}
