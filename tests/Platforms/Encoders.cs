namespace ConvCodes.Platforms;

/// <summary>Work for the encoders and for the arithmetic on spans.</summary>
internal static class Encoders
{
    // Shorter than any vector, ragged, and many vectors long.
    private static readonly int[] Lengths = [1, 19, 131, 2053];

    public static void Packed(Trial trial, Codec codec)
    {
        foreach (int length in Lengths)
            trial.Add<byte>(codec.Encode(trial.Symbols(length)));
        StreamEncoder encoder = codec.CreateEncoder();
        byte[] coded = new byte[encoder.GetMaxOutputLength(Lengths[^1])];
        foreach (int length in Lengths)
            trial.Add<byte>(coded.AsSpan(0, encoder.Write(trial.Symbols(length), coded)));
        trial.Add<byte>(coded.AsSpan(0, encoder.Flush(coded, Termination.Zero)));
    }

    public static void Symbols(Trial trial, Codec codec)
    {
        foreach (int steps in Lengths)
            trial.Add<byte>(codec.EncodeSymbols(trial.Symbols(steps * codec.Code.Inputs, codec.Code.Ring.Size)));
    }

    public static void WideSymbols(Trial trial, string ring)
    {
        var codec = Codec.Create(ConvolutionalCode.Parse("1+wD w^7+w^30D+w^5D^2", ring));
        foreach (int steps in Lengths)
            trial.Add<ushort>(codec.EncodeSymbols([.. Enumerable.Range(0, steps).Select(_ => (ushort)trial.Next(codec.Code.Ring.Size))]));
    }

    public static void Elements<T>(Trial trial, Action<T, ReadOnlySpan<T>, Span<T>> multiplyAdd) where T : unmanaged, IRingElement<T>
    {
        T[] Draw(int length) => [.. Enumerable.Range(0, length).Select(_ => (T)trial.Next(T.Ring.Size))];
        foreach (int length in Lengths)
        {
            T[] sums = Draw(length);
            multiplyAdd((T)(2 + trial.Next(T.Ring.Size - 2)), Draw(length), sums);
            trial.Add<T>(sums);
        }
    }
}
