namespace ConvCodes;

/// <summary>The upper bounds that apply to one code; null where a bound is not defined for its alphabet or form.</summary>
public sealed class CodeBounds
{
    internal CodeBounds(ConvolutionalCode code, WorkBudget budget)
    {
        // A punctured code is judged as the code that takes a period as one step.
        if (code.Ring.Components is not [LocalComponent local])
            return;
        PolynomialMatrix rows = Equivalents.FiniteWords(code, budget);
        var span = PolynomialModule.Of(rows, budget);
        Singleton = DistanceBounds.Singleton(span.Dimension, rows.Columns, span.Degree, local.Depth);
        if (!code.Ring.IsField)
            return;
        Heller = DistanceBounds.Heller(rows.Rows, rows.Columns, rows.Degree, code.Ring.Size);
        Griesmer = DistanceBounds.Griesmer(rows.Rows, rows.Columns, rows.Degree, code.Ring.Size);
        DegreeGriesmer = DistanceBounds.DegreeGriesmer(rows.Rows, rows.Columns, span.Degree, span.Basis.Degree, code.Ring.Size);
        if (code.IsSystematic && !code.HasFeedback && code.Pattern.SendsAll)
            HellerSystematic = DistanceBounds.HellerSystematic(rows.Rows, rows.Columns, rows.Degree, code.Ring.Size);
    }

    /// <summary>The generalised Singleton bound, over fields and Z_{p^r}.</summary>
    public int? Singleton { get; }

    /// <summary>Heller's bound, over fields.</summary>
    public int? Heller { get; }

    /// <summary>Heller's bound for systematic feed-forward encoders, over fields.</summary>
    public int? HellerSystematic { get; }

    /// <summary>Griesmer's bound, over fields.</summary>
    public int? Griesmer { get; }

    /// <summary>Griesmer's bound from the degree, over fields. It is the sharper where the rows' degrees differ.</summary>
    public int? DegreeGriesmer { get; }

    /// <summary>The names of the bounds that equal this free distance, <see cref="DegreeGriesmer"/> aside.</summary>
    public IReadOnlyList<string> MetBy(int freeDistance) =>
        [.. new[] { (nameof(Singleton), Singleton), (nameof(Heller), Heller), (nameof(HellerSystematic), HellerSystematic), (nameof(Griesmer), Griesmer) }
            .Where(bound => bound.Item2 == freeDistance).Select(bound => bound.Item1)];
}
