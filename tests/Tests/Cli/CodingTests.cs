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
    [InlineData("--standard Wspr", 100, 256)]
    [InlineData("--standard Wimax --frame-length 30 --crc 8,7", 100, 256)]
    [InlineData("--parity-check 1+D+D^2_1+D^2_1", 100, 256)]
    [InlineData("--ring Z4 --generator 1+D_1+3D+D^2", 999, 4)]
    [InlineData("--ring F512 --generator 1_w_w^7", 1000, 2)]
    public void EncodeThenDecodeReturnsTheSameBytes(string code, int length, int size)
    {
        byte[] data = new Random(length).Symbols(length, size).Bytes();
        Outcome decoded = Accept($"decode {code}", Accept($"encode {code}", data).Bytes);
        Assert.Equal(data, decoded.Bytes);
        Assert.StartsWith("Corrected 0 ", decoded.Errors);
    }

    [Fact]
    public void WhatCouldNotBeDecodedIsRefusedOrWarnedOfWhenItIsEncoded()
    {
        using (FileStream large = File.Create(PathOf("large")))
            large.SetLength((1 << 26) + 1);
        Reject("encode --standard Lte ./large", "--frame-length");
        Assert.Contains("warning: The tool cannot decode this", Call("encode --standard Wspr --termination truncated", [1]).Errors);
        Assert.Contains("Use --frame-length", Call("encode --standard Wspr", new byte[1 << 20]).Errors);
    }

    [Fact]
    public void AnOpenLengthIsAskedFor()
    {
        string code = "--generator " + string.Join(';', Enumerable.Range(0, 12)
            .Select(i => string.Join('_', Enumerable.Range(0, 13).Select(j => j == i || j == 12 ? 1 : 0))));
        byte[] coded = Accept($"encode {code}", [1, 2]).Bytes;
        Reject($"decode {code}", "2 or 3. Say which with --length", coded);
        Assert.Equal([1, 2], Accept($"decode {code} --length 2", coded).Bytes);
        Reject($"decode {code} --length 9", "--length 9", coded);
    }
}
