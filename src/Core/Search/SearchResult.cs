using System.Numerics;
using ConvCodes.Search;

namespace ConvCodes;

/// <summary>The best encoders of a search or of one shard of it. It does not depend on the number of threads.</summary>
public sealed class SearchResult
{
    internal SearchResult(SearchOptions options, Leaders leaders) => (Options, Leaders) = (options, leaders);

    /// <summary>What was searched.</summary>
    public SearchOptions Options { get; }

    /// <summary>The best free distance in the weight of the search; 0 if no encoder qualifies.</summary>
    public int FreeDistance => Leaders.Merit.FreeDistance;

    /// <summary>Whether the whole ensemble was covered, so that no encoder in it is better. A single shard of several proves nothing.</summary>
    public bool IsProvenOptimal => Options.ShardCount == 1 && FreeDistance > 0;

    /// <summary>The number of encoders that tie for best. Those that differ by row operations, or by the order or scaling of columns, count separately.</summary>
    public BigInteger Count => Leaders.Count;

    /// <summary>The first best encoder in a fixed order, or with <see cref="SearchOptions.All"/> all of them.</summary>
    public IEnumerable<PolynomialMatrix> Encoders
    {
        get
        {
            var ensemble = new Ensemble(Options);
            return (Options.All ? Leaders.Classes.SelectMany(ensemble.Members) : Leaders.Classes).Select(ensemble.ToMatrix);
        }
    }

    internal Leaders Leaders { get; }
}
