using System.Numerics;

namespace ConvCodes.Tests.Generators;

/// <summary>Presets against their definitions in another form: masks whose bit i taps the input of i steps before, and a state table.</summary>
public class PresetTests
{
    private static readonly int[] Message = [.. Enumerable.Range(0, 60).Select(i => i * i * i / 7 % 2)];

    [Theory]
    [InlineData(StandardCode.Galileo, "11", 0b10, 0x4Fu, 0x6Du)]
    [InlineData(StandardCode.Ao40, "11", 0b10, 0x4Fu, 0x6Du)]
    [InlineData(StandardCode.Sbas, "11", 0, 0x4Fu, 0x6Du)]
    [InlineData(StandardCode.GpsCnav, "11", 0, 0x4Fu, 0x6Du)]
    [InlineData(StandardCode.DStar, "11", 0, 0b111u, 0b101u)]
    [InlineData(StandardCode.SystemFusion, "11", 0, 0b11001u, 0b10111u)]
    [InlineData(StandardCode.Nxdn, "11", 0, 0b11001u, 0b10111u)]
    [InlineData(StandardCode.Tetra, "1111", 0, 0b10011u, 0b11101u, 0b10111u, 0b11011u)]
    [InlineData(StandardCode.Wspr, "11", 0, 0xF2D05351u, 0xE4613C47u)]
    public void ZeroTailedPresetsAreTheirShiftRegisters(StandardCode standard, string sent, int inverted, params uint[] masks) =>
        Assert.Equal(Shifted([], [.. Message, .. new int[BitOperations.Log2(masks.Max())]], masks, sent, inverted), Encode(standard, Message));

    [Theory]
    [InlineData(StandardCode.Wimax, "11", 0x4Fu, 0x6Du)]
    [InlineData(StandardCode.WimaxRate2Of3, "1101", 0x4Fu, 0x6Du)]
    [InlineData(StandardCode.WimaxRate3Of4, "110110", 0x4Fu, 0x6Du)]
    [InlineData(StandardCode.WimaxRate5Of6, "1101100110", 0x4Fu, 0x6Du)]
    [InlineData(StandardCode.HdRadioFm, "111", 0x6Du, 0x4Fu, 0x57u)]
    [InlineData(StandardCode.HdRadioFmRate2Of5, "111110", 0x6Du, 0x4Fu, 0x57u)]
    [InlineData(StandardCode.HdRadioFmRate1Of2, "101", 0x6Du, 0x4Fu, 0x57u)]
    public void TailBitingPresetsStartWhereTheyEnd(StandardCode standard, string sent, params uint[] masks) =>
        Assert.Equal(Shifted(Message, Message, masks, sent, inverted: 0), Encode(standard, Message));

    [Fact]
    public void MeteorGivesTheMarkerThatItsReceiversSearchFor() => Assert.Equal("035D49C24FF2686B",
        Convert.ToHexString(Codec.Create(ConvolutionalCode.FromStandard(StandardCode.MeteorLrpt)).Encode([0x1A, 0xCF, 0xFC, 0x1D], Termination.Truncated)));

    [Fact]
    public void P25FollowsItsStateTable()
    {
        // The two dibits that are sent, by the last dibit and the next.
        int[][] table = [[0x2, 0xC, 0x1, 0xF], [0xE, 0x0, 0xD, 0x3], [0x9, 0x7, 0xA, 0x4], [0x5, 0xB, 0x6, 0x8]];
        int[] everyPair = [0, 0, 1, 0, 2, 0, 3, 1, 1, 2, 1, 3, 2, 2, 3, 3];
        IEnumerable<int> expected = everyPair.Prepend(0).Zip(everyPair.Append(0), (last, next) => table[last][next]);
        int[] sent = Encode(StandardCode.P25, [.. everyPair.SelectMany(dibit => new[] { dibit >> 1, dibit & 1 })]);
        Assert.Equal(expected, sent.Chunk(4).Select(bits => bits.Aggregate((high, low) => 2 * high + low)));
    }

    private static int[] Encode(StandardCode standard, int[] message)
    {
        var code = ConvolutionalCode.FromStandard(standard);
        return Codec.Create(code).EncodeInts(message, code.DefaultTermination);
    }

    private static IEnumerable<int> Shifted(int[] before, int[] input, uint[] masks, string sent, int inverted)
    {
        uint register = before.Aggregate(0u, (bits, bit) => bits << 1 | (uint)bit);
        List<int> output = [];
        foreach (int bit in input)
        {
            register = register << 1 | (uint)bit;
            output.AddRange(masks.Select((mask, j) => (BitOperations.PopCount(register & mask) ^ inverted >> j) & 1));
        }
        return output.Where((_, i) => sent[i % sent.Length] == '1');
    }
}
