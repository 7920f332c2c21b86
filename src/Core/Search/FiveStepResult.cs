namespace ConvCodes;

/// <summary>The ensembles of Palines and Sison's five-step method.</summary>
public enum FiveStepEnsemble
{
    /// <summary>Every matrix with G_0 of rank k; S0 is those whose row distance of order 0 is the target.</summary>
    General = 0,

    /// <summary>Every matrix whose G_i all generate block codes of rank k and the best distance; S0 is all of them.</summary>
    Blocks = 1,
}

/// <summary>The sets that the five-step method goes through. Its encoders may be catastrophic, and need not be all the best ones.</summary>
public sealed class FiveStepResult
{
    internal FiveStepResult(int target, long ensemble, long s0, long[] s1ByRowOrder, long s1, long reachTarget, int? l, List<PolynomialMatrix> s2) =>
        (Target, Ensemble, S0, S1ByRowOrder, S1, ReachTargetAtSomeOrder, L, S2) = (target, ensemble, s0, s1ByRowOrder, s1, reachTarget, l, s2);

    /// <summary>The free distance that was looked for.</summary>
    public int Target { get; }

    /// <summary>The number of matrices before step 1 filters them.</summary>
    public long Ensemble { get; }

    /// <summary>The size of S0.</summary>
    public long S0 { get; }

    /// <summary>At index j, up to 15, the members of S0 whose row distance of order j is the target.</summary>
    public IReadOnlyList<long> S1ByRowOrder { get; }

    /// <summary>The size of S1 in the limit of the row order.</summary>
    public long S1 { get; }

    /// <summary>The members of S1 whose column distances ever reach the target.</summary>
    public long ReachTargetAtSomeOrder { get; }

    /// <summary>The least order at which a column distance reaches the target; null where the printed method would never stop.</summary>
    public int? L { get; }

    /// <summary>The members of S1 that reach the target at order <see cref="L"/>.</summary>
    public IReadOnlyList<PolynomialMatrix> S2 { get; }
}
