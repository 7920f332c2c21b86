namespace ConvCodes.Decoders.Viterbi;

/// <summary>What a stream has received and not yet written: the engines' values, or floats whose scale is still to be chosen.</summary>
/// <param name="trellis">The code's.</param>
/// <param name="capacity">The most symbols that it must hold.</param>
internal sealed class Backlog(Trellis trellis, int capacity)
{
    private byte[] _values = [];
    private float[] _samples = [];

    /// <summary>The place in the stream of the first symbol that is held.</summary>
    public long First { get; private set; }

    /// <summary>The place of the next symbol to come.</summary>
    public long End { get; private set; }

    public bool HoldsSamples { get; private set; }

    private int Count => (int)(End - First);

    /// <summary>What is held, addressed by places in the stream. Only samples have a use for the scale.</summary>
    public Received At(float scale) => HoldsSamples ? new(_samples, scale, First) : new(ReceivedKind.Values, _values, firstSymbol: First);

    public void Restart(long first, bool holdsSamples = false)
    {
        First = End = first;
        HoldsSamples = holdsSamples;
        if (holdsSamples && _samples.Length == 0)
            _samples = new float[capacity];
        if (_values.Length == 0)
            _values = new byte[capacity * trellis.ValueBytes];
    }

    /// <summary>Adds some symbols of a source, from its symbol number <paramref name="start"/> on.</summary>
    public void Append(in Received source, long start, int count)
    {
        if (HoldsSamples)
            source.Samples(start, start + count).CopyTo(_samples.AsSpan(Count));
        else
            source.Read(trellis, start, _values.AsSpan(Count * trellis.ValueBytes, count * trellis.ValueBytes));
        End += count;
    }

    public void DropBefore(long first)
    {
        int dropped = (int)(first - First);
        First = first;
        if (HoldsSamples)
            _samples.AsSpan(dropped, Count).CopyTo(_samples);
        else
            _values.AsSpan(dropped * trellis.ValueBytes, Count * trellis.ValueBytes).CopyTo(_values);
    }

    /// <summary>Quantises the samples that are held, and holds values from here on.</summary>
    public void Quantise(float scale)
    {
        At(scale).Read(trellis, First, _values.AsSpan(0, Count));
        HoldsSamples = false;
    }
}
