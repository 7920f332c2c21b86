namespace ConvCodes.Notation;

/// <summary>Reads matrices and single elements.</summary>
internal static class MatrixNotation
{
    private const string Delays = "Dz";

    /// <summary>A generator matrix, whose entries may be causal fractions.</summary>
    public static RationalMatrix ReadRational(string text, FiniteRing ring, WorkBudget budget, ICollection<Doubt>? doubts = null)
    {
        Lexer.CheckLength(text);
        if (text.StartsWith("H(D) =", StringComparison.Ordinal))
            doubts?.Add(new("H names a parity-check matrix, but this one is read as the generator. Use [ParityCheck], or call it G.", 0, 1));
        return ReadOwnRational(text, ring, budget);
    }

    /// <summary>The same for text that the library wrote, which may be past the length limit.</summary>
    public static RationalMatrix ReadOwnRational(string text, FiniteRing ring, WorkBudget budget)
    {
        var tokens = new TokenText(text, isMatrix: true);
        var rows = new List<Polynomial[]>();
        var denominators = new List<Polynomial>();
        foreach (Entry[] row in ReadEntries(tokens, ring, budget))
        {
            Polynomial common = Polynomial.One(ring);
            foreach ((Fraction value, TokenRange range) in row)
            {
                if (value.Denominator[0] == 0)
                    throw tokens.Error($"{tokens.Quote(range)} has a negative power, so it needs input from the future. One step of delay is D or z, not z^-1.", range);
                common = CommonMultiple(common, value.Denominator);
                CheckDegree(tokens, range, Math.Max(value.Degree, common.Degree));
            }
            rows.Add([.. row.Select(entry => entry.Value.Numerators[0] * common.DivideExactly(entry.Value.Denominator)!)]);
            denominators.Add(common);
        }
        return RationalMatrix.Of(PolynomialMatrix.FromRows(ring, rows[0].Length, rows), denominators);
    }

    public static LaurentMatrix ReadLaurent(string text, FiniteRing ring, WorkBudget budget)
    {
        Lexer.CheckLength(text);
        var tokens = new TokenText(text, isMatrix: true);
        List<Entry[]> rows = ReadEntries(tokens, ring, budget);
        int shift = rows.SelectMany(row => row).Max(entry => NegativePower(tokens, entry));
        return new(new(ring, rows.Count, rows[0].Length, (i, j) => rows[i][j].Value.Numerators[0].Shift(shift - rows[i][j].Value.Denominator.Degree)), -shift);
    }

    public static GroupRingElement ReadElement(string text, GroupRing ring, WorkBudget budget)
    {
        (TokenText tokens, Entry entry) = ReadSingle(text, ring, Delays, budget);
        return new(ring, entry.Value.Numerators, -NegativePower(tokens, entry));
    }

    /// <summary>A polynomial in one of the given letters; a constant if there are none.</summary>
    public static Polynomial ReadPolynomial(string text, FiniteRing ring, string variables, WorkBudget budget)
    {
        (TokenText tokens, Entry entry) = ReadSingle(text, new(ring, FiniteGroup.Trivial), variables, budget);
        return entry.Value.Denominator.IsOne ? entry.Value.Numerators[0] : throw tokens.Error($"{tokens.Quote(entry.Range)} is no polynomial.", entry.Range);
    }

    private static (TokenText, Entry) ReadSingle(string text, GroupRing ring, string variables, WorkBudget budget)
    {
        Lexer.CheckLength(text);
        var tokens = new TokenText(text, isMatrix: false);
        TokenRange range = tokens.All;
        if (!range.IsEmpty && tokens[range.End - 1].Kind == TokenKind.RowEnd)
            range = range with { End = range.End - 1 };
        return (tokens, new(new ExpressionReader(tokens, ring, variables, budget).Read(range), range));
    }

    private static List<Entry[]> ReadEntries(TokenText tokens, FiniteRing ring, WorkBudget budget)
    {
        List<List<TokenRange>> layout = MatrixLayout.Read(tokens);
        Limits.Check(layout[0].Count, Limits.Outputs, "The number of outputs (columns)");
        Limits.Check(layout.Count, Limits.Outputs, "The number of rows");
        var reader = new ExpressionReader(tokens, new(ring, FiniteGroup.Trivial), Delays, budget);
        return [.. layout.Select(row => row.Select(range => new Entry(reader.Read(range), range)).ToArray())];
    }

    private static int NegativePower(TokenText tokens, Entry entry)
    {
        CheckDegree(tokens, entry.Range, entry.Value.Degree - entry.Value.Numerators.Min(n => n.Delay));
        return entry.Value.Denominator.Weight == 1 ? entry.Value.Denominator.Degree
            : throw tokens.Error($"{tokens.Quote(entry.Range)} is no Laurent polynomial: only a power of z may divide.", entry.Range);
    }

    private static void CheckDegree(TokenText tokens, TokenRange range, int degree)
    {
        if (degree > Limits.Memory)
            throw tokens.Error(Invariant($"{tokens.Quote(range)} makes the memory {degree}; the limit is {Limits.Memory}."), range, Fault.Limit);
    }

    // The least one over a field. Over a ring there may be none that is least.
    private static Polynomial CommonMultiple(Polynomial a, Polynomial b) =>
        b.IsOne || a.DivideExactly(b) is not null ? a
        : b.DivideExactly(a) is not null ? b
        : a.Ring.IsField ? a * b.DivRem(Polynomial.Gcd(a, b)).Quotient
        : a * b;

    private readonly record struct Entry(Fraction Value, TokenRange Range);
}
