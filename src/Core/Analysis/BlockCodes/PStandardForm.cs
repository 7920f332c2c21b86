namespace ConvCodes.Analysis;

/// <summary>Napp, Pinto and Toste's p-standard form over Z_{p^r}. With r = 1 it is the reduced echelon form over a field.</summary>
internal static class PStandardForm
{
    public static BlockStandardForm Of(PolynomialMatrix generator)
    {
        FiniteRing ring = generator.Ring;
        LocalComponent local = ring.Components[0];
        List<int[]> rest = [.. generator.Block(0)], layer = [], rows = [];
        List<int> pivots = [];
        int[] parameters = new int[local.Depth];

        // Layer i is p times layer i − 1, and the new rows whose pivot is p^i.
        for (int level = 0, power = 1; level < local.Depth; level++, power *= local.Field.Size)
        {
            for (int column = 0; column < generator.Columns; column++)
            {
                if (rest.Find(row => row[column] / power % local.Field.Size != 0) is not { } pivot)
                    continue;
                rest.Remove(pivot);
                ring.Scale(ring.Reciprocal(pivot[column] / power), pivot);
                foreach (int[] row in rest.Concat(layer))
                    ring.MultiplyAdd(ring.Negative(row[column] / power), pivot, row);
                layer.Add(pivot);
                pivots.Add(column);
                parameters[level]++;
            }
            rows.AddRange(layer);
            layer = [.. layer.Select(row => Array.ConvertAll(row, x => ring.Product(x, local.Field.Size % ring.Size)))];
        }
        return new(ring, generator.Columns, rows, pivots, parameters);
    }
}
