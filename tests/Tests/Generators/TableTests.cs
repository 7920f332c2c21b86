using System.Numerics;
using System.Text.Json.Nodes;

namespace ConvCodes.Tests.Generators;

/// <summary>Published distances and spectra, proven within the default budget.</summary>
public class TableTests
{
    private static readonly List<JsonNode> Cases = [.. Corpus.Cases("tables")];
    private static readonly Lazy<Build> All = new(() => Build.Of(Cases.Select(item => item.Text("declaration"))));

    public static TheoryData<string> Ids => Corpus.Ids("tables");

    [Theory]
    [MemberData(nameof(Ids))]
    public void FiguresAreRecomputed(string id)
    {
        int index = Cases.FindIndex(item => item.Text("id") == id);
        JsonNode expect = Cases[index]["expect"];
        ConvolutionalCode code = All.Value.Codec(index).Code;
        Assert.Equal(expect.Int("freeDistance"), All.Value.Constant(index, "FreeDistance"));
        Assert.Equal(false, All.Value.Constant(index, "IsCatastrophic"));
        PaperTests.AssertWitness(code, code.FindFreeDistance().Witness, expect.Int("freeDistance"));
        if (expect["pathSpectrum"] is JsonArray paths)
            Assert.Equal(paths.Select(term => (BigInteger)(long)term), code.GetSpectrum(paths.Count).Paths);
        if (expect["bitSpectrum"] is JsonArray bits)
            Assert.Equal(bits.Select(term => (BigInteger)(long)term), code.GetSpectrum(bits.Count).Bits);
    }
}
