using System.Buffers.Binary;
using ConvCodes.Frames;

namespace ConvCodes;

/// <summary>
/// A cyclic redundancy check on bits, one to a byte. The first bit is the highest power of x, in the message and in the check bits that
/// follow it. Safe to call from many threads.
/// </summary>
public sealed class Crc
{
    private const int RegisterBits = 64;

    // A product with this gathers the low bits of eight bytes in its top byte, the first byte's highest.
    private const ulong Gatherer = 0x8040201008040201;

    // The register and these three lie in the top bits of a word.
    private readonly ulong _polynomial, _initial, _finalXor;
    private readonly ulong[] _afterByte = new ulong[256];

    /// <summary>A check of <paramref name="width"/> bits.</summary>
    /// <param name="width">From 1 to 64.</param>
    /// <param name="polynomial">Bit i is the coefficient of x^i. That of x^width may be left out: 0x1021 and 0x11021 are the same for 16 bits.</param>
    /// <param name="initial">What the register holds before the first bit.</param>
    /// <param name="finalXor">What is added to the remainder.</param>
    public Crc(int width, ulong polynomial, ulong initial = 0, ulong finalXor = 0)
    {
        Width = Guard.InRange(width, 1, RegisterBits);
        if (polynomial >> 1 >> (width - 1) > 1 || polynomial % 2 == 0)
        {
            throw new ArgumentOutOfRangeException(nameof(polynomial),
                Invariant($"The polynomial of a CRC of {width} bits has its constant term in bit 0, and no bit above bit {width}; received 0x{polynomial:X}. ")
                + "Reflected and Koopman's forms must be converted.");
        }
        _polynomial = polynomial << (RegisterBits - width);
        _initial = AtTop(initial, nameof(initial));
        _finalXor = AtTop(finalXor, nameof(finalXor));
        for (int value = 0; value < _afterByte.Length; value++)
        {
            for (int bit = 7; bit >= 0; bit--)
                _afterByte[value] = Shift(_afterByte[value], value >> bit);
        }
        Check = bits => bits.Length >= Width && Matches(Remainder(bits[..^Width], nameof(bits)), bits[^Width..]);
    }

    /// <summary>The number of check bits.</summary>
    public int Width { get; }

    /// <summary>Whether the last <see cref="Width"/> bits are the check of those before them. It is kept as a delegate, so passing it allocates nothing.</summary>
    public MessageCheck Check { get; }

    /// <summary>The message followed by its check bits.</summary>
    public byte[] Append(ReadOnlySpan<byte> message)
    {
        byte[] bits = new byte[Spans.Length((long)message.Length + Width, nameof(message))];
        Append(message, bits);
        return bits;
    }

    /// <summary>Writes the message and its check bits, and gives their number. The message may lie in the destination already.</summary>
    public int Append(ReadOnlySpan<byte> message, Span<byte> bits)
    {
        bits = Spans.Room(bits, (long)message.Length + Width);
        ulong remainder = Remainder(message, nameof(message));
        message.CopyTo(bits);
        for (int i = message.Length; i < bits.Length; i++, remainder <<= 1)
            bits[i] = (byte)(remainder >> (RegisterBits - 1));
        return bits.Length;
    }

    private static bool Matches(ulong remainder, ReadOnlySpan<byte> check)
    {
        RequireBits(check, "bits");
        ulong received = 0;
        foreach (byte bit in check)
            received = 2 * received + bit;
        return received == remainder >> (RegisterBits - check.Length);
    }

    private static void RequireBits(ReadOnlySpan<byte> bits, string name)
    {
        int bad = bits.IndexOfAnyExceptInRange((byte)0, (byte)1);
        if (bad >= 0)
            throw new ArgumentOutOfRangeException(name, Invariant($"A CRC takes one bit in each byte, 0 or 1; received {bits[bad]}."));
    }

    private ulong AtTop(ulong value, string name) => value >> 1 >> (Width - 1) == 0
        ? value << (RegisterBits - Width)
        : throw new ArgumentOutOfRangeException(name, Invariant($"{name} must fit the CRC's {Width} bits; received 0x{value:X}."));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Shift(ulong register, int bit) => (register << 1) ^ (((register >> (RegisterBits - 1)) ^ (uint)(bit & 1)) * _polynomial);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Remainder(ReadOnlySpan<byte> bits, string name)
    {
        RequireBits(bits, name);
        ulong register = _initial;
        for (; bits.Length >= 8; bits = bits[8..])
            register = (register << 8) ^ _afterByte[(register ^ (BinaryPrimitives.ReadUInt64LittleEndian(bits) * Gatherer)) >> (RegisterBits - 8)];
        foreach (byte bit in bits)
            register = Shift(register, bit);
        return register ^ _finalXor;
    }
}
