namespace ConvCodes.Notation;

/// <summary>A run of tokens, from <paramref name="Start"/> up to but not including <paramref name="End"/>.</summary>
internal readonly record struct TokenRange(int Start, int End)
{
    public bool IsEmpty => End <= Start;
}

/// <summary>A text with its tokens, whose brackets are known to match.</summary>
internal sealed class TokenText
{
    private readonly List<Token> _tokens;
    private readonly int[] _partners;

    public TokenText(string text, bool isMatrix)
    {
        (Text, SpacesSeparate) = (text, isMatrix && !Lexer.IsLatexMatrix(text));
        _tokens = Lexer.Read(text, SpacesSeparate);
        _partners = new int[_tokens.Count];
        var open = new Stack<int>();
        for (int i = 0; i < _tokens.Count; i++)
        {
            if (this[i].Kind == TokenKind.Open)
                open.Push(i);
            if (open.Count > Limits.NotationDepth)
                throw Error(Invariant($"Brackets are nested more than {Limits.NotationDepth} deep, which is the limit."), i, Fault.Limit);
            if (this[i].Kind != TokenKind.Close)
                continue;
            if (open.Count == 0 || this[open.Peek()].Symbol != this[i].Symbol)
                throw Error($"{Quote(i)} closes no bracket of its kind.", i);
            _partners[open.Pop()] = i;
        }
        if (open.Count > 0)
            throw Error($"{Quote(open.Peek())} is never closed.", open.Peek());
    }

    public string Text { get; }

    /// <summary>Whether a space ends an entry, as in MATLAB, or multiplies.</summary>
    public bool SpacesSeparate { get; }

    public TokenRange All => new(0, _tokens.Count);

    public Token this[int index] => _tokens[index];

    /// <summary>The index after this token, or after the whole bracket that it opens.</summary>
    public int Skip(int index) => this[index].Kind == TokenKind.Open ? _partners[index] + 1 : index + 1;

    /// <summary>Whether the token reads as the coefficient of what follows it, as in <c>2 D</c> or <c>w^2 D</c>.</summary>
    public bool IsCoefficient(int index)
    {
        int last = index >= 2 && this[index - 1].Kind == TokenKind.Caret ? index - 2 : index;
        return this[last] is { Kind: TokenKind.Number, Value: > 1 } or { Kind: TokenKind.Letter, Symbol: 'w' or 'v' };
    }

    public string Spelling(TokenRange range) => Text.Substring(this[range.Start].Start, this[range.End - 1].End - this[range.Start].Start);

    public string Quote(TokenRange range) => Quoting.Quote(Spelling(range));

    public string Quote(int index) => Quote(new TokenRange(index, index + 1));

    public NotationException Error(string message, int index, Fault fault = Fault.Notation) => Error(message, new TokenRange(index, index + 1), fault);

    public NotationException Error(string message, TokenRange range, Fault fault = Fault.Notation) => range.IsEmpty
        ? new(message, Text, 0, Text.Length, fault)
        : new(message, Text, this[range.Start].Start, Spelling(range).Length, fault);

    public NotationException Ambiguity(TokenRange range, string first, string second) =>
        Error($"{Quote(range)} is ambiguous: it could mean {first} or {second}.", range);
}
