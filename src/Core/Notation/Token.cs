namespace ConvCodes.Notation;

internal enum TokenKind
{
    Number,
    Letter,
    Plus,
    Minus,
    Times,
    Divide,
    Caret,
    Fraction,
    Open,
    Close,
    Comma,
    RowEnd,
}

/// <param name="Kind">What it is.</param>
/// <param name="Start">Where it starts in the text.</param>
/// <param name="End">Just past its end.</param>
/// <param name="Spaced">Whether white space comes before it.</param>
/// <param name="Symbol">The letter or bracket, in its plain spelling.</param>
/// <param name="Value">A number's value, capped at <see cref="int.MaxValue"/>; the index of an idempotent.</param>
internal readonly record struct Token(TokenKind Kind, int Start, int End, bool Spaced, char Symbol = '\0', int Value = 0)
{
    public bool IsOperator => Kind is >= TokenKind.Plus and <= TokenKind.Caret;

    public bool IsSign => Kind is TokenKind.Plus or TokenKind.Minus;

    public bool StartsFactor => Kind is TokenKind.Number or TokenKind.Letter or TokenKind.Open or TokenKind.Fraction;
}
