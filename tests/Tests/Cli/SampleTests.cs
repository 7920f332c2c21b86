using System.Buffers.Binary;
using System.Text;

namespace ConvCodes.Tests.Cli;

public class SampleTests : Tool
{
    private const string Decode = "decode --standard Ccsds";

    private static readonly byte[] Data = new Random(1).Symbols(500, 256).Bytes();
    private static readonly int[] Sent = Captures.Bits(StandardCode.Ccsds, Reference.Unpack(Data));
    private static readonly float[] Noisy = Sent.Samples(0.6);

    private static readonly Dictionary<string, byte[]> Inputs = new()
    {
        ["int8"] = Noisy.Int8(),
        ["uint8"] = Noisy.As(sample => (byte)Math.Round(128 - 24 * sample)),
        ["int16"] = Noisy.Int16(),
        ["float32"] = Noisy.Float32(),
        ["tiny negated float32"] = Noisy.As(sample => -1e-5f * sample),
        ["float64"] = Noisy.As(sample => 1.1 * sample),
        ["wav"] = Noisy.Int16().Wav(),
        ["8-bit wav"] = Noisy.As(sample => (byte)Math.Round(128 + 24 * sample)).Wav(bits: 8),
        ["I/Q wav"] = Noisy.Float32().Wav(channels: 2, bits: 32, format: 3),
        ["wav with noise in I"] = new Random(2).Symbols(Sent.Length, 2).Samples(1).Zip(Noisy).SelectMany(pair => new[] { pair.First, pair.Second })
            .Int16().Wav(channels: 2),
        ["decimals"] = FormattableString.Invariant($"# values\r\n[{string.Join(", ", Noisy.Select(sample => sample.ToString("F3", Invariant)))}]\r\n").Utf8(),
        ["late int8"] = Noisy.Prepend(1).Int8(),
        ["late and short int8"] = Noisy.Prepend(1).SkipLast(1).Int8(),
        ["hex"] = Convert.ToHexString(Reference.Pack(Sent)).Utf8(),
        ["hex in UTF-16"] = [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(string.Join(", ", Reference.Pack(Sent).Select(value => $"0x{value:x}")))],
        ["bits"] = (string.Concat(Sent) + "\n").Utf8(),
        ["packed"] = Reference.Pack(Sent),
        ["late packed"] = Reference.Pack([1, 0, 1, .. Sent]),
        ["0/1 bytes"] = Sent.Bytes(),
        ["0/1 floats"] = Sent.Select(bit => (float)bit).Float32(),
        ["0 to 7"] = Noisy.As(sample => (byte)Math.Clamp(4 - 2 * sample, 0, 7)),
        ["noisy 0/1 floats"] = Sent.Samples(0.4).As(sample => (1 - sample) / 2),
        ["whole numbers"] = string.Join('\n', Noisy.Select(sample => (int)(128 - 24 * sample))).Utf8(),
        ["swapped float32"] = Noisy.As(sample => BinaryPrimitives.ReverseEndianness(BitConverter.SingleToInt32Bits(1.1f * sample))),
        ["swapped int16"] = Noisy.As(sample => BinaryPrimitives.ReverseEndianness((short)(3001 * sample))),
        ["another code"] = Captures.Bits(StandardCode.Ieee80211, Reference.Unpack(Data)).Samples(0.5).Int8(),
        ["noise"] = new Random(3).Symbols(Sent.Length, 2).Samples(1).Int8(),
        ["silence"] = new byte[Sent.Length],
    };

    private static IFormatProvider Invariant => System.Globalization.CultureInfo.InvariantCulture;

