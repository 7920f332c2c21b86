using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using ConvCodes.Tests.Runtime.Receiving;

namespace ConvCodes.Tests.Cli;

public class ReceiveTests : Tool
{
    private const string Framed = "receive --marker 1ACFFC1D --frame-length 60";

    private static readonly Codec Punctured = Codec.Create(ConvolutionalCode.FromStandard(StandardCode.DvbRate3Of4));

    [Fact]
    public void ItNamesTheCodeThatLocksAndPrintsEachFrameAsItComes()
    {
        Pass pass = new Pass(1).Noise(3001).Burst(Punctured, 6, 8, level: 1e-3, turn: 1, nrzm: true);
        byte[] capture = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(pass.Samples))[..^1001].ToArray();
        using Process process = Start($"{Framed} --standard Dvb --standard DvbRate3Of4 --soft float32 --qpsk --nrzm --skip 10 --json");
        process.StandardInput.BaseStream.Write(capture);
        process.StandardInput.Flush();
        string first = process.StandardOutput.ReadLine();
        process.StandardInput.Close();
        JsonNode[] lines = [.. $"{first}\n{process.StandardOutput.ReadToEnd()}".TrimEnd().Split('\n').Select(line => JsonNode.Parse(line))];
        Assert.Equal(pass.Sent[..5], lines.Select(line => new Heard((long)line["sample"], ((string)line["data"]).ToUpperInvariant())));
        Assert.All(lines, line => Assert.InRange((double)line["correctedShare"], 0, 0.01));
        Assert.All(lines, line => Assert.Equal("DvbRate3Of4", (string)line["code"]));
        string errors = process.StandardError.ReadToEnd();
        Assert.All(["Locked to DvbRate3Of4 at", "5 frames;", "1 frame cut short", "warning: The input ends in the middle"], part => Assert.Contains(part, errors));
    }

    [Fact]
    public void ItWritesBytesOrWholeStretches()
    {
        Pass pass = new Pass(2).Burst(Punctured, 3, 8).Noise(4000).Burst(Punctured, 3, 8);
        File.WriteAllBytes(PathOf("pass"), MemoryMarshal.AsBytes<sbyte>(Pass.Quantized(pass.Samples)).ToArray());
        Accept($"{Framed} --standard DvbRate3Of4 --soft int8 -i ./pass -o ./frames");
        Assert.Equal(string.Concat(pass.Sent.Select(frame => frame.Data)), Convert.ToHexString(File.ReadAllBytes(PathOf("frames"))));
        string[] stretches = Accept("receive --standard DvbRate3Of4 --soft int8 --json ./pass").Text.TrimEnd().Split('\n');
        Assert.Equal(2, stretches.Length);
        Assert.Contains(pass.Sent[1].Data, (string)JsonNode.Parse(stretches[0])["data"], StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void NoiseAndAWeakMarkerAreCalledSo()
    {
        byte[] noise = MemoryMarshal.AsBytes<sbyte>(Pass.Quantized(new Pass(3).Noise(20_000).Samples)).ToArray();
        Outcome outcome = Call("receive --standard Ccsds --soft int8 --marker 7E7E --frame-length 9", noise);
        Assert.Equal((0, 0), (outcome.Status, outcome.Bytes.Length));
        Assert.All(["warning: Noise or data would match this marker about once in 32768 bits", "warning: Nothing locked"],
            part => Assert.Contains(part, outcome.Errors));
        Reject("receive --standard Ccsds --soft int8 --marker 1A", "--frame-length");
    }
}
