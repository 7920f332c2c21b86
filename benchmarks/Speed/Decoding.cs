namespace ConvCodes.Benchmarks;

/// <summary>Soft values in and packed bytes out, on noisy frames at 3 dB. One call decodes all the frames, so no branch is learnt.</summary>
internal static class Decoding
{
    private const string Volk = "viterbi-k7:volk";

    [Suite("decode")]
    public static IEnumerable<Work> Suite() =>
    [
        OneByOne("K=7, frames of 8,192 bits", K7.Codec, 1024, 64),
        Streaming(),
        Together("K=7, DecodeSoftFrames, 8,192 bits", K7.Codec, 1024, 64),
        Together("K=7, DecodeSoftFrames, 256 bits", K7.Codec, 32, 1024),
        OneByOne("K=7, frames of 256 bits", K7.Codec, 32, 256),
        OneByOne("K=7, Codec.Create", Codec.Create(K7.Code), 1024, 64),
        OneByOne("K=7 punctured to 3/4", Punctured.Codec, 1024, 64),
        OneByOne("K=5", K5.Codec, 1024, 64),
        OneByOne("K=9", K9.Codec, 1024, 32),
        OneByOne("K=15 rate 1/6, 1,024 bits", K15.Codec, 128, 4),
        Together("LTE tail-biting, DecodeSoftFrames, 40 bits", Lte.Codec, 5, 4096),
        OneByOne("LTE tail-biting, frames of 40 bits", Lte.Codec, 5, 1024),
        OneByOne("Unit memory, rate 4/8", UnitMemory.Codec, 1024, 16),
        OverRing(),
    ];

    private static (sbyte[] Soft, byte[] Decoded) Frames(Codec codec, int frameBytes, int frames, Termination? termination = null)
    {
        int sent = codec.GetEncodedSymbolCount(8 * frameBytes, termination);
        (byte[] data, float[] samples, sbyte[] soft) = (Encoding.RandomSymbols(frames * frameBytes, 256), new float[sent], new sbyte[frames * sent]);
        for (int f = 0; f < frames; f++)
        {
            new GaussianChannel(3).Transmit(codec.Encode(data.AsSpan(f * frameBytes, frameBytes), termination), samples, codec.Code.Rate, (ulong)f);
            SoftValues.Quantize(samples, soft.AsSpan(f * sent), SoftValues.DefaultScale);
        }
        byte[] decoded = new byte[data.Length];
        codec.DecodeSoftFrames(soft, decoded, frames, termination);
        return data.Zip(decoded).Count(pair => pair.First != pair.Second) < data.Length / 20
            ? (soft, decoded)
            : throw new InvalidOperationException($"Too many errors are left by {codec.Code}.");
    }

    private static Work OneByOne(string name, Codec codec, int frameBytes, int frames)
    {
        (sbyte[] soft, byte[] decoded) = Frames(codec, frameBytes, frames);
        int sent = soft.Length / frames;
        return new(name, () =>
        {
            for (int f = 0; f < frames; f++)
                codec.DecodeSoft(soft.AsSpan(f * sent, sent), decoded.AsSpan(f * frameBytes, frameBytes));
        }, 8 * decoded.Length, Volk);
    }

    private static Work Together(string name, Codec codec, int frameBytes, int frames)
    {
        (sbyte[] soft, byte[] decoded) = Frames(codec, frameBytes, frames);
        return new(name, () => codec.DecodeSoftFrames(soft, decoded, frames), 8 * decoded.Length, Volk);
    }

    private static Work Streaming()
    {
        const int Chunk = 2 * 8192;
        (sbyte[] soft, StreamDecoder stream) = (Frames(K7.Codec, 1 << 16, 1, Termination.TailBiting).Soft, K7.CreateDecoder());
        byte[] decoded = new byte[stream.GetMaxOutputLength(Chunk)];
        return new("K=7, streaming 8,192 bits a write", () =>
        {
            for (int start = 0; start < soft.Length; start += Chunk)
                stream.WriteSoft(soft.AsSpan(start, Chunk), decoded);
        }, soft.Length / 2, Volk);
    }

    private static Work OverRing()
    {
        byte[] message = Encoding.RandomSymbols(1 << 15, 4), received = OverZ4.EncodeSymbols(message);
        new SymmetricChannel(0.05).Transmit(received, OverZ4.Code.Ring, 1);
        return new("Z4, 16 states, hard", () => OverZ4.DecodeSymbols(received, message), 2 * message.Length, Volk);
    }
}
