namespace ConvCodes.Codes;

/// <summary>
/// Finds the input of a finite codeword by exact division, so it needs neither a trellis nor a right inverse. Safe to share
/// between threads.
/// </summary>
internal sealed class MessageSolver
{
    private readonly FiniteRing _ring;
    private readonly PolynomialModule[] _spans;
    private readonly PBasis? _pBasis;

    public MessageSolver(ConvolutionalCode code, WorkBudget budget)
    {
        _ring = code.Ring;
        _spans = [.. _ring.Components.Select(component => PolynomialModule.Tracked(component.Local(code.Sent), budget))];
        _pBasis = code.IsPEncoder && !code.Pattern.SendsAll ? BlockedPBasis(code, budget) : code.PBasis;
        Order = code.IsPEncoder ? RowMajor(code) : [.. Enumerable.Range(0, code.Sent.Rows)];
    }

    // Carries go from a row to the later rows at any time, so the blocked rows are a p-basis only when grouped by row.
    private int[] Order { get; }

    /// <summary>The registers' inputs that give these sent symbols, both in time order; null if there are none.</summary>
    public int[]? Solve(int[] sent, WorkBudget budget)
    {
        Polynomial[] inputs = [.. Order.Select(_ => Polynomial.Zero(_ring))];
        for (int c = 0; c < _spans.Length; c++)
        {
            LocalComponent component = _ring.Components[c];
            if (_spans[c].Express(Array.ConvertAll(sent, x => component.Project(x)), budget) is not { } part)
                return null;
            for (int i = 0; i < inputs.Length; i++)
                inputs[i] += part[i].Map(_ring, component.Embed);
        }
        return Polynomial.Interleave(ToDigits(inputs));
    }

    /// <summary>For a p-encoder, the digits that give the same word as these coefficients of the rows; otherwise the coefficients.</summary>
    public Polynomial[] ToDigits(Polynomial[] coefficients)
    {
        if (_pBasis is null)
            return coefficients;
        Polynomial[] digits = _pBasis.ToDigits([.. Order.Select(i => coefficients[i])]), inputs = new Polynomial[digits.Length];
        for (int i = 0; i < digits.Length; i++)
            inputs[Order[i]] = digits[i];
        return inputs;
    }

    private static int[] RowMajor(ConvolutionalCode code) => [.. Enumerable.Range(0, code.Sent.Rows).OrderBy(row => row % code.Inputs)];

    private static PBasis? BlockedPBasis(ConvolutionalCode code, WorkBudget budget) => PBasis.Recognise(code.Sent.SelectRows(RowMajor(code)), budget);
}
