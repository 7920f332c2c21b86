namespace ConvCodes.Planning;

/// <summary>
/// A feed-forward encoder as an additive map on bytes: each group of input bytes gives a group of output bytes, and each of those is
/// a sum of functions of single nearby input bytes. One such function is one GFNI instruction or two nibble look-ups. This one plan
/// covers packed bits at every rate, puncturing, all of characteristic 2, and the integers modulo m up to 256.
/// </summary>
internal sealed class ByteMap
{
    private readonly int _inputMask;

    private ByteMap(int inputBytes, SortedDictionary<int, ulong>[] outputs, byte[] constants, int modulus, int inputMask)
    {
        (InputBytes, Constants, Modulus, _inputMask) = (inputBytes, constants, modulus, inputMask);
        Outputs = Array.ConvertAll(outputs, terms => terms.Where(term => term.Value != 0).Select(term => new ByteTerm(term.Key, term.Value)).ToArray());
        Offsets = [.. Outputs.SelectMany(terms => terms).Select(term => term.Offset).Distinct().OrderBy(offset => offset)];
    }

    public int InputBytes { get; }

    public int OutputBytes => Outputs.Length;

    /// <summary>The terms of each output byte of a group.</summary>
    public ByteTerm[][] Outputs { get; }

    /// <summary>What each output byte starts from: the inverted bits.</summary>
    public byte[] Constants { get; }

    /// <summary>The modulus of the sums, or 0 for exclusive or.</summary>
    public int Modulus { get; }

    /// <summary>The input bytes that are read, relative to the group's first, in rising order.</summary>
    public int[] Offsets { get; }

    public int TermCount => Outputs.Sum(terms => terms.Length);

    /// <summary>Bits packed top bit first. A group is the fewest periods that fill whole bytes on both sides.</summary>
    public static ByteMap ForPackedBits(PolynomialMatrix rows, PuncturePattern pattern, IReadOnlyList<int> inverted)
    {
        int steps = pattern.Period * 8 / Integers.Gcd(8, Integers.Gcd(rows.Rows * pattern.Period, pattern.SentPerPeriod));
        SortedDictionary<int, ulong>[] outputs = NewOutputs((int)pattern.SentIn(steps) / 8);
        byte[] constants = new byte[outputs.Length];
        int sent = 0;
        foreach ((int step, int output) in Sent(pattern, steps))
        {
            int bit = 0x80 >> (sent % 8);
            constants[sent / 8] |= (byte)(inverted.Contains(output) ? bit : 0);
            foreach ((int input, _) in Taps(rows, step, output))
                Add(outputs[sent / 8], input >> 3, (ulong)bit << (8 * (7 - (input & 7))));
            sent++;
        }
        return new(steps * rows.Rows / 8, outputs, constants, 0, 0xFF);
    }

    /// <summary>One symbol in each byte, or in each two; null over a ring whose sums are not bytewise.</summary>
    public static ByteMap? ForSymbols(PolynomialMatrix rows, PuncturePattern pattern, IReadOnlyList<int> inverted)
    {
        FiniteRing ring = rows.Ring;
        if (!Serves(ring))
            return null;
        int width = SymbolBytes(ring);
        SortedDictionary<int, ulong>[] outputs = NewOutputs(pattern.SentPerPeriod * width);
        byte[] constants = new byte[outputs.Length];
        int sent = 0;
        foreach ((int step, int output) in Sent(pattern, pattern.Period))
        {
            constants[sent * width] = (byte)(inverted.Contains(output) ? 1 : 0);
            foreach ((int input, int factor) in Taps(rows, step, output))
            {
                for (int part = 0; part < width * width; part++)
                    Add(outputs[sent * width + part / width], input * width + part % width, Images(ring, factor, part % width, part / width));
            }
            sent++;
        }
        return new(rows.Rows * pattern.Period * width, outputs, constants, ModulusOf(ring), (2 << Math.Min(7, Bits.Log2((ulong)ring.Size - 1))) - 1);
    }

    public static bool Serves(FiniteRing ring) => ring.Characteristic == 2 || (ring is ResidueRing && ring.Size <= 256);

    public static int ModulusOf(FiniteRing ring) => ring.Characteristic == 2 ? 0 : ring.Size;

    public static int SymbolBytes(FiniteRing ring) => ring.Size <= 256 ? 1 : 2;

    /// <summary>What each bit of one byte of a symbol gives in one byte of its multiple.</summary>
    public static ulong Images(FiniteRing ring, int factor, int fromByte, int toByte)
    {
        ulong images = 0;
        for (int bit = 0; bit < 8 && 1 << (8 * fromByte + bit) < ring.Size; bit++)
            images |= (ulong)(byte)(ring.Product(factor, 1 << (8 * fromByte + bit)) >> (8 * toByte)) << (8 * bit);
        return images;
    }

    /// <summary>Whether the term passes every valid input byte through unchanged.</summary>
    public bool IsIdentity(ByteTerm term) => term.Images == (0x8040201008040201 & (0x0101010101010101 * (ulong)_inputMask));

    /// <summary>Whether valid input bytes are below 16, so that they index a table as they are.</summary>
    public bool InputsAreNibbles => _inputMask < 16;

    private static SortedDictionary<int, ulong>[] NewOutputs(int count) => [.. Enumerable.Range(0, count).Select(_ => new SortedDictionary<int, ulong>())];

    private static void Add(SortedDictionary<int, ulong> terms, int offset, ulong images) =>
        terms[offset] = (terms.TryGetValue(offset, out ulong known) ? known : 0) | images;

    private static IEnumerable<(int Step, int Output)> Sent(PuncturePattern pattern, int steps)
    {
        for (int position = 0; position < steps * pattern.Outputs; position++)
        {
            if (pattern.IsSent(position % pattern.Outputs, position / pattern.Outputs))
                yield return (position / pattern.Outputs, position % pattern.Outputs);
        }
    }

    /// <summary>The input symbols, counted from the group's first, that an output depends on.</summary>
    public static IEnumerable<(int Input, int Factor)> Taps(PolynomialMatrix rows, int step, int output)
    {
        for (int i = 0; i < rows.Rows; i++)
        {
            Polynomial taps = rows[i, output];
            for (int delay = 0; delay <= taps.Degree; delay++)
            {
                if (taps[delay] != 0)
                    yield return ((step - delay) * rows.Rows + i, taps[delay]);
            }
        }
    }
}
