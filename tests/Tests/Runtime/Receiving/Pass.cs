namespace ConvCodes.Tests.Runtime.Receiving;

/// <summary>A frame as it was sent or received.</summary>
internal sealed record Heard(long Sample, string Data, double Share = 0, int Code = 0);

/// <summary>Builds a seeded recording out of noise and bursts, and remembers the frames that are in it.</summary>
internal sealed class Pass(int seed, int frameLength = 60)
{
    public const string Marker = "1ACFFC1D";

    private readonly Random _random = new(seed);

    public List<float> Samples { get; } = [];

    public List<Heard> Sent { get; } = [];

    public ReceiverOptions Options => new() { Marker = Marker, FrameLength = frameLength };

    public static List<Heard> Receive(ReadOnlySpan<float> samples, ReceiverOptions options, params Codec[] codecs)
    {
        Receiver receiver = Listen(options, out List<Heard> heard, codecs);
        receiver.Write(samples);
        receiver.Flush();
        return heard;
    }

    public static Receiver Listen(ReceiverOptions options, out List<Heard> heard, params Codec[] codecs)
    {
        List<Heard> frames = heard = [];
        return new(codecs, options, frame => frames.Add(new(frame.Sample, Convert.ToHexString(frame.Data), frame.CorrectedShare, frame.CodeIndex)));
    }

    public static sbyte[] Quantized(IEnumerable<float> samples) => [.. samples.Select(sample => (sbyte)Math.Clamp(MathF.Round(32 * sample), -128, 127))];

    public static byte[] BitsOf(string hex) =>
        [.. hex.SelectMany(digit => Enumerable.Range(0, 4).Select(i => (byte)(Convert.ToInt32($"{digit}", 16) >> (3 - i) & 1)))];

    /// <summary>One of the eight symmetries of QPSK: quarter turns, and from 4 on a mirror image first.</summary>
    public static void Turn(Span<float> samples, int turn)
    {
        for (int i = 0; i + 1 < samples.Length; i += 2)
        {
            if (turn >= 4)
                (samples[i], samples[i + 1]) = (samples[i + 1], samples[i]);
            for (int quarter = 0; quarter < turn % 4; quarter++)
                (samples[i], samples[i + 1]) = (-samples[i + 1], samples[i]);
        }
    }

    public string RandomHex(int bytes) => Convert.ToHexString([.. Enumerable.Range(0, bytes).Select(_ => (byte)_random.Next(256))]);

    public Pass Noise(int count, double level = 1)
    {
        for (int i = 0; i < count; i++)
            Samples.Add((float)(level * Gaussian()));
        return this;
    }

    /// <summary>Random frames end to end, after a few random bits and before four random bytes.</summary>
    public Pass Burst(Codec codec, int frames, double ebN0Db, double level = 1, int turn = 0, bool nrzm = false) =>
        Send(codec, [RandomHex(2)[_random.Next(4)..], .. Enumerable.Range(0, frames).Select(_ => Marker + RandomHex(frameLength)), RandomHex(4)],
            ebN0Db, level, turn, nrzm);

    /// <summary>Sends hexadecimal parts in one code stream. Those that start with the marker count as frames.</summary>
    public Pass Send(Codec codec, string[] parts, double ebN0Db, double level = 1, int turn = 0, bool nrzm = false)
    {
        int inputs = codec.Code.Inputs;
        List<byte> bits = [];
        foreach (string part in parts)
        {
            if (part.StartsWith(Marker, StringComparison.Ordinal))
                Sent.Add(new(Samples.Count + codec.GetEncodedSymbolCount(bits.Count / inputs * inputs, Termination.Truncated), part[Marker.Length..]));
            bits.AddRange(BitsOf(part));
        }
        while (bits.Count % inputs != 0)
            bits.Add(0);
        for (int i = 1; nrzm && i < bits.Count; i++)
            bits[i] ^= bits[i - 1];
        double deviation = Math.Sqrt(1 / (2 * codec.Code.Rate * Math.Pow(10, ebN0Db / 10)));
        float[] sent = [.. codec.EncodeSymbols(bits.ToArray(), Termination.Truncated).Select(bit => (float)(level * (1 - 2 * bit + deviation * Gaussian())))];
        Turn(sent, turn);
        Samples.AddRange(sent);
        return this;
    }

    private double Gaussian() => Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * Math.Cos(2 * Math.PI * _random.NextDouble());
}
