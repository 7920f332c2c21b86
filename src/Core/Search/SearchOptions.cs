namespace ConvCodes;

/// <summary>
/// A search among the non-catastrophic binary k × n encoders G_0 + … + G_m D^m with G_0 of rank k and G_m not zero.
/// </summary>
/// <param name="Inputs">k.</param>
/// <param name="Outputs">n.</param>
/// <param name="Memory">m.</param>
public sealed record SearchOptions(int Inputs, int Outputs, int Memory)
{
    /// <summary>Only encoders whose first k columns are the identity.</summary>
    public bool Systematic { get; init; }

    /// <summary>Ranks by the distance profile first, and by the free distance among those of the best profile.</summary>
    public bool OptimumProfile { get; init; }

    /// <summary>Breaks ties by five terms of the bit spectrum.</summary>
    public bool BestSpectrum { get; init; }

    /// <summary>Keeps every best encoder instead of the first.</summary>
    public bool All { get; init; }

    /// <summary>Which part of the search to do, from 1 to <see cref="ShardCount"/>.</summary>
    public int Shard { get; init; } = 1;

    /// <summary>The number of parts into which the search is split.</summary>
    public int ShardCount { get; init; } = 1;
}

/// <summary>How far a search has come. It makes one pass for each target, from the Griesmer bound downward.</summary>
/// <param name="Target">The free distance that this pass looks for; 0 for the pass that finds the best profile.</param>
/// <param name="Fraction">The part of this pass that is done, from 0 to 1.</param>
public readonly record struct SearchProgress(int Target, double Fraction);
