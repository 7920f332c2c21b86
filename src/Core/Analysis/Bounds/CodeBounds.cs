namespace ConvCodes;

/// <summary>The upper bounds that apply to one code; null where a bound is not defined for its alphabet or form.</summary>
public sealed class CodeBounds
{
    internal CodeBounds(ConvolutionalCode code, WorkBudget budget)
    {
        // A punctured code is judged as the code that takes a period as one step.
        PolynomialMatrix rows = code.Sent;
        if (code.Ring.Components is not [LocalComponent local])
            return;
        if (code.HasFeedback && code.Ring.IsField)
            rows = Equivalents.Behaviour(rows, code.Feedback.Blocked(code.Pattern.Period), budget).SliceColumns(0, rows.Columns);
        var span = PolynomialModule.Of(rows, budget);
        Singleton = DistanceBounds.Singleton(span.Dimension, rows.Columns, span.Degree, local.Depth);
        if (!code.Ring.IsField)
            return;
        Heller = DistanceBounds.Heller(rows.Rows, rows.Columns, rows.Degree, code.Ring.Size);
        Griesmer = DistanceBounds.Griesmer(rows.Rows, rows.Columns, rows.Degree, code.Ring.Size);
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

    /// <summary>The names of the bounds that equal this free distance.</summary>
    public IReadOnlyList<string> MetBy(int freeDistance) =>
        [.. new[] { (nameof(Singleton), Singleton), (nameof(Heller), Heller), (nameof(HellerSystematic), HellerSystematic), (nameof(Griesmer), Griesmer) }
            .Where(bound => bound.Item2 == freeDistance).Select(bound => bound.Item1)];
}
