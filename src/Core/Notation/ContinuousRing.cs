namespace ConvCodes.Notation;

/// <summary>The group ring ℂ[G] or ℝ[G].</summary>
internal sealed record ContinuousRing(bool IsReal, FiniteGroup Group)
{
    public string Alphabet => IsReal ? "R" : "C";

    public override string ToString() => $"{Alphabet}[{Group.Name}]";
}
