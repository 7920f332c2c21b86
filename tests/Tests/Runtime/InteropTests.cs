using System.Text.Json.Nodes;

namespace ConvCodes.Tests.Runtime;

/// <summary>Bits that other libraries encoded and decoded.</summary>
[Trait("Runs", "OnEveryInstructionSet")]
public class InteropTests
{
    private static readonly List<JsonNode> Cases = [.. Corpus.Cases("interop")];
    private static readonly Lazy<Build> All = new(() => Build.Of(Cases.Select(item => item.Text("declaration"))));

    public static TheoryData<string> Ids => Corpus.Ids("interop");

    [Theory]
    [MemberData(nameof(Ids))]
    public void GeneratedAndRunTimeCodecsAgreeWithOtherLibraries(string id)
    {
        int index = Cases.FindIndex(item => item.Text("id") == id);
        Check(All.Value.Codec(index), Cases[index]);
        Check(Codec.Create(All.Value.Codec(index).Code), Cases[index]);
    }

    [Theory]
    [InlineData("ccsds-1-2", StandardCode.Ccsds)]
    [InlineData("ccsds-2-3", StandardCode.CcsdsRate2Of3, StandardCode.DvbRate2Of3)]
    [InlineData("ccsds-3-4", StandardCode.CcsdsRate3Of4, StandardCode.DvbRate3Of4)]
    [InlineData("ccsds-5-6", StandardCode.CcsdsRate5Of6, StandardCode.DvbRate5Of6)]
    [InlineData("ccsds-7-8", StandardCode.CcsdsRate7Of8, StandardCode.DvbRate7Of8)]
    [InlineData("dvb-1-2", StandardCode.Dvb)]
    [InlineData("nasa-dsn-1-2", StandardCode.NasaDsn)]
    [InlineData("ieee80211-1-2", StandardCode.Ieee80211)]
    [InlineData("ieee80211-2-3", StandardCode.Ieee80211Rate2Of3)]
    [InlineData("ieee80211-3-4", StandardCode.Ieee80211Rate3Of4)]
    [InlineData("ieee80211-5-6", StandardCode.Ieee80211Rate5Of6)]
    [InlineData("lte-tbcc-40", StandardCode.Lte)]
    [InlineData("lte-turbo-rsc", StandardCode.LteTurboConstituent)]
    [InlineData("umts-1-2", StandardCode.Umts)]
    [InlineData("umts-is95-1-3", StandardCode.UmtsRate1Of3, StandardCode.Is95Rate1Of3)]
    [InlineData("is95-1-2", StandardCode.Is95)]
    [InlineData("gsm-xcch", StandardCode.Gsm)]
    [InlineData("dab-1-4", StandardCode.Dab)]
    [InlineData("m17-mother", StandardCode.M17)]
    [InlineData("m17-stream-p2", StandardCode.M17Stream)]
    [InlineData("m17-packet-p3", StandardCode.M17Packet)]
    [InlineData("m17-link-setup-p1", StandardCode.M17LinkSetup)]
    [InlineData("cassini", StandardCode.Cassini)]
    [InlineData("pathfinder", StandardCode.MarsPathfinder, StandardCode.Stereo)]
    public void PresetsArePinnedToTheirStandards(string id, params StandardCode[] standards)
    {
        foreach (ConvolutionalCode code in standards.Select(ConvolutionalCode.FromStandard))
        {
            Assert.Equal(id == "lte-tbcc-40" ? Termination.TailBiting : Termination.Zero, code.DefaultTermination);
            Assert.False(code.IsCatastrophic);
            Check(Codec.Create(code), Corpus.Case("interop", id));
        }
    }

    private static void Check(Codec codec, JsonNode item)
    {
        Termination termination = Enum.Parse<Termination>(item.Text("termination"));
        byte[] input = item.Bits("input"), output = item.Bits("output"), decoded = new byte[input.Length];
        Assert.Equal(output, codec.EncodeSymbols(input, termination));
        if (input.Length % 8 == 0)
            Assert.Equal(Reference.Pack(output.Ints()), codec.Encode(Reference.Pack(input.Ints()), termination));
        if (item["soft"] is null)
            return;
        codec.DecodeSoftSymbols(Array.ConvertAll(item.Ints("soft"), value => (sbyte)value), decoded, termination);
        Assert.Equal(item.Bits("decoded"), decoded);
    }
}
