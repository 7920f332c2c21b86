namespace ConvCodes.Analysis;

/// <summary>
/// Whether the column distances grow as fast as they can, over a field (Gluesing-Luerssen, Rosenthal and Smarandache, "Strongly MDS
/// convolutional codes"). A punctured code is judged as the code that takes a period as one step.
/// </summary>
internal sealed class OptimalProfile
{
    private readonly PolynomialMatrix _rows;
    private readonly WorkBudget _budget;
    private readonly int _k, _n, _degree;

    public OptimalProfile(ConvolutionalCode code, WorkBudget budget)
    {
        PolynomialMatrix reduced = PolynomialModule.Of(Equivalents.FiniteWords(code, budget), budget).Basis;
        (_rows, _budget) = (Subfield.Of(reduced)?.Rows ?? reduced, budget);
        (_k, _n, _degree) = (_rows.Rows, _rows.Columns, _rows.RowDegrees().Sum());
    }

    private int Parities => Math.Max(1, _n - _k);

    /// <summary>The first order whose column distance is below (n − k)(j + 1) + 1, up to L = ⌊δ/k⌋ + ⌊δ/(n − k)⌋; null for a maximum profile.</summary>
    public int? FirstShortOrder() =>
        Enumerable.Range(0, _degree / _k + _degree / Parities + 1).Cast<int?>().FirstOrDefault(order => !Reaches(order!.Value, Bound(order.Value)));

    /// <summary>Whether the column distance of order M = ⌊δ/k⌋ + ⌈δ/(n − k)⌉ is the Singleton bound.</summary>
    public bool ReachesSingletonBound()
    {
        // A step adds at most n − k to the column distance, so most codes already fail at a low order.
        (int last, int bound) = (_degree / _k + Integers.CeilingDivide(_degree, Parities), DistanceBounds.Singleton(_k, _n, _degree));
        return Enumerable.Range(0, last + 1).All(order => Reaches(order, Math.Max(1, bound - (last - order) * (_n - _k))));
    }

    /// <summary>The most that a column distance can be.</summary>
    public int Bound(int order) => (_n - _k) * (order + 1) + 1;

    private bool Reaches(int order, int distance)
    {
        if (order > 0)
            return WindowDistances.ColumnReaches(_rows, order, distance, _budget);
        if (RowEchelon.Rank(_rows) < _k)
            return false;
        var search = new FieldSearch(_rows.Coefficient(0), PuncturePattern.None(_n));
        search.Run(distance, _budget);
        return search.Lower >= distance;
    }
}
