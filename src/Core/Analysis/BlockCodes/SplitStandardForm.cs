namespace ConvCodes.Analysis;

/// <summary>
/// Lampos and Sison's standard form over F_q+vF_q: k_1 rows with the pivot 1, k_2 with v and k_3 with 1 − v. The type depends on
/// the pivots chosen, so k_1 is made as large as it can be.
/// </summary>
internal static class SplitStandardForm
{
    public static BlockStandardForm Of(PolynomialMatrix generator)
    {
        var ring = (SplitRing)generator.Ring;
        PolynomialMatrix atZero = ring.Components[0].Local(generator), atOne = ring.Components[1].Local(generator);
        List<int> shared = SharedPivots(atZero, atOne);
        (int[][] zeroRows, List<int> zeroPivots) = Echelon(atZero, shared);
        (int[][] oneRows, List<int> onePivots) = Echelon(atOne, shared);
        int k1 = shared.Count;
        List<int[]> rows =
        [
            .. Enumerable.Range(0, k1).Select(i => zeroRows[i].Zip(oneRows[i], ring.Join).ToArray()),
            .. oneRows.Take(onePivots.Count).Skip(k1).Select(row => Array.ConvertAll(row, x => ring.Join(0, x))),
            .. zeroRows.Take(zeroPivots.Count).Skip(k1).Select(row => Array.ConvertAll(row, x => ring.Join(x, 0))),
        ];
        return new(ring, generator.Columns, rows, [.. onePivots, .. zeroPivots.Skip(k1)], [k1, onePivots.Count - k1, zeroPivots.Count - k1]);
    }

    private static (int[][] Rows, List<int> Pivots) Echelon(PolynomialMatrix matrix, List<int> first)
    {
        int[][] rows = matrix.Block(0);
        return (rows, RowEchelon.Reduce(matrix.Ring, rows, first.Union(Enumerable.Range(0, matrix.Columns))));
    }

    // A largest set of columns that is independent in both matrices: matroid intersection, by shortest augmenting paths.
    private static List<int> SharedPivots(PolynomialMatrix left, PolynomialMatrix right)
    {
        for (List<int> chosen = []; ; chosen.Sort())
        {
            int[][] a = Echelon(left, chosen).Rows, b = Echelon(right, chosen).Rows;
            bool Extends(int[][] rows, int column) => rows.Skip(chosen.Count).Any(row => row[column] != 0);
            int[] others = [.. Enumerable.Range(0, left.Columns).Except(chosen)];
            Dictionary<int, int> previous = others.Where(column => Extends(a, column)).ToDictionary(column => column, _ => -1);
            var queue = new Queue<int>(others.Where(previous.ContainsKey));
            while (queue.Count > 0 && (chosen.Contains(queue.Peek()) || !Extends(b, queue.Peek())))
            {
                int column = queue.Dequeue(), place = chosen.IndexOf(column);
                IEnumerable<int> exchanges = place >= 0 ? others.Where(other => a[place][other] != 0) : chosen.Where((_, i) => b[i][column] != 0);
                foreach (int next in exchanges.Where(next => !previous.ContainsKey(next)))
                {
                    previous[next] = column;
                    queue.Enqueue(next);
                }
            }
            if (queue.Count == 0)
                return chosen;
            for (int column = queue.Peek(); column >= 0; column = previous[column])
            {
                if (!chosen.Remove(column))
                    chosen.Add(column);
            }
        }
    }
}
