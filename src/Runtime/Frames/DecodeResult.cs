namespace ConvCodes;

/// <summary>How far the decoded codeword is from what was received.</summary>
/// <param name="CorrectedSymbols">The received symbols that it contradicts. Erasures do not count.</param>
/// <param name="Metric">The sum of the sizes of those soft values, after any quantising; for hard input, their number. Lower is better.</param>
public readonly record struct DecodeResult(long CorrectedSymbols, long Metric)
{
    /// <summary>The totals of two frames.</summary>
    public static DecodeResult operator +(DecodeResult left, DecodeResult right) =>
        new(left.CorrectedSymbols + right.CorrectedSymbols, left.Metric + right.Metric);
}
