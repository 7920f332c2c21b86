namespace ConvCodes.Tests.Runtime;

public class PlanTests
{
    [Fact]
    public void ADeclaredPlanGivesBackItsCode()
    {
        var random = new Random(7);
        ConvolutionalCode[] codes =
        [
            .. from ring in (string[])["F2", "F3", "Z4", "Z6", "F9", "F256", "F65536", "F2+vF2", "F9+vF9", "Z300"]
               from feedback in (bool[])[false, true]
               select random.Code(ring, random.Next(1, 3), 3, 2, feedback, period: random.Pick(0, 2), invert: ring == "F2"),
            random.PEncoder("Z8", 2, 3, 1),
        ];
        var build = new Build([Build.Source(codes.Select(code => code.Declaration()))], budget: "1");
        foreach ((int index, ConvolutionalCode code) in codes.Index())
        {
            ConvolutionalCode rebuilt = build.Codec(index).Code;
            Assert.Equal((code.Declaration(), code.Ring, code.IsPEncoder, code.Rate), (rebuilt.Declaration(), rebuilt.Ring, rebuilt.IsPEncoder, rebuilt.Rate));
            Assert.Equal(code.RowDegrees, rebuilt.RowDegrees);
            Assert.Equal(code.Rate, code.Plan.Rate, 12);
            Assert.Same(rebuilt, build.Codec(index).Code);
        }
    }

    [Fact]
    public void ASecondFlushOfASymbolStreamWritesSymbols()
    {
        StreamEncoder encoder = Codec.Create(ConvolutionalCode.FromStandard(StandardCode.Ccsds)).CreateEncoder();
        byte[] symbols = new byte[100];
        encoder.WriteSymbols([1], symbols);
        Assert.Equal((12, 12), (encoder.Flush(symbols), encoder.Flush(symbols)));
    }
}
