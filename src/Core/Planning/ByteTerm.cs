namespace ConvCodes.Planning;

/// <summary>An additive function of one input byte.</summary>
/// <param name="Offset">The byte, relative to the first of its group.</param>
/// <param name="Images">Byte b holds the value at 2^b.</param>
internal readonly record struct ByteTerm(int Offset, ulong Images)
{
    /// <summary>The 8 × 8 bit matrix as GF2P8AFFINEQB takes it: byte 7 − r selects the input bits of output bit r.</summary>
    public ulong AffineMatrix
    {
        get
        {
            ulong matrix = Images;
            for (int size = 1; size < 8; size *= 2)
            {
                ulong corners = size == 1 ? 0x00AA00AA00AA00AAUL : size == 2 ? 0x0000CCCC0000CCCCUL : 0x00000000F0F0F0F0UL;
                ulong swapped = (matrix ^ (matrix >> (7 * size))) & corners;
                matrix ^= swapped ^ (swapped << (7 * size));
            }
            return System.Buffers.Binary.BinaryPrimitives.ReverseEndianness(matrix);
        }
    }

    /// <summary>The nonzero terms among the images of each byte of a history and a group, which start at <paramref name="first"/>.</summary>
    public static ByteTerm[] AllOf(ulong[] images, int first, int historyBytes, int inputBytes)
    {
        int count = 0;
        for (int offset = -historyBytes; offset < inputBytes; offset++)
            count += images[first + historyBytes + offset] == 0 ? 0 : 1;
        var terms = new ByteTerm[count];
        for (int offset = inputBytes - 1; count > 0; offset--)
        {
            if (images[first + historyBytes + offset] is > 0 and ulong term)
                terms[--count] = new(offset, term);
        }
        return terms;
    }

    /// <summary>The sixteen values of the low or the high nibble, eight in each word.</summary>
    public (ulong First, ulong Second) NibbleTable(bool high, int modulus)
    {
        (ulong first, ulong second) = (0, 0);
        for (int nibble = 1; nibble < 16; nibble++)
        {
            int sum = 0;
            for (int bit = 0; bit < 4; bit++)
            {
                int image = ((nibble >> bit) & 1) * (byte)(Images >> (8 * bit + (high ? 32 : 0)));
                sum = modulus == 0 ? sum ^ image : (sum + image) % modulus;
            }
            (nibble < 8 ? ref first : ref second) |= (ulong)sum << (8 * nibble);
        }
        return (first, second);
    }
}
