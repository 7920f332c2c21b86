namespace ConvCodes.Tests.Runtime;

/// <summary>Bad input is refused with its values, before anything is written; and the generated members as users call them.</summary>
public partial class ArgumentTests
{
    [Fact]
    public void WrongLengthsGiveWhatWasReceivedAndWhatIsAllowed()
    {
        byte[] untouched = [.. Enumerable.Repeat((byte)7, 9)];
        Refuses(() => Downlink.Encode(new byte[4], untouched), "room for 9", "10");
        Refuses(() => Downlink.Decode([], untouched), "20 bytes", "received 0");
        Refuses(() => Downlink.DecodeSoft(new sbyte[11], []), "12 soft values", "received 11");
        Refuses(() => Downlink.DecodeSoft(new float[157], untouched), "156 soft values", "received 157");
        Refuses(() => Downlink.DecodeSoftFrames(new sbyte[84], untouched, 2), "9 bytes", "received 2");
        Refuses(() => Downlink.DecodeSoftFrames(new sbyte[84], untouched, 3), "180", "received 84");
        Refuses(() => Downlink.IsCodeword(new byte[15]), "15 symbols", "14 and 16");
        Refuses(() => Downlink.GetDecodedLength(1), "1 bytes", "shortest is 2");
        Refuses(() => Downlink.Encode([1], (Termination)3), "received 3");
        Refuses(() => Downlink.GetEncodedLength(-1), "-1");
        Refuses(() => Downlink.GetEncodedLength(int.MaxValue), "4294967296");
        Refuses(() => Downlink.CreateDecoder(0), "received 0");
        Refuses(() => Ternary.EncodeSymbols([1, 1, 1], untouched), "2 or 4", "received 3");
        Refuses(() => Ternary.EncodeSymbols([1, 3], untouched), "index 1 is 3", "0 to 2");
        Refuses(() => Ternary.DecodeSymbols([0, 0, 9], []), "index 2 is 9");
        Refuses(() => Digits.EncodeSymbols([2], untouched), "p-encoder", "0 to 1");
        Refuses(() => Wide.Codec.EncodeSymbols(new byte[2]), "ushort");
        Refuses(() => Downlink.Encode(untouched.AsSpan(3, 2), untouched), "overlaps");
        Refuses(() => Downlink.Decode(untouched.AsSpan(0, 6), untouched.AsSpan(5, 2)), "overlaps");
        Refuses(() => Recursive.EncodeSymbols(new byte[14], Termination.TailBiting), "14 steps", "1+D^2+D^3");
        Assert.All(untouched, value => Assert.Equal(7, value));
        Assert.Throws<NotSupportedException>(() => Ternary.Codec.Encode([1]));
        Assert.Throws<NotSupportedException>(() => Codec.Create(ConvolutionalCode.Parse("1 1+D^30")).CreateDecoder());
    }

    [Fact]
    public void AStreamThatRefusesACallIsUnharmed()
    {
        (StreamEncoder encoder, StreamDecoder decoder, byte[] coded, byte[] data) =
            (Downlink.CreateEncoder(), Downlink.CreateDecoder(), new byte[6], new byte[2]);
        Assert.Equal(2, encoder.Write([0xAB], coded));
        Refuses(() => encoder.Write([0xCD], new byte[1]), "room for 1");
        Refuses(() => encoder.Flush(coded, Termination.TailBiting), "cannot be tail-biting");
        Assert.Throws<InvalidOperationException>(() => encoder.WriteSymbols([1], coded));
        Assert.Equal(4, encoder.Write([0xCD], coded.AsSpan(2)) + encoder.Flush(coded.AsSpan(4)));
        Assert.Equal(0, decoder.Write(coded.AsSpan(0, 5), data));
        Refuses(() => decoder.Flush(data), "5 bytes", "4 and 6");
        Assert.Throws<InvalidOperationException>(() => decoder.WriteSoft(new sbyte[1], data));
        decoder.Write(coded.AsSpan(5), data);
        Refuses(() => decoder.Flush(data, null, 3), "60 bits", "48");
        Assert.Equal(2, decoder.Flush(data));
        Assert.Equal([0xAB, 0xCD], data);
    }

