using System.Numerics;

namespace ConvCodes;

/// <summary>
/// The error events of each weight: the paths that leave the zero state and end at their first return to it. A punctured code's
/// are summed over all starting phases.
/// </summary>
public sealed class DistanceSpectrum
{
    internal DistanceSpectrum(int freeDistance, BigInteger[] paths, BigInteger[] bits) =>
        (FreeDistance, Paths, Bits) = (freeDistance, Array.AsReadOnly(paths), Array.AsReadOnly(bits));

    /// <summary>The weight to which the first term belongs.</summary>
    public int FreeDistance { get; }

    /// <summary>At index i, the number of events of weight <see cref="FreeDistance"/> + i.</summary>
    public IReadOnlyList<BigInteger> Paths { get; }

    /// <summary>At index i, the number of nonzero message symbols in all those events.</summary>
    public IReadOnlyList<BigInteger> Bits { get; }
}
