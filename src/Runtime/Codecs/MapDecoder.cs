using ConvCodes.Decoders;
using ConvCodes.Decoders.SoftOutput;
using ConvCodes.Frames;

namespace ConvCodes;

/// <summary>How a <see cref="MapDecoder"/> weighs the messages in which a bit has one value.</summary>
public enum MapAlgorithm
{
    /// <summary>Exactly, by the sum of their probabilities. The ratios must have their true scale.</summary>
    LogMap = 0,

    /// <summary>By the likeliest alone. It is faster, and the ratios may have any scale.</summary>
    MaxLog = 1,
}

/// <summary>
/// Soft output for a binary code: how likely each bit is, given a whole frame. Every ratio is ln P(0)/P(1). An instance is for one
/// thread, and allocates nothing once warm.
/// </summary>
public sealed class MapDecoder
{
    // Exact tail-biting takes a run for each state.
    private const int MostTailBitingDegree = 12;

    private readonly Framing _framing;
    private readonly MapEngine _engine;

    /// <summary>A decoder for the codec's code.</summary>
    /// <exception cref="NotSupportedException">The code is not binary, or its trellis has more than 2^16 branches a step.</exception>
    public MapDecoder(Codec codec, MapAlgorithm algorithm = MapAlgorithm.LogMap) : this(codec, algorithm, MapKernel.Widest)
    {
    }

    internal MapDecoder(Codec codec, MapAlgorithm algorithm, VectorWidth width, int cacheBytes = MapEngine.CacheBytes)
    {
        _framing = Guard.NotNull(codec).Framing;
        Algorithm = algorithm is MapAlgorithm.LogMap or MapAlgorithm.MaxLog
            ? algorithm
            : throw new ArgumentOutOfRangeException(nameof(algorithm), Invariant($"The algorithms are LogMap and MaxLog; received {(int)algorithm}."));
        _engine = new(BinaryBranches.Within(MapEngine.MostBranchBits, _framing, nameof(MapDecoder)), algorithm == MapAlgorithm.LogMap, width, cacheBytes);
    }

    /// <summary>Exact or max-log.</summary>
    public MapAlgorithm Algorithm { get; }

    /// <summary>Gives the a posteriori ratios of one frame. NaN counts as zero, and all ratios are clipped to ±10^30, which stands for certainty.</summary>
    /// <param name="llrs">The channel's ratio for each sent bit: 2y/σ² for a sample y of ±1 in Gaussian noise.</param>
    /// <param name="posterior">Receives a ratio for each message bit, its prior included. Its length is the message's length.</param>
    /// <param name="priors">A ratio for each message bit; or empty, if all messages are equally likely.</param>
    /// <param name="codedPosterior">Unless it is empty, receives a ratio for each sent bit, the channel's own included.</param>
    /// <param name="termination">If null, the code's default.</param>
    /// <param name="cancellationToken">Stops the work, and leaves the results undefined.</param>
    /// <exception cref="ArgumentException">The lengths do not fit one frame, or a result overlaps another span.</exception>
    /// <exception cref="NotSupportedException">The frame is tail-biting, and the trellis has more than 2^12 states.</exception>
    public void Decode(ReadOnlySpan<float> llrs, Span<float> posterior, ReadOnlySpan<float> priors = default, Span<float> codedPosterior = default,
        Termination? termination = null, CancellationToken cancellationToken = default)
    {
        FrameShape frame = _framing.Whole(posterior.Length, termination, nameof(posterior));
        if (llrs.Length != frame.SentSymbols)
        {
            throw new ArgumentException(
                Invariant($"The posterior sets the message's length, and a message of {posterior.Length} bits with Termination.{frame.Termination} ")
                + Invariant($"is sent as {frame.SentSymbols} bits; received {llrs.Length} ratios."), nameof(llrs));
        }
        CheckOptional(priors, posterior.Length, "message", nameof(priors));
        CheckOptional(codedPosterior, llrs.Length, "sent", nameof(codedPosterior));
        CheckApart(posterior, nameof(posterior), llrs, nameof(llrs));
        CheckApart(posterior, nameof(posterior), priors, nameof(priors));
        CheckApart(codedPosterior, nameof(codedPosterior), llrs, nameof(llrs));
        CheckApart(codedPosterior, nameof(codedPosterior), priors, nameof(priors));
        CheckApart(codedPosterior, nameof(codedPosterior), posterior, nameof(posterior));
        if (frame.Termination == Termination.TailBiting && _framing.Plan.Degree > MostTailBitingDegree)
        {
            throw new NotSupportedException(Invariant(
                $"{nameof(MapDecoder)} takes tail-biting frames for at most 2^{MostTailBitingDegree} states, and this code has 2^{_framing.Plan.Degree}."));
        }
        _framing.CheckDecodable(frame);
        _engine.Decode(frame, llrs, posterior, priors, codedPosterior, cancellationToken);
    }

    private static void CheckOptional(ReadOnlySpan<float> ratios, int bits, string kind, string name)
    {
        if (!ratios.IsEmpty && ratios.Length != bits)
            throw new ArgumentException(Invariant($"{name} must be empty or have a ratio for each of the {bits} {kind} bits; it has {ratios.Length}."), name);
    }

    private static void CheckApart(ReadOnlySpan<float> result, string name, ReadOnlySpan<float> other, string otherName)
    {
        if (result.Overlaps(other))
            throw new ArgumentException($"{name} overlaps {otherName}; they must be apart.", name);
    }
}
