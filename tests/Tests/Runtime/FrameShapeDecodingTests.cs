using ConvCodes.Frames;

namespace ConvCodes.Tests.Runtime;

/// <summary>Frames of any length and start decode alike in a batch, alone, and in double precision, ties included.</summary>
[Trait("Runs", "OnEveryInstructionSet")]
public class FrameShapeDecodingTests
{
    private static readonly List<ConvolutionalCode> Codes = [.. DecoderTests.Draw(new(9)).Where(code => code.Ring.Size == 2)];

    public static TheoryData<int> Indices => [.. Enumerable.Range(0, Codes.Count)];

    [Theory]
    [MemberData(nameof(Indices))]
    public void EveryRouteGivesTheSameBits(int index)
    {
        (ConvolutionalCode code, var random) = (Codes[index], new Random(index));
        var codec = Codec.Create(code);
        foreach (Termination termination in RandomCodes.Terminations)
        {
            if (termination == Termination.TailBiting && (code.HasFeedback || code.Puncturing is not null || code.States > 32))
                continue;
            foreach ((int bits, int frames) in new[] { (random.Next(1, 12), 5), (random.Next(12, 130), 5), (random.Next(130, 700), 2) })
            {
                FrameShape shape = codec.Framing.Padded(bits, termination) with { StartState = random.Pick(FrameShape.AnyState, random.Next((int)code.States)) };
                (int sent, int bytes, int size) = ((int)shape.SentSymbols, (bits + 7) / 8, random.Pick(1, 128));
                sbyte[] soft = [.. random.Symbols(frames * sent, 2 * size + 1).Select(value => (sbyte)(value - size))];
                byte[] together = [.. Enumerable.Repeat((byte)0xFF, frames * bytes)], exact = new byte[together.Length], alone = new byte[bytes];
                var results = new DecodeResult[frames];
                DecodeResult total = codec.DecodeFrames(soft, shape, frames, together, results);
                DecodeResult exactTotal = codec.DecodeFramesExactly([.. soft.Select(value => (float)value)], shape, frames, exact, default);
                Assert.Equal(exact, together);
                Assert.Equal(exactTotal.CorrectedSymbols, total.CorrectedSymbols);
                Assert.Equal((soft.Length, soft.Count(value => value == 0)), (total.ReceivedSymbols, total.ErasedSymbols));
                Assert.Equal(results[^1], codec.DecodeFrames(soft.AsSpan(^sent), shape, 1, alone, default));
                Assert.Equal(together[^bytes..], alone);
            }
        }
    }

    [Fact]
    public void AStartStateIsObeyed()
    {
        // After six ones the register is in state 63, so the rest of this frame is a frame that starts there.
        var codec = Codec.Create(ConvolutionalCode.FromStandard(StandardCode.Dvb));
        int[] message = new Random(1).Symbols(21, 2);
        sbyte[] soft = [.. codec.EncodeInts([1, 1, 1, 1, 1, 1, .. message], Termination.Zero)[12..].Select(bit => (sbyte)(1 - 2 * bit))];
        byte[] data = new byte[3];
        long Corrected(int start) => codec.DecodeFrames(soft, codec.Framing.Padded(21, null) with { StartState = start }, 1, data, default).CorrectedSymbols;
        Assert.NotEqual(0, Corrected(0));
        Assert.Equal((0, 0), (Corrected(FrameShape.AnyState), Corrected(63)));
        Assert.Equal(Reference.Pack(message), data);
    }

    [Fact]
    public void EachFrameOfABatchOfFloatsHasItsOwnLevel()
    {
        (var codec, var random) = (Codec.Create(ConvolutionalCode.FromStandard(StandardCode.Lte)), new Random(2));
        byte[] data = random.Symbols(5 * 6, 256).Bytes(), decoded = new byte[data.Length];
        float Size(int frame, int place) => frame % 2 == 0 ? MathF.Pow(10, frame - 2) : place < 70 ? 1000 : 1;
        float[] samples = [.. data.Chunk(5).SelectMany((frame, f) => Reference.Unpack(codec.Encode(frame)).Select((bit, i) => (1 - 2 * bit) * Size(f, i)))];
        Assert.Equal(default, codec.DecodeFrames(samples, codec.Framing.Padded(40, null), 6, decoded, default));
        Assert.Equal(data, decoded);
    }
}
