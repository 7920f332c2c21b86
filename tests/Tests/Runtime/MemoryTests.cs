namespace ConvCodes.Tests.Runtime;

[Trait("Runs", "OnEveryInstructionSet")]
public class MemoryTests
{
    private static readonly string[] Declarations =
    [
        "[Standard(StandardCode.Ccsds)]", "[Standard(StandardCode.Lte)]", "[Standard(StandardCode.DvbRate3Of4)]", "[Standard(StandardCode.DvbRate5Of6)]",
        "[Standard(StandardCode.M17Stream)]", "[Standard(StandardCode.M17LinkSetup)]",
            "[Standard(StandardCode.LteTurboConstituent)]", "[Octal(\"23 35 0; 0 5 13\", 5, 4)]",
        "[Octal(\"7 5 7 5 7\", 3)]", "[Generator(\"1+D\")]", "[Octal(\"7 5 7 5 7 5 7 5 7 5 7 5 7 5 7 5 7 5 3\", 3)]",
        "[Ring(\"Z49\")] [Generator(\"1+D 4+D 3\")]", "[Ring(\"F9\")] [Generator(\"1+D w+D\")]", "[Ring(\"F512\")] [Generator(\"1 w w^99\")]",
    ];

    private static readonly Lazy<Build> All = new(() => Build.Of(Declarations));

    public static TheoryData<int> Indices => [.. Enumerable.Range(0, Declarations.Length)];

    // A read or write outside a span ends the test run with a fault.
    [Theory]
    [MemberData(nameof(Indices))]
    public void KernelsStayInsideBuffersThatTouchGuardPages(int index)
    {
        using GuardedMemory input = new(), output = new();
        var random = new Random(index);
        foreach ((Codec codec, bool atEnd, int length) in from codec in new[] { All.Value.Codec(index), Codec.Create(All.Value.Codec(index).Code) }
                                                          from atEnd in new[] { false, true }
                                                          from length in Enumerable.Range(0, 301)
                                                          select (codec, atEnd, length))
        {
            Termination termination = codec.Code.HasFeedback
                ? Termination.Zero
                : RandomCodes.Terminations[(length + (atEnd ? 1 : 0)) % (codec.Code.Puncturing is null ? 3 : 2)];
            int[] message = random.Symbols(length * codec.Code.Inputs, codec.Code.Ring.Size), sent = codec.EncodeInts(message, termination);
            if (codec.IsWide())
            {
                Span<ushort> symbols = output.Holding(new ushort[sent.Length], atEnd);
                codec.EncodeSymbols(input.Holding(message.Shorts(), atEnd), symbols, termination);
                Assert.Equal(sent, symbols.ToArray().Ints());
                Assert.Equal(default, codec.DecodeSymbols(symbols, input.Holding(message.Shorts(), atEnd), termination));
                continue;
            }
            Span<byte> coded = output.Holding(new byte[sent.Length], atEnd);
            codec.EncodeSymbols(input.Holding(message.Bytes(), atEnd), coded, termination);
            Assert.Equal(sent, coded.ToArray().Ints());
            Assert.Equal(default, codec.DecodeSymbols(coded, input.Holding(message.Bytes(), atEnd), termination));
            if (codec.Code.Ring.Size > 2)
                continue;
            byte[] data = random.Symbols(length, 256).Bytes(), packed = codec.Encode(data, termination);
            int[] bits = Reference.Unpack(packed)[..codec.GetEncodedSymbolCount(8 * length, termination)];
            codec.Encode(input.Holding(data, atEnd), coded = output.Holding(new byte[packed.Length], atEnd), termination);
            Assert.Equal(packed, coded.ToArray());
            Assert.Equal(default, codec.Decode(coded, input.Holding(data, atEnd), termination));
            Assert.Equal(default, codec.DecodeSoft(output.Holding(Array.ConvertAll(bits, bit => (sbyte)(1 - 2 * bit)), atEnd),
                input.Holding(data, atEnd), termination));
            Assert.Equal(default, codec.DecodeSoft(output.Holding(Array.ConvertAll(bits, bit => 1f - 2 * bit), atEnd),
                input.Holding(data, atEnd), termination));
        }
    }

    [Fact]
    public void MultiplyAddStaysInsideToo()
    {
        static void Check<T>() where T : unmanaged, IRingElement<T>
        {
            using GuardedMemory input = new(), output = new();
            for (int length = 0; length <= 601; length++)
            {
                T[] ones = [.. Enumerable.Repeat(T.One, length / 2)];
                Span<T> sums = output.Holding(ones, length % 2 == 0);
                T.MultiplyAdd((T)2, input.Holding(ones, length % 2 == 0), sums);
                Assert.Equal(ones.Select(one => one + (T)2), sums.ToArray());
            }
        }
        System.Reflection.MethodInfo check = ((Action)Check<Generators.ElementTests.Aes>).Method.GetGenericMethodDefinition();
        Check<Generators.ElementTests.Aes>();
        foreach (int index in new[] { 11, 12, 13 })
            check.MakeGenericMethod(All.Value.Type($"C{index}+Element")).CreateDelegate<Action>()();
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(6)]
    [InlineData(7)]
    public void NothingIsAllocatedOnceWarm(int index)
    {
        Codec codec = All.Value.Codec(index);
        (byte[] data, byte[] coded, sbyte[] soft) = (new byte[1024], new byte[codec.GetEncodedLength(1024)], new sbyte[codec.GetEncodedSymbolCount(8192)]);
        (float[] samples, sbyte[] frames) = (new float[soft.Length], new sbyte[128 * codec.GetEncodedSymbolCount(64)]);
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            codec.Encode(data, coded);
            codec.Decode(coded, data);
            codec.DecodeSoft(soft, data);
            codec.DecodeSoft(samples, data);
            codec.DecodeSoftFrames(frames, data, 128);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Allocated();
        Allocated();
        Assert.Equal(0, Allocated());
    }

    [Fact]
    public void ALongFrameNeedsFarLessMemoryThanItsSurvivors()
    {
        var codec = Codec.Create(ConvolutionalCode.FromStandard(StandardCode.Gsm));
        byte[] data = new byte[1 << 21], coded = codec.Encode(data);
        long before = GC.GetAllocatedBytesForCurrentThread();
        codec.Decode(coded, data);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1, 4L * data.Length);
    }
}
