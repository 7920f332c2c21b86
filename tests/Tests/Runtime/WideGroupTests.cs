namespace ConvCodes.Tests.Runtime;

/// <summary>A vector of wide groups takes kilobytes, so these messages are longer than those of the other encoder tests.</summary>
[Trait("Runs", "OnEveryInstructionSet")]
public class WideGroupTests
{
    private static readonly ConvolutionalCode[] Codes =
    [
        .. new[] { StandardCode.DvbRate5Of6, StandardCode.DvbRate7Of8, StandardCode.M17LinkSetup, StandardCode.LteTurboConstituent }
            .Select(ConvolutionalCode.FromStandard),
        new Random(1).Code("F2", 1, 2, 9, period: 11, invert: true),
        new Random(2).Code("F2", 5, 17, 2),
        new Random(3).Code("F2", 2, 3, 3, feedback: true),
        new Random(4).Code("F2", 3, 4, 20, invert: true),
    ];

    private static readonly Lazy<Build> All = new(() => new([Build.Source(Codes.Select(code => code.Declaration()))], budget: "1"));

    public static TheoryData<int> Indices => [.. Enumerable.Range(0, Codes.Length)];

    [Theory]
    [MemberData(nameof(Indices))]
    public void LongMessagesMatchTheReferenceBetweenGuardPages(int index)
    {
        using GuardedMemory input = new(), output = new();
        byte[] data = new Random(index).Symbols(4300, 256).Bytes();
        byte[] expected = Reference.Pack(new Reference(Codes[index]).Encode(Reference.Unpack(data), Termination.Truncated));
        foreach (Codec codec in new[] { All.Value.Codec(index), Codec.Create(Codes[index]) })
        {
            for (int length = data.Length - 130; length <= data.Length; length++)
            {
                Span<byte> coded = output.Holding(new byte[codec.GetEncodedLength(length, Termination.Truncated)], length % 4 != 0);
                codec.Encode(input.Holding(data[..length], length % 4 != 0), coded, Termination.Truncated);

                // The last step may be padded, and so differ from the longer message's.
                int shared = length == data.Length ? coded.Length : coded.Length - 4;
                Assert.Equal(expected.AsSpan(0, shared), coded[..shared]);
            }
        }
    }
}
