namespace ConvCodes.Cyclotomic;

/// <summary>What is proven of a free distance over ℂ or ℝ.</summary>
/// <param name="LowerBound">No nonzero codeword is lighter.</param>
/// <param name="UpperBound">The weight of the witness's codeword.</param>
/// <param name="Witness">An exact input, as one row.</param>
internal sealed record ComplexDistance(int LowerBound, int UpperBound, string Witness)
{
    public bool IsExact => LowerBound == UpperBound;

    public override string ToString() => IsExact ? Invariant($"{UpperBound}") : Invariant($"{LowerBound} to {UpperBound}");
}
