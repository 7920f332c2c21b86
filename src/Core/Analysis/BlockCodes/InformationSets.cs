namespace ConvCodes.Analysis;

/// <summary>Sets of columns that are independent in several constant matrices at once, each over a field of its own.</summary>
internal static class InformationSets
{
    /// <summary>As many columns as the matrices have rows, independent in all of them; null if there are none.</summary>
    public static int[]? Common(PolynomialMatrix[] matrices, WorkBudget budget)
    {
        int size = matrices[0].Rows;
        budget.Spend((long)matrices.Length * matrices.Length * (size + 10) * (size + 10) * size * matrices[0].Columns);
        List<int>[] shared = [.. matrices.SelectMany((left, i) => matrices.Skip(i).Select(right => SharedPivots(left, right)))];
        if (shared.Any(columns => columns.Count < size))
            return null;
        if (Array.Find(shared, columns => matrices.All(matrix => RowEchelon.Rank(matrix.SelectColumns(columns)) == size)) is { } common)
            return [.. common];

        // Three matroids have no such shortcut: try each column as the first, and search on without it and its pivot row.
        for (int first = 0; first < matrices[0].Columns; first++)
        {
            PolynomialMatrix[] rests = Array.ConvertAll(matrices, matrix => matrix.SliceColumns(first, matrix.Columns - first));
            if (rests.All(rest => rest.SliceColumns(0, 1).Degree == 0) && Common(Array.ConvertAll(rests, Contracted), budget) is { } others)
                return [first, .. others.Select(column => first + column)];
        }
        return null;

        static PolynomialMatrix Contracted(PolynomialMatrix matrix) =>
            PolynomialMatrix.FromConstants(matrix.Ring, matrix.Columns, [.. Echelon(matrix, []).Rows.Skip(1)]);
    }

    /// <summary>The reduced echelon form, with its first pivots in these columns.</summary>
    public static (int[][] Rows, List<int> Pivots) Echelon(PolynomialMatrix matrix, List<int> first)
    {
        int[][] rows = matrix.Block(0);
        return (rows, RowEchelon.Reduce(matrix.Ring, rows, first.Union(Enumerable.Range(0, matrix.Columns))));
    }

    /// <summary>A largest set of columns that is independent in both matrices: matroid intersection, by shortest augmenting paths.</summary>
    public static List<int> SharedPivots(PolynomialMatrix left, PolynomialMatrix right)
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
