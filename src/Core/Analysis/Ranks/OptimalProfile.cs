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
        (_rows, _budget) = (PolynomialModule.Of(Equivalents.FiniteWords(code, budget), budget).Basis, budget);
        (_k, _n, _degree) = (_rows.Rows, _rows.Columns, _rows.RowDegrees().Sum());
    }

    private int Parities => Math.Max(1, _n - _k);

    /// <summary>The first order whose column distance is below (n − k)(j + 1) + 1, up to L = ⌊δ/k⌋ + ⌊δ/(n − k)⌋; null for a maximum profile.</summary>
    public int? FirstShortOrder() =>
        Enumerable.Range(0, _degree / _k + _degree / Parities + 1).Cast<int?>().FirstOrDefault(order => !Reaches(order!.Value, Bound(order.Value)));

    /// <summary>Whether the column distance of order M = ⌊δ/k⌋ + ⌈δ/(n − k)⌉ is the Singleton bound.</summary>
    public bool ReachesSingletonBound() =>
        Reaches(_degree / _k + Integers.CeilingDivide(_degree, Parities), DistanceBounds.Singleton(_k, _n, _degree));

    /// <summary>The most that a column distance can be.</summary>
    public int Bound(int order) => (_n - _k) * (order + 1) + 1;

    private bool Reaches(int order, int distance)
    {
        var pattern = PuncturePattern.None(_n);
        if (order > 0)
            return new SupportTree(_rows, pattern, _budget).Lightest(Window.Open(order + 1, _k), distance - 1, distance - 1) is null;
        if (RowEchelon.Rank(_rows) < _k)
            return false;
        var search = new FieldSearch(_rows.Coefficient(0), pattern);
        search.Run(distance, _budget);
        return search.Lower >= distance;
    }
}
