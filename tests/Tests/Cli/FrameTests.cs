using System.Runtime.InteropServices;

namespace ConvCodes.Tests.Cli;

public class FrameTests : Tool
{
    private const string Rach = "--standard Gsm --frame-bits 17 --punctured 0,2,5,37,39,41";

    [Theory]
    [InlineData("")]
    [InlineData(" --frame-length 2")]
    [InlineData(" --decoder map")]
    public void AFrameOfTenBitsIsNotTakenForAByteAndPadding(string flags)
    {
        int[] sent = Captures.Bits(StandardCode.Ccsds, [0, 0, 0, 0, 0, 0, 0, 1, 1, 1]);
        Outcome outcome = Accept("decode --standard Ccsds --soft int8" + flags, sent.Samples().Int8());
        Assert.Equal([0x01, 0xC0], outcome.Bytes);
        Assert.All(["Corrected 0 of 32", "10 bits"], part => Assert.Contains(part, outcome.Errors));
        Assert.Contains("--frame-bits 10", Call("decode --standard Ccsds", Reference.Pack(sent)).Errors);
    }

    [Fact]
    public void ADeclaredFrameAndItsFlagsSendTheSameBits()
    {
        File.WriteAllText(PathOf("rach.cs"), "[Standard(StandardCode.Gsm)]\n[Frame(17, Punctured = [0, 2, 5, 37, 39, 41])]\npartial class Rach;");
        byte[] data = [0x33, 0xEC, 0x80, 0xA5, 0x01, 0x00];
        int[][] frames = [.. data.Chunk(3).Select(message =>
            Captures.Bits(StandardCode.Gsm, Reference.Unpack(message)[..17]).Where((_, i) => i is not (0 or 2 or 5 or 37 or 39 or 41)).ToArray())];
        foreach (string code in new[] { "./rach.cs", Rach })
        {
            Assert.Equal(frames.SelectMany(Reference.Pack), Accept($"encode {code}", data).Bytes);
            Assert.Equal(data, Accept($"decode {code}", [.. frames.SelectMany(Reference.Pack)]).Bytes);
            Assert.Equal("33EC80\nA50100\n",
                Accept($"decode {code} --soft int8 --output-format hex", frames.SelectMany(bits => bits.Samples(0.4)).Int8()).Text);
        }
        const string Points = "--ebn0 3 --max-bits 1700 --csv -";
        Assert.Equal(Accept($"simulate {Rach} {Points}").Text.Replace("Gsm", "Rach"), Accept($"simulate ./rach.cs {Points}").Text);
    }

    [Fact]
    public void PaddingThatWasSentWithEachFrameIsNamedAndPassedOver()
    {
        const string Code = "--standard Dvb --frame-length 20";
        byte[] data = new Random(6).Symbols(400, 256).Bytes(), capture = Reference.Unpack(Accept($"encode {Code}", data).Bytes).Samples(0.5).Int8();
        Assert.Contains("Use --frame-gap 4.", Call($"decode {Code} --soft int8", capture).Errors);
        Assert.Equal(data, Accept($"decode {Code} --soft int8 --frame-gap 4", capture).Bytes);
        Assert.Equal(data, Accept($"decode {Code} --soft int8 --frame-gap 4", capture[..^4]).Bytes);
    }

    [Fact]
    public void PositionsOrderAndStartStateAreObeyed()
    {
        int[] positions = [.. Enumerable.Range(0, 70).Select(i => i * 7 % 44)], message = new Random(1).Symbols(16, 2);
        File.WriteAllLines(PathOf("order.txt"), positions.Select(position => $"{position}").Prepend("# interleaver"));
        static byte[] LowFirst(IEnumerable<int> bits) => [.. bits.Chunk(8).Select(chunk => (byte)chunk.Select((bit, i) => bit << i).Sum())];
        int[] output = new Reference(ConvolutionalCode.FromStandard(StandardCode.Dvb)).Encode(message, Termination.Zero, startState: 0b100001);
        const string Code = "--standard Dvb --frame-bits 16 --positions ./order.txt --bit-order lsb";
        byte[] coded = LowFirst(positions.Select(position => output[position]));
        Assert.Equal(coded, Accept($"encode {Code} --start-state 33", LowFirst(message)).Bytes);
        Assert.Equal(LowFirst(message), Accept($"decode {Code} --unknown-start", coded).Bytes);
    }