    [Theory]
    [InlineData("int8", "--soft int8")]
    [InlineData("uint8", "--soft uint8")]
    [InlineData("int16", "--soft int16")]
    [InlineData("float32", "--soft float32")]
    [InlineData("float32", "--soft float32 --scale 20 --frame-length 500")]
    [InlineData("tiny negated float32", "--soft float32 --negate")]
    [InlineData("float64", "--soft float64")]
    [InlineData("wav", "--soft wav")]
    [InlineData("8-bit wav", "--soft wav")]
    [InlineData("I/Q wav", "--soft wav")]
    [InlineData("wav with noise in I", "--soft wav --channel q")]
    [InlineData("decimals", "--soft text")]
    [InlineData("late int8", "--soft int8 --skip 1")]
    [InlineData("late packed", "--skip 3")]
    [InlineData("hex", "--input-format hex")]
    [InlineData("hex in UTF-16", "--input-format hex")]
    [InlineData("bits", "--input-format bits")]
    public void EachFormatDecodesWithNoWarning(string input, string flags) => Assert.Equal(Data, Accept($"{Decode} {flags}", Inputs[input]).Bytes);

    [Theory]
    [InlineData("0/1 bytes", "--soft int8", "--symbols")]
    [InlineData("0/1 bytes", "--soft uint8", "--symbols")]
    [InlineData("0/1 bytes", "", "--symbols")]
    [InlineData("0/1 floats", "--soft float32", "one sign")]
    [InlineData("0 to 7", "--soft int8", "0 to 7")]
    [InlineData("0 to 7", "--soft uint8", "0 to 7")]
    [InlineData("hex", "--soft float32", "--input-format hex")]
    [InlineData("hex", "", "--input-format hex")]
    [InlineData("bits", "--soft int8", "--input-format bits")]
    [InlineData("decimals", "--soft float32", "--soft text")]
    [InlineData("wav", "--soft float32", "--soft wav")]
    [InlineData("wav", "--soft int16", "--soft wav")]
    [InlineData("float64", "--soft float32", "--soft float64")]
    [InlineData("float32", "--soft float64", "--soft float32")]
    [InlineData("float32", "--soft int8", "--soft float32")]
    [InlineData("int16", "--soft int8", "--soft int16")]
    [InlineData("int8", "", "--soft int8")]
    [InlineData("packed", "--soft int8", "no --soft")]
    [InlineData("late int8", "--soft int8", "--skip 1")]
    [InlineData("late and short int8", "--soft int8", "--skip 1")]
    [InlineData("late and short int8", "--soft int8 --frame-length 500", "--skip 1")]
    [InlineData("wav with noise in I", "--soft wav", "--channel q")]
    [InlineData("noisy 0/1 floats", "--soft float32", "subtract the middle")]
    [InlineData("whole numbers", "--soft float32", "--soft text")]
    [InlineData("swapped float32", "--soft float32", "high byte first")]
    [InlineData("swapped int16", "--soft int16", "high byte first")]
    [InlineData("uint8", "--soft int8", "--soft uint8")]
    [InlineData("int8", "--soft uint8", "--soft int8")]
    [InlineData("another code", "--soft int8", "--standard")]
    [InlineData("noise", "--soft int8", "probably not the message")]
    [InlineData("silence", "--soft int8", "erased")]
    public void AMisreadInputGetsAWarningThatNamesTheCause(string input, string flags, string cause)
    {
        string[] lines = Call($"{Decode} {flags}".TrimEnd(), Inputs[input]).Errors.Split('\n');
        Assert.Contains(cause, Assert.Single(lines, line => line.StartsWith("warning: ", StringComparison.Ordinal)));
    }

    [Fact]
    public void NegatedSamplesAreNamedThoughTheyDecodeWell()
    {
        Outcome outcome = Call($"{Decode} --soft int8 --negate", Sent.Samples(0.3).Int8());
        Assert.Equal(Data[9..^9], outcome.Bytes[9..^9].Select(value => (byte)~value));
        Assert.Contains("warning: The start of the input fits better with no --negate", outcome.Errors);
    }

