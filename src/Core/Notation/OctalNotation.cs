using System.Numerics;

namespace ConvCodes.Notation;

/// <summary>Reads and writes binary generators as octal taps.</summary>
internal static class OctalNotation
{
    private const int MostDigits = 100;

    /// <summary>One constraint length for each row; a single one serves all.</summary>
    public static int[] LengthsOf(IReadOnlyList<int> constraintLengths, int rows)
    {
        if (constraintLengths.Count != rows && constraintLengths.Count != 1)
        {
            throw new InvalidCodeException(Fault.Argument,
                $"The taps have {Quoting.Count(rows, "row")}, but {Quoting.Count(constraintLengths.Count, "constraint length")} came with them. "
                + "Give one for each row, as in [Octal(\"171 133\", 7)].");
        }
        foreach (int length in constraintLengths)
        {
            if (length < 1)
                throw new InvalidCodeException(Fault.Argument, Invariant($"A constraint length must be at least 1; received {length}."));
            Limits.Check(length - 1, Limits.Memory, "The memory (the constraint length less one)");
        }
        return [.. Enumerable.Range(0, rows).Select(i => constraintLengths[i % constraintLengths.Count])];
    }

    public static PolynomialMatrix Read(string taps, IReadOnlyList<int> constraintLengths, TapOrder order)
    {
        List<List<Word>> rows = NumberGrid.Read(taps);
        int[] lengths = LengthsOf(constraintLengths, rows.Count);
        return new(FiniteRing.F2, rows.Count, rows[0].Count, (i, j) => ReadTaps(rows[i][j], lengths[i], order));
    }

    /// <summary>One feedback polynomial for each row.</summary>
    public static Polynomial[] ReadFeedback(string feedback, int[] lengths, TapOrder order)
    {
        Word[] words = [.. NumberGrid.Read(feedback).SelectMany(row => row)];
        if (words.Length != lengths.Length)
            throw new NotationException(Invariant($"Feedback needs one number for each row: {lengths.Length}, not {words.Length}."),
                feedback, 0, feedback.Length);
        return [.. words.Select((word, i) => ReadTaps(word, lengths[i], order) is var taps && taps[0] == 1 ? taps
            : throw word.Error(Invariant(
                $"The feedback {Quoting.Quote(word.Text)} reads as {taps} at constraint length {lengths[i]}, but it must tap the current input.")))];
    }

    /// <summary>Writes taps in the radix that a prefix such as <c>0x</c> names; octal for none.</summary>
    public static string Write(Polynomial taps, int constraintLength, TapOrder order, string prefix = "")
    {
        BigInteger value = 0;
        for (int power = 0; power <= taps.Degree; power++)
            value |= new BigInteger(taps[power]) << (order == TapOrder.NewestLast ? power : constraintLength - 1 - power);
        return prefix + Digits(value, RadixOf(prefix));
    }

    public static string PrefixOf(string number) => number is ['0', 'x' or 'X' or 'b' or 'B' or 'o' or 'O', _, ..] ? number.Substring(0, 2) : "";

    private static int RadixOf(string prefix) => prefix switch { "0x" or "0X" => 16, "0b" or "0B" => 2, _ => 8 };

    private static Polynomial ReadTaps(Word word, int length, TapOrder order)
    {
        BigInteger value = ReadNumber(word);
        int width = 0;
        while (value >> width != 0)
            width++;
        if (width > length)
        {
            // Tables that pad on the right to whole digits (Johannesson and Zigangirov's do) give numbers that are too wide.
            int padding = Integers.RoundUp(length, 3) - length;
            bool isLeftJustified = width <= length + padding && value % (1 << padding) == 0;
            string advice = Value(word.Text, 2) is { } bits && bits >> length == 0 ? $"If it is binary, write '0b{word.Text}'. " : "";
            advice += isLeftJustified ? $"If it is left-justified, write '{Digits(value >> padding, 8)}'."
                : advice.Length == 0 ? Invariant($"It needs a constraint length of {width}.") : "";
            throw word.Error(Invariant($"{Quoting.Quote(word.Text)} has {width} bits, more than the constraint length {length}. {advice.TrimEnd()}"));
        }
        return Polynomial.Own(FiniteRing.F2,
            [.. Enumerable.Range(0, length).Select(power => (value >> (order == TapOrder.NewestLast ? power : length - 1 - power)).IsEven ? 0 : 1)]);
    }

    private static BigInteger ReadNumber(Word word)
    {
        string prefix = PrefixOf(word.Text), digits = word.Text.Substring(prefix.Length).Replace("_", "");
        if (digits.Length > MostDigits)
            throw new NotationException(Invariant($"{Quoting.Quote(word.Text)} is too long: the memory is at most {Limits.Memory}."),
                word.Source, word.Start, word.Length, Fault.Limit);
        if (word.Text.IndexOf('_') is >= 0 and int mark && prefix.Length == 0)
            throw word.Error($"{Quoting.Quote(word.Text)} is no octal number; leave out the {Quoting.Quote(word.Text.Substring(mark))}.");
        if (Value(digits, RadixOf(prefix)) is { } value)
            return value;
        throw word.Error(WhyNoNumber(word.Text));
    }

    // Decimal, hexadecimal and negative taps mostly come from libraries that put the current input in the bottom bit.
    private static string WhyNoNumber(string word)
    {
        const string Order = "GNU Radio and libfec tap the current input with the bottom bit, so their numbers also need Taps = TapOrder.NewestLast.";
        string quoted = Quoting.Quote(word);
        if (word is ['-' or '−' or '~', .. string size] && Value(size.Substring(PrefixOf(size).Length), 16) is not null)
            return $"{quoted} has a sign, which marks an inverted output. Leave it out, and name that output, counted from zero, in [Invert]. {Order}";
        if (Value(word, 10) is { } asDecimal)
            return $"{quoted} is not octal, which has no digit 8 or 9. If it is decimal, write '{Digits(asDecimal, 8)}'. {Order}";
        if (Value(word, 16) is not null && word.Any(char.IsDigit) && PrefixOf(word).Length == 0)
            return $"{quoted} is not octal. If it is hexadecimal, write '0x{word}'. {Order}";
        return $"{quoted} is no number. Write taps in octal (171), hexadecimal (0x79) or binary (0b1111001); polynomials belong in [Generator].";
    }

    private static BigInteger? Value(string digits, int radix)
    {
        int[] values = [.. digits.Select(c => c < 128 ? "0123456789abcdef".IndexOf(char.ToLowerInvariant(c)) : -1)];
        return values.Length > 0 && values.All(digit => digit >= 0 && digit < radix)
            ? values.Aggregate(BigInteger.Zero, (sum, digit) => sum * radix + digit) : null;
    }

    private static string Digits(BigInteger value, int radix) =>
        (value >= radix ? Digits(value / radix, radix) : "") + "0123456789abcdef"[(int)(value % radix)];
}