    [Theory]
    [InlineData($"encode {Rach}", "33EC", "nearest lengths for the input are 0 and 3")]
    [InlineData($"encode {Rach}", "33EC81", "would be lost")]
    [InlineData($"decode {Rach}", "00000000000000", "nearest lengths for the input are 5 and 10")]
    [InlineData("encode --standard Gsm --frame-bits 17 --punctured 42", "", "42")]
    [InlineData("encode --standard Gsm --frame-bits 17 --start-state 16", "", "16")]
    [InlineData("encode --standard Gsm --punctured 1", "", "--frame-bits")]
    [InlineData("decode --standard Gsm --decoder list", "", "--crc")]
    [InlineData("decode --standard Gsm --crc 16", "", "WIDTH,POLYNOMIAL")]
    [InlineData("decode --standard Lte --decoder sequential", "000000", "--termination zero")]
    [InlineData("decode --standard Wspr --decoder viterbi", "", "--decoder sequential")]
    public void ABadFrameIsRefusedInTheToolsWords(string command, string hex, string reason) => Reject(command, reason, Convert.FromHexString(hex));

    [Fact]
    public void AListSavesFramesThatViterbiLosesAndAFailedCrcIsReported()
    {
        const string Code = "--standard Lte --frame-bits 40 --crc 16,0x1021";
        byte[] data = new Random(2).Symbols(3 * 60, 256).Bytes();
        var crc = new Crc(16, 0x1021);
        int[] sent = [.. data.Chunk(3).SelectMany(part =>
            Captures.Bits(StandardCode.Lte, crc.Append(Reference.Unpack(part).Bytes()).Ints(), Termination.TailBiting))];
        Assert.Equal(Reference.Pack(sent), Accept($"encode {Code}", data).Bytes);
        byte[] capture = sent.Samples(1.05).Int8();
        Outcome plain = Call($"decode {Code} --soft int8", capture);
        int lost = data.Chunk(3).Zip(plain.Bytes.Chunk(3)).Count(pair => !pair.First.SequenceEqual(pair.Second));
        Assert.Equal((1, true), (plain.Status, lost > 0));
        Assert.Matches(@"warning: \d+ of 60 frames failed", plain.Errors);
        Assert.Equal(data, Accept($"decode {Code} --soft int8 --decoder list", capture).Bytes);
    }

    [Fact]
    public void SoftOutputIsThatOfTheMapDecoder()
    {
        int[] message = new Random(3).Symbols(2000, 2);
        float[] samples = Captures.Bits(StandardCode.Gsm, message).Samples(0.5), expected = new float[message.Length];
        new MapDecoder(Codec.Create(ConvolutionalCode.FromStandard(StandardCode.Gsm))).Decode([.. samples.Select(sample => 8 * sample)], expected);
        const string Decode = "decode --standard Gsm --soft float32";
        Assert.Equal(expected.Float32(), Accept($"{Decode} --scale 8 --soft-output float32", samples.Float32()).Bytes);

        // Without --scale the level and the noise are estimated.
        float[] estimated = MemoryMarshal.Cast<byte, float>(Accept($"{Decode} --soft-output float32", samples.As(sample => 1e3f * sample)).Bytes).ToArray();
        Assert.InRange(estimated.Sum(Math.Abs) / expected.Sum(Math.Abs), 0.85, 1.15);
        Assert.Equal(Reference.Pack(message), Accept($"{Decode} --decoder max-log", samples.Float32()).Bytes);
    }

    [Fact]
    public void WsprDecodesAtAnyLevelAndNoiseIsGivenUpOn()
    {
        int[] message = new Random(4).Symbols(50, 2), sent = Captures.Bits(StandardCode.Wspr, message);
        Assert.Equal(Reference.Pack(sent), Accept("encode --standard Wspr --frame-bits 50", Reference.Pack(message)).Bytes);
        Assert.Equal(Reference.Pack(message), Accept("decode --standard Wspr --soft float32", sent.Samples(0.8).As(sample => sample / 500)).Bytes);
        Assert.Equal(Reference.Pack(message),
            Accept("decode --standard Wspr --frame-bits 50", Reference.Pack(sent.Select((bit, i) => i % 20 == 7 ? 1 - bit : bit))).Bytes);
        Outcome noise = Call("decode --standard Wspr --soft int8 --decoder sequential --work-limit 1e4", new Random(5).Symbols(162, 2).Samples(1).Int8());
        Assert.Equal((1, true), (noise.Status, noise.Errors.Contains("warning: 1 of 1 frame failed")));
    }

    [Fact]
    public void AShortTailBitingInputTakesLittleMemory()
    {
        byte[] coded = Accept("encode --standard Lte", [1, 2, 3, 4, 5]).Bytes;
        Accept("decode --standard Lte", coded);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal([1, 2, 3, 4, 5], Accept("decode --standard Lte", coded).Bytes);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1, 4 << 20);
    }
}