    [Fact]
    public void CorrectionsAreCountedAgainstWhatWasHeard()
    {
        float[] samples = Sent.Samples();
        for (int i = 100; i < 4100; i += 100)
            (samples[i], samples[i + 50]) = (-samples[i], i % 1000 == 0 ? float.NaN : samples[i + 50]);
        Assert.Matches(@"^Corrected 40 of 8008 \(0\.5%\) received bits, metric \d+; 4 more were erased\.\n$",
            Accept($"{Decode} --soft float32", samples.Float32()).Errors);
    }

    [Theory]
    [InlineData(StandardCode.DStar, 3)]
    [InlineData(StandardCode.Dvb, 1.5)]
    [InlineData(StandardCode.DvbRate7Of8, 4)]
    [InlineData(StandardCode.UmtsRate1Of3, 1)]
    [InlineData(StandardCode.Dab, 1.5)]
    [InlineData(StandardCode.Cassini, 1.5)]
    public void AWeakSignalGetsNoWarningAtAnyRateAndNoiseDoes(StandardCode standard, double ebN0)
    {
        int[] message = Reference.Unpack(Data[..200]), sent = Captures.Bits(standard, message);
        double deviation = Math.Sqrt(sent.Length / (2.0 * message.Length) / Math.Pow(10, ebN0 / 10));
        Accept($"decode --standard {standard} --soft int8", sent.Samples(deviation).Int8());
        Assert.Contains("warning: Noise",
            Call($"decode --standard {standard} --soft int8", new Random(4).Symbols(sent.Length, 2).Samples(deviation).Int8()).Errors);
    }

    [Theory]
    [InlineData(0.01f)]
    [InlineData(100f)]
    public void NoiseOfAnotherLevelBeforeTheSignalCostsNoBits(float level)
    {
        float[] lead = [.. new Random(5).Symbols(4000, 2).Samples(1).Select(sample => level * sample)];
        float[] signal = Captures.Bits(StandardCode.Ccsds, [.. new int[16], .. Reference.Unpack(Data)]).Samples(0.5);
        Assert.Equal(Data, Call($"{Decode} --soft float32", lead.Concat(signal).Float32()).Bytes[^Data.Length..]);
    }

    [Fact]
    public void TextIsWrittenAsItIsRead()
    {
        const string Code = "--octal 171_133 --constraint-length 7";
        Assert.Equal("3B2829DA6070\n", Accept($"encode {Code} --output-format hex", "Hi".Utf8()).Text);
        Assert.Equal("111011110001110000\n", Accept($"encode {Code} --input-format bits --output-format bits", "1 0 0\n".Utf8()).Text);
        Assert.Equal("100\n", Accept($"decode {Code} --input-format bits --output-format bits", "11 10 11 11 00 01 11 00 00".Utf8()).Text);
        Assert.Equal("4869\n", Accept($"decode {Code} --input-format hex --output-format hex", "3b:28:29:da:60:70".Utf8()).Text);
    }

    [Theory]
    [InlineData("--input-format hex", "3B28\n00000010: 29DA", "Line 2 of the input: '00000010:' is not hexadecimal")]
    [InlineData("--input-format hex", "3B2", "odd number")]
    [InlineData("--input-format bits", "0102", "not made of 0 and 1")]
    [InlineData("--soft text", "llr\n1.0\n-1.0", "'llr' is no number")]
    [InlineData("--soft text", "1.0,,-1.0", "empty cell")]
    [InlineData("--soft wav", "1.0 -1.0 1.0 1.0", "no WAV file")]
    [InlineData("--soft int8 --skip 9", "12345678", "past the end")]
    [InlineData("--soft int8", "\u0001\u0002\u0003\u0004\u0005\u0006\u0007\u0008\t\n\v\f\r\u000E\u000F", "the nearest are 14 and 16")]
    [InlineData("--symbols", "0110\n", "--input-format bits")]
    [InlineData("--negate", "", "belong to --soft")]
    public void WhatCannotBeReadIsRefused(string flags, string input, string reason) => Reject($"{Decode} {flags}", reason, input.Utf8());
}
