namespace ConvCodes.Tests.Runtime;

public class DecodeResultTests
{
    private static readonly Codec Punctured = Codec.Create(ConvolutionalCode.FromStandard(StandardCode.DvbRate3Of4));

    [Fact]
    public void FramesAndStreamsCountWhatWasReceivedErasedAndCorrected()
    {
        byte[] data = new Random(1).Symbols(900, 256).Bytes(), coded = Punctured.Encode(data), room = new byte[2000];
        sbyte[] soft = [.. Reference.Unpack(coded)[..Punctured.GetEncodedSymbolCount(8 * data.Length)]
            .Select((bit, i) => (sbyte)((1 - 2 * bit) * (i % 500 == 100 ? 0 : i % 500 == 300 ? -9 : 40)))];
        float[] samples = [.. soft.Select((value, i) => i == 100 ? float.NaN : i == 7 ? value * 1e-9f : value)];
        StreamDecoder stream = Punctured.CreateDecoder();
        DecodeResult Streamed(int written)
        {
            Assert.InRange(stream.ReceivedSymbols, 1, soft.Length - 1);
            stream.Flush(room.AsSpan(written));
            return stream.Result;
        }
        DecodeResult[] results =
        [
            Punctured.DecodeSoft(soft, data), Punctured.DecodeSoft(samples, data),
            Streamed(stream.WriteSoft(soft, room)), Streamed(stream.WriteSoft(samples, room)),
        ];
        Assert.All(results, result =>
            Assert.Equal((9608, 20, 19, 19.0 / 9588), (result.ReceivedSymbols, result.ErasedSymbols, result.CorrectedSymbols, result.CorrectedShare)));
        results = [Punctured.Decode(coded, data), Streamed(stream.Write(coded, room))];
        Assert.All(results, result => Assert.Equal((9608, 0), (result.ReceivedSymbols, result.ErasedSymbols)));
    }

    [Fact]
    public void CountsAddUpButTakeNoPartInEquality()
    {
        DecodeResult one = new(1, 2) { ReceivedSymbols = 10, ErasedSymbols = 3 }, sum = one + one;
        (long corrected, long metric) = sum;
        Assert.Equal((2, 4, 20, 6), (corrected, metric, sum.ReceivedSymbols, sum.ErasedSymbols));
        Assert.True(one == new DecodeResult(1, 2) && one.GetHashCode() == new DecodeResult(1, 2).GetHashCode() && one != sum);
        Assert.Equal("DecodeResult { CorrectedSymbols = 1, Metric = 2 }", one.ToString());
        Assert.Equal(0, default(DecodeResult).CorrectedShare);
    }

    [Fact]
    public void NegatedSamplesGiveTheComplementWithNearlyTheSameMetric()
    {
        (var codec, var random) = (Codec.Create(ConvolutionalCode.FromStandard(StandardCode.Dvb)), new Random(2));
        byte[] data = random.Symbols(1000, 256).Bytes(), complement = new byte[data.Length];
        sbyte[] soft = random.Noisy(codec.EncodeInts(Reference.Unpack(data), Termination.Zero), 0.6, gain: 20);
        long right = codec.DecodeSoft(soft, data).Metric;
        Assert.InRange(codec.DecodeSoft([.. soft.Select(value => (sbyte)-value)], complement).Metric, right, 1.1 * right);
        Assert.Equal(data[3..^3], complement[3..^3].Select(value => (byte)~value));
    }
}