    [Fact]
    public void ShortTailBitingFramesDecodeExactlyOrAreRefused()
    {
        foreach (Codec codec in new[] { StandardCode.Lte, StandardCode.DvbRate7Of8, StandardCode.DvbRate3Of4, StandardCode.LteTurboConstituent }.Select(
            ConvolutionalCode.FromStandard).Select(Codec.Create))
        {
            for (int length = 1; length <= 8; length++)
            {
                Exception refusal = Record.Exception(() => Assert.All(Reference.AllWords(length, 2), message =>
                    Assert.Equal(message, codec.DecodeInts(codec.EncodeInts(message, Termination.TailBiting), length, Termination.TailBiting).Message)));
                Assert.True(refusal is null || (refusal.Message.Contains("tail-biting") && !refusal.Message.Contains("Assert.Equal")), refusal?.Message);
            }
        }
    }

    [Fact]
    public void GenericCodeTakesAnyCodeWithItsOwnDefault()
    {
        static (int, bool) RoundTrip<T>(byte[] data) where T : IBinaryDecodable
        {
            (byte[] coded, byte[] decoded) = (T.Encode(data), new byte[data.Length]);
            return (coded.Length, T.Decode(coded, decoded) == default && decoded.SequenceEqual(data) && T.GetDecodedLength(coded.Length) == data.Length);
        }
        static T[] Impulse<TCode, T>(T one) where TCode : IEncodable<T> where T : unmanaged => TCode.EncodeSymbols([one]);
        Assert.Equal((15, true), RoundTrip<Control>([1, 2, 3, 4, 5]));
        Assert.Equal((12, true), RoundTrip<Downlink>([1, 2, 3, 4, 5]));
        Assert.Equal([300, 0, 0, 600], Impulse<Wide, ushort>(300));
    }

    [Fact]
    public void FloatsAreQuantisedAtTheirOwnLevelWithStatedExtremes()
    {
        float[] samples = [.. Enumerable.Repeat<float[]>([float.NaN, float.PositiveInfinity, float.NegativeInfinity, 1e30f, -0.26f, 0.25f, 0.75f, -0f], 9)
            .SelectMany(group => group)];
        sbyte[] soft = new sbyte[samples.Length];
        SoftValues.Quantize(samples, soft, 2);
        Assert.All(soft.Chunk(8), group => Assert.Equal([0, 127, -127, 127, -1, 0, 2, 0], group));
        SoftValues.FromLibfec([.. Enumerable.Repeat<byte[]>([0, 1, 128, 255], 18).SelectMany(group => group)], soft);
        Assert.All(soft.Chunk(4), group => Assert.Equal([127, 127, 0, -127], group));

        byte[] data = new Random(1).Symbols(100, 256).Bytes(), decoded = new byte[100];
        samples = new float[Downlink.GetEncodedSymbolCount(800)];
        foreach (float level in new[] { 1e-20f, 1, 3e4f })
        {
            new GaussianChannel(5).Transmit(Downlink.Encode(data), samples, 0.5, 1);
            samples = [.. samples.Select((sample, i) => i % 300 == 0 ? sample * 1e30f : i % 50 == 1 ? float.NaN : sample * level)];
            Downlink.DecodeSoft(samples, decoded);
            Assert.Equal(data, decoded);
        }
    }

    private static void Refuses(Action call, params string[] details)
    {
        string message = Assert.ThrowsAny<ArgumentException>(call).Message;
        Assert.All(details, detail => Assert.Contains(detail, message));
    }

    [Standard(StandardCode.Ccsds)]
    private sealed partial class Downlink;

    [Standard(StandardCode.Lte)]
    private partial struct Control;

    [Standard(StandardCode.LteTurboConstituent)]
    private static partial class Recursive;

    [Ring("F3"), Generator("1 0 1+D; 0 1 2")]
    private static partial class Ternary;

    [Ring("Z4"), Generator("2 2+2D")]
    private static partial class Digits;

    [Ring("Z1000"), Generator("1 2D")]
    private sealed partial record Wide;
}
