using ConvCodes.Decoders;
using ConvCodes.Decoders.Sequential;
using ConvCodes.Frames;

namespace ConvCodes;

/// <summary>
/// Decodes frames with a zero tail by the stack algorithm from both ends, for a binary code of any memory. Its work grows with the noise instead of the
/// trellis, so it may give up. It is close to maximum likelihood, but not exactly that. For one thread at a time.
/// </summary>
public sealed class SequentialDecoder
{
    private const long DefaultWork = 1 << 19;
    private const long DefaultWorkPerBit = 64;

    private readonly Codec _codec;
    private readonly TwoWaySearch _search;

    /// <summary>A decoder for a binary code.</summary>
    /// <exception cref="NotSupportedException">The code is not binary.</exception>
    public SequentialDecoder(Codec codec)
    {
        _codec = Guard.NotNull(codec);
        codec.Framing.RequireBinary();
        _search = new(codec.Plan);
    }

    /// <summary>The steps that the last call took. A step extends one path by one bit, so a clean frame takes about one for each bit of message and tail.</summary>
    public long Work => _search.Work;

    /// <summary>Decodes a frame with a zero tail to <c>bits.Length</c> bits, one to a byte. If it gives up, it leaves them alone.</summary>
    /// <param name="llrs">
    /// ln P(0)/P(1) for each sent bit; zero or NaN for an erasure. A sample y of ±1 in Gaussian noise of variance σ² gives 2y/σ².
    /// On another scale, weak frames are given up more often.
    /// </param>
    /// <param name="bits">The message.</param>
    /// <param name="workLimit">The steps after which to give up. If null, 2^19 and 64 more for each bit of message and tail.</param>
    /// <param name="cancellationToken">Stops the search with an exception.</param>
    /// <returns>False if it gave up.</returns>
    /// <exception cref="ArgumentException">The lengths do not match, or the frame has more than 2^22 sent bits.</exception>
    public bool TryDecode(ReadOnlySpan<float> llrs, Span<byte> bits, long? workLimit = null, CancellationToken cancellationToken = default)
    {
        FrameShape frame = _codec.FrameWithTail(bits.Length, llrs.Length, nameof(llrs));
        if (llrs.Length > FanoMetric.MostSent)
            throw new ArgumentException(Invariant($"The frame has {llrs.Length} sent bits; the limit is {FanoMetric.MostSent}."), nameof(llrs));
        Spans.CheckApart(MemoryMarshal.AsBytes(llrs), bits, nameof(bits));
        int depth = (int)frame.Steps * _codec.Plan.Inputs;
        long usual = DefaultWork + DefaultWorkPerBit * depth, limit = workLimit ?? usual;
        ArgumentOutOfRangeException.ThrowIfNegative(limit, nameof(workLimit));
        _search.Reserve(llrs.Length, bits.Length, depth, Math.Min(limit, usual));
        if (!_search.Run(llrs, bits, depth, limit, cancellationToken))
            return false;
        RegisterInputs.ToMessage(_codec.Plan, bits, isCyclic: false);
        return true;
    }
}
