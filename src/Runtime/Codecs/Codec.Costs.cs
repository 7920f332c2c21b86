using ConvCodes.Decoders;
using ConvCodes.Decoders.Costs;
using ConvCodes.Frames;

namespace ConvCodes;

public abstract partial class Codec
{
    private CostViterbi? _idleCostDecoder;

    /// <summary>Soft decoding over any alphabet of up to 256 symbols: writes the <c>message.Length</c> symbols whose frame has the least total cost.</summary>
    /// <param name="costs">
    /// For each sent symbol in turn, the cost of each of the alphabet's symbols, such as −ln P or a squared distance. Equal costs are an erasure,
    /// and +∞ rules a symbol out.
    /// </param>
    /// <param name="message">The message, one symbol to a byte.</param>
    /// <param name="termination">The code's default if null.</param>
    /// <param name="cancellationToken">Stops the decoding with an exception.</param>
    /// <returns>The total cost. It is +∞, and the message is zeros, if every frame is ruled out.</returns>
    /// <exception cref="ArgumentException">The lengths do not match, or a cost is NaN.</exception>
    /// <exception cref="NotSupportedException">The alphabet or the trellis is too large.</exception>
    public double DecodeCosts(ReadOnlySpan<float> costs, Span<byte> message, Termination? termination = null, CancellationToken cancellationToken = default)
    {
        const int MostSymbols = 256;
        int size = Plan.Ring.Size;
        if (size > MostSymbols)
            throw new NotSupportedException(Invariant($"Costs are decoded over at most {MostSymbols} symbols, and {Plan.Ring} has {size}."));
        if (!CanDecode)
            throw new NotSupportedException(Trellis.TooLarge(Plan));
        FrameShape frame = Framing.Whole(message.Length, termination, nameof(message));
        CheckLength(frame, frame.SentSymbols * size, costs.Length, "costs, one for each value of each sent symbol", nameof(costs));
        Spans.CheckApart(MemoryMarshal.AsBytes(costs), message, nameof(message));
        for (int i = 0; i < costs.Length; i++)
        {
            if (float.IsNaN(costs[i]))
                throw new ArgumentException(Invariant($"The cost at index {i} is NaN. Give a symbol equal costs to erase it."), nameof(costs));
        }
        Framing.CheckDecodable(frame);

        CostViterbi decoder = Interlocked.Exchange(ref _idleCostDecoder, null) ?? new(Plan);
        double total = decoder.Decode(costs, message, frame, cancellationToken);
        _idleCostDecoder = decoder;
        RegisterInputs.ToMessage(Plan, message, frame.Termination == Termination.TailBiting);
        return total;
    }
}
