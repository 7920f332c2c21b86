using System.Runtime.InteropServices;
using ConvCodes.Decoders;
using ConvCodes.Decoders.Viterbi;
using ConvCodes.Frames;

namespace ConvCodes.Tests.Runtime;

/// <summary>What decoding takes is bounded, or can be stopped.</summary>
public class DecoderCostTests
{
    private static readonly Codec Dvb = Codec.Create(ConvolutionalCode.FromStandard(StandardCode.Dvb));

    [Fact]
    public void SavedMetricsAreBoundedHoweverLongTheFrame()
    {
        // The states of K = 20, and the stretches of 10,000 bytes.
        (var checkpoints, var metrics) = (new Checkpoints(1 << 19), new PathMetrics(1 << 19));
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int stretch = 0; stretch < 320; stretch++)
        {
            metrics.Values[1] = stretch;
            checkpoints.Offer(stretch, metrics);
        }
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1, 70 << 20);
        foreach (int stretch in new[] { 0, 31, 32, 200, 319 })
            Assert.Equal((stretch / 32 * 32, stretch / 32 * 32.0), (checkpoints.Restore(stretch, metrics), metrics.Values[1]));
    }

    [Fact]
    public void StretchesAreDecodedAgainFromSparseCheckpoints()
    {
        // The survivors of this catastrophic code do not merge on a clean signal, and only the tail tells which of them is right.
        var codec = Codec.Create(ConvolutionalCode.FromOctal("3 3", [2]));
        byte[] data = new Random(1).Symbols(100_000, 256).Bytes(), decoded = new byte[data.Length];
        sbyte[] soft = [.. Reference.Unpack(codec.Encode(data))[..codec.GetEncodedSymbolCount(8 * data.Length)].Select(bit => (sbyte)(9 - 18 * bit))];
        soft[0] = soft[1] = (sbyte)(-soft[0] / 9);
        var decoder = new SequenceDecoder(codec.Viterbi, new(codec.Viterbi)) { Checkpoints = new(states: 2, mostBytes: 32) };
        decoder.Decode(new(ReceivedKind.Values, MemoryMarshal.AsBytes(soft.AsSpan())), codec.Framing.Padded(8L * data.Length, null),
            new(decoded, SymbolFormat.Packed, 0, 8L * data.Length));
        Assert.Equal(data, decoded);
    }

    [Fact]
    public void TailBitingOnNoiseCanBeCancelled()
    {
        var codec = Codec.Create(ConvolutionalCode.FromOctal("247123 365725", [17]));
        sbyte[] noise = new Random(2).Noisy(new int[2 * 800], 1000, gain: 0.03);
        CancellationToken soon = Cancelling.After(50);
        Assert.Throws<OperationCanceledException>(() => codec.WithCancellation(soon).DecodeSoft(noise, new byte[100], Termination.TailBiting));
        Assert.Throws<OperationCanceledException>(() => Dvb.WithCancellation(soon).DecodeSoftFrames(noise, new byte[100], 20, Termination.TailBiting));
        Assert.NotEqual(default, Dvb.DecodeSoftFrames(noise, new byte[100], 20, Termination.TailBiting));
    }

    [Fact]
    public void AShortTailBitingFrameAllocatesLittle()
    {
        var codec = Codec.Create(ConvolutionalCode.FromStandard(StandardCode.Lte));
        byte[] coded = codec.Encode(new byte[5]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        codec.Decode(coded, new byte[5]);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1, 1 << 19);
    }

    [Fact]
    public unsafe void FloatsMayFillMoreThanTwoGigabytes()
    {
        // Pages that are never touched take no memory, so this checks the arguments and reads the far end, but does not decode.
        const int Length = 1 << 25;
        int count = Dvb.GetEncodedSymbolCount(8 * Length, Termination.Truncated);
        float* samples = (float*)NativeMemory.AllocZeroed((nuint)count, sizeof(float));
        try
        {
            Assert.Equal(1 << 29, count);
            Assert.Throws<OperationCanceledException>(() =>
                Dvb.WithCancellation(new(canceled: true)).DecodeSoft(new ReadOnlySpan<float>(samples, count), new byte[Length], Termination.Truncated));
            Assert.Contains("overlaps", Assert.Throws<ArgumentException>(() =>
                Dvb.DecodeSoft(new ReadOnlySpan<float>(samples, count), new Span<byte>(samples + count - Length / 4, Length), Termination.Truncated)).Message);
            byte[] values = new byte[2];
            samples[count - 1] = 3;
            new Received(new ReadOnlySpan<float>(samples, count), scale: 2).Frame(0, count).Stage(Dvb.Viterbi.Trellis, null, count / 2 - 1, 1, values, new());
            Assert.Equal([0, 6], values);
        }
        finally
        {
            NativeMemory.Free(samples);
        }
    }

    [Fact]
    public void EveryDepthThatADecoderReportsIsAccepted()
    {
        int deepest = Dvb.CreateDecoder(10_000).TracebackDepth;
        Assert.Equal(deepest, Dvb.CreateDecoder(deepest).TracebackDepth);
        Assert.Throws<ArgumentOutOfRangeException>(() => Dvb.CreateDecoder(deepest + 1));
    }

    [Theory]
    [InlineData(Termination.Zero)]
    [InlineData(Termination.Truncated)]
    public void ASecondFlushDoesNothing(Termination termination)
    {
        (StreamDecoder stream, byte[] symbols, byte[] room) = (Dvb.CreateDecoder(), Dvb.EncodeSymbols(new byte[30], termination), new byte[30]);
        symbols[9] ^= 1;
        stream.WriteSymbols(symbols, room);
        Assert.Equal((30, 0, 1), (stream.Flush(room, termination), stream.Flush(room, termination), stream.CorrectedSymbols));
    }
}
