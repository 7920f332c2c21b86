namespace ConvCodes.Constructions;

/// <summary>A construction ran out of work or memory in proving a candidate, and not in looking for one, so a larger field would not help.</summary>
internal sealed class CostlyProofException() : InvalidOperationException("The proof of a candidate's distance is past the limits of the search.");
