using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ConvCodes.Tests.Cli;

public class CodingTests : Tool
{
    [Theory]
    [InlineData("--standard Ccsds", 300_001, 256)]
    [InlineData("--standard Ccsds", 0, 256)]
    [InlineData("--standard Lte", 1001, 256)]
    [InlineData("--standard Lte --frame-length 5", 1003, 256)]
    [InlineData("--standard DvbRate7Of8 --termination truncated", 1000, 256)]
    [InlineData("--generator 1_0_0_1+D;0_1_0_D;0_0_1_1", 1000, 256)]
    [InlineData("--standard LteTurboConstituent --symbols", 999, 2)]
    [InlineData("--ring Z4 --generator 1+D_1+3D+D^2", 999, 4)]
    [InlineData("--ring F512 --generator 1_w_w^7", 1000, 2)]
    public void EncodeThenDecodeReturnsTheSameBytes(string code, int length, int size)
    {
        byte[] data = new Random(length).Symbols(length, size).Bytes();
        Outcome decoded = Succeed($"decode {code}", Succeed($"encode {code}", data).Bytes);
        Assert.Equal(data, decoded.Bytes);
        Assert.StartsWith("Corrected 0 ", decoded.Errors);
    }

    [Fact]
    public void SoftCapturesDecodeInEveryFormat()
    {
        (var codec, var random) = (Codec.Create(ConvolutionalCode.FromStandard(StandardCode.Ccsds)), new Random(1));
        byte[] data = random.Symbols(20_000, 256).Bytes();
        sbyte[] soft = random.Noisy(Reference.Unpack(codec.Encode(data)), 0.45);
        Assert.Equal(data, Succeed("decode --standard Ccsds --soft int8", MemoryMarshal.AsBytes(soft.AsSpan(..^4)).ToArray()).Bytes);
        Assert.Equal(data, Succeed("decode --standard Ccsds --soft uint8", [.. soft.Select(value => (byte)Math.Min(255, 128 - value))]).Bytes);
        Outcome floats = Succeed("decode --standard Ccsds --soft float32 --negate",
            MemoryMarshal.AsBytes(soft.Select(value => value * -1e-5f).ToArray().AsSpan()).ToArray());
        Assert.Equal(data, floats.Bytes);
        Assert.Matches(@"Corrected \d{4} bits, metric \d+", floats.Errors);
        Refuse("decode --standard Ccsds --soft float32", "middle of a value", new byte[50]);
    }

    [Fact]
    public void AnOpenLengthIsAskedFor()
    {
        string code = "--generator " + string.Join(';', Enumerable.Range(0, 12)
            .Select(i => string.Join('_', Enumerable.Range(0, 13).Select(j => j == i || j == 12 ? 1 : 0))));
        byte[] coded = Succeed($"encode {code}", [1, 2]).Bytes;
        Refuse($"decode {code}", "2 or 3. Say which with --length", coded);
        Assert.Equal([1, 2], Succeed($"decode {code} --length 2", coded).Bytes);
        Refuse($"decode {code} --length 9", "--length 9", coded);
    }

    [Fact]
    public void AnOutputAppearsWholeOrNotAtAllAndNeverReplacesTheInput()
    {
        File.WriteAllBytes(PathOf("in"), [0, 1, 2]);
        File.WriteAllText(PathOf("out"), "precious");
        Refuse("encode --standard Gsm --symbols in out", "index 2 is 2");
        Refuse("encode --standard Gsm -i in -o ./in", "is the input");
        Assert.Equal(["in", "out"], Files);
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(PathOf("link"), "in");
            Refuse("encode --standard Gsm in link", "is the input");
        }
        Assert.Equal(("precious", 3), (File.ReadAllText(PathOf("out")), File.ReadAllBytes(PathOf("in")).Length));
        Succeed("encode --standard Gsm in out");
        Assert.Equal(7, new FileInfo(PathOf("out")).Length);
    }

    [Fact]
    public void AClosedPipeAndASignalEndItCleanly()
    {
        if (OperatingSystem.IsWindows())
            return;
        using Process endless = Start("encode --standard Gsm -i /dev/zero");
        endless.StandardOutput.BaseStream.ReadExactly(new byte[10]);
        endless.StandardOutput.Close();
        Assert.Equal(("", true, 0), (endless.StandardError.ReadToEnd(), endless.WaitForExit(60_000), endless.ExitCode));

        using Process waiting = Start("encode --standard Gsm -o out");
        Assert.True(SpinWait.SpinUntil(() => Files.Any(), 60_000));
        Process.Start("sh", ["-c", $"kill -TERM {waiting.Id}"]).WaitForExit();
        Assert.Equal(("", true, 143), (waiting.StandardError.ReadToEnd(), waiting.WaitForExit(60_000), waiting.ExitCode));
        Assert.Empty(Files);
    }
}
