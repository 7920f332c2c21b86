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
        List<int> shared = InformationSets.SharedPivots(atZero, atOne);
        (int[][] zeroRows, List<int> zeroPivots) = InformationSets.Echelon(atZero, shared);
        (int[][] oneRows, List<int> onePivots) = InformationSets.Echelon(atOne, shared);
        int k1 = shared.Count;
        List<int[]> rows =
        [
            .. Enumerable.Range(0, k1).Select(i => zeroRows[i].Zip(oneRows[i], ring.Join).ToArray()),
            .. oneRows.Take(onePivots.Count).Skip(k1).Select(row => Array.ConvertAll(row, x => ring.Join(0, x))),
            .. zeroRows.Take(zeroPivots.Count).Skip(k1).Select(row => Array.ConvertAll(row, x => ring.Join(x, 0))),
        ];
        return new(ring, generator.Columns, rows, [.. onePivots, .. zeroPivots.Skip(k1)], [k1, onePivots.Count - k1, zeroPivots.Count - k1]);
    }
}
