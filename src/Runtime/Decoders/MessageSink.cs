using ConvCodes.Frames;

namespace ConvCodes.Decoders;

/// <summary>Where a decoded message goes.</summary>
/// <param name="bytes">The caller's span.</param>
/// <param name="format">How symbols lie in it.</param>
/// <param name="first">The place in the whole message of the span's first symbol.</param>
/// <param name="end">The length of the whole message; padding and tail come after it.</param>
internal readonly ref struct MessageSink(Span<byte> bytes, SymbolFormat format, long first, long end)
{
    public Span<byte> Bytes { get; } = bytes;

    public SymbolFormat Format => format;

    public long First => first;

    public long End => end;

    /// <summary>One of several equal frames that lie end to end.</summary>
    public MessageSink Frame(int index) => new(Bytes.Slice((int)(index * format.BytesFor(end)), (int)format.BytesFor(end)), format, 0, end);
}
