namespace ConvCodes.Encoders;

/// <summary>The scalar path for the rings of <see cref="DigitConvolver"/>: the ring's own arithmetic, a symbol at a time.</summary>
internal sealed class RingConvolver(PolynomialMatrix sent)
    : Convolver(sent.Rows * ByteMap.SymbolBytes(sent.Ring), sent.Columns * ByteMap.SymbolBytes(sent.Ring))
{
    private readonly (int Input, int Factor)[][] _taps = [.. Enumerable.Range(0, sent.Columns).Select(output => ByteMap.Taps(sent, 0, output).ToArray())];

    public override void Run(ReadOnlySpan<byte> history, ReadOnlySpan<byte> source, Span<byte> coded)
    {
        (FiniteRing ring, var format) = (sent.Ring, SymbolFormat.Of(sent.Ring));
        for (int index = 0; index < format.SymbolsIn(coded.Length); index++)
        {
            (int group, int output) = Math.DivRem(index, _taps.Length);
            int sum = 0;
            foreach ((int input, int factor) in _taps[output])
                sum = ring.Sum(sum, ring.Product(factor, format.Get(history, source, (long)group * sent.Rows + input)));
            format.Set(coded, index, sum);
        }
    }
}
