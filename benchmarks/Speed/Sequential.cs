namespace ConvCodes.Benchmarks;

/// <summary>
/// WSPR's frames in Gaussian noise, with those that are given up counted in the time. A frame counts as 30,000 bits, so a ratio of 1 means that
/// its mean time is what VOLK takes for so many.
/// </summary>
internal static class Sequential
{
    private const int MessageBits = 50, SentBits = 162, Frames = 5000, PeerBits = 30_000;

    [Suite("sequential")]
    public static IEnumerable<Work> Suite() => [Wspr(2.5), Wspr(3)];

    private static Work Wspr(double decibels)
    {
        var codec = Codec.Create(ConvolutionalCode.FromOctal("0xf2d05351 0xe4613c47", [32], order: TapOrder.NewestLast));
        var decoder = new SequentialDecoder(codec);
        const double Rate = (double)MessageBits / SentBits;
        float llrPerSample = (float)(4 * Rate * Math.Pow(10, decibels / 10));
        byte[] messages = Encoding.RandomSymbols(Frames * MessageBits, 2), bits = new byte[MessageBits];
        float[] llrs = new float[Frames * SentBits];
        var noise = new Random(1);
        for (int frame = 0; frame < Frames; frame++)
        {
            byte[] sent = codec.EncodeSymbols(messages.AsSpan(frame * MessageBits, MessageBits));
            for (int i = 0; i < SentBits; i++)
            {
                double gaussian = Math.Sqrt(-2 * Math.Log(1 - noise.NextDouble())) * Math.Cos(2 * Math.PI * noise.NextDouble());
                llrs[frame * SentBits + i] = (float)(llrPerSample * (1 - 2 * sent[i]) + Math.Sqrt(2 * llrPerSample) * gaussian);
            }
        }

        int gaveUp = 0, wrong = 0, likelier = 0;
        void DecodeAll()
        {
            gaveUp = wrong = likelier = 0;
            for (int frame = 0; frame < Frames; frame++)
            {
                ReadOnlySpan<float> received = llrs.AsSpan(frame * SentBits, SentBits);
                ReadOnlySpan<byte> message = messages.AsSpan(frame * MessageBits, MessageBits);
                if (!decoder.TryDecode(received, bits))
                {
                    gaveUp++;
                }
                else if (!message.SequenceEqual(bits))
                {
                    wrong++;
                    likelier += Cost(codec, bits, received) < Cost(codec, message, received) ? 1 : 0;
                }
            }
        }
        DecodeAll();
        return new($"WSPR at {decibels} dB: {gaveUp} of {Frames} given up, {wrong} wrong, {likelier} of them likelier than what was sent",
            DecodeAll, (double)Frames * PeerBits, "viterbi-k7:volk");
    }

    private static float Cost(Codec codec, ReadOnlySpan<byte> message, ReadOnlySpan<float> llrs)
    {
        Span<byte> sent = stackalloc byte[SentBits];
        codec.EncodeSymbols(message, sent);
        float cost = 0;
        for (int i = 0; i < SentBits; i++)
            cost += sent[i] * llrs[i];
        return cost;
    }
}
