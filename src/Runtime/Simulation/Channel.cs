namespace ConvCodes;

/// <summary>A memoryless channel. Its noise depends on the seed alone.</summary>
public abstract class Channel
{
    private protected Channel()
    {
    }

    /// <summary>Sends one frame of symbols and decodes it, using the scratch array as it likes.</summary>
    internal abstract void SendAndDecode<T>(Codec codec, Span<T> sent, Span<T> message,
        Termination termination, ulong seed, ref float[] scratch) where T : unmanaged;

    internal virtual void Check(ConvolutionalCode code)
    {
    }
}
