using System.Text.RegularExpressions;

namespace ConvCodes.Notation;

/// <summary>Turns typed or pasted text, LaTeX included, into tokens in one spelling.</summary>
internal sealed class Lexer
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private const string Subscripts = "₀₁₂₃₄₅₆₇₈₉";
    private const string AsciiDigits = "0123456789";

    // "G(D) =" in front of a pasted matrix.
    private static readonly Regex NamePrefix = new(@"^(\s|\$|\\\[){0,64}(\\math\w\w\{)?[GHUgf][\w'{}]{0,8}(\([Dzx]\))?\s{0,64}:?=", RegexOptions.CultureInvariant);

    private readonly string _text;
    private readonly List<Token> _tokens = [];
    private int _position;
    private bool _spaced;

    private Lexer(string text) => _text = text;

    /// <summary>In a LaTeX matrix only &amp; and \\ separate; white space means nothing.</summary>
    public static bool IsLatexMatrix(string text) => text.Contains('&') || text.Contains(@"\\");

    public static void CheckLength(string text)
    {
        if (text.Length > Limits.NotationLength)
            throw new NotationException(Invariant($"The notation is {text.Length} characters long; the limit is {Limits.NotationLength}."),
                text, 0, text.Length, Fault.Limit);
    }

    public static List<Token> Read(string text, bool linesAreRows)
    {
        var lexer = new Lexer(text) { _position = NamePrefix.Match(text).Length };
        while (lexer._position < text.Length)
            lexer.ReadNext(linesAreRows);
        return lexer._tokens;
    }

    private void ReadNext(bool linesAreRows)
    {
        int start = _position;
        char c = _text[_position++];
        switch (c)
        {
            case '\n' or '\r' or '\u2028' or '\u2029' or '\u0085' when linesAreRows && _tokens is not [.., { IsOperator: true }]:
                Add(TokenKind.RowEnd, start, '\n');
                break;
            case ';':
                Add(TokenKind.RowEnd, start, c);
                break;
            case ',' or '&':
                Add(TokenKind.Comma, start, c);
                break;
            case '+':
                Add(TokenKind.Plus, start);
                break;
            case '-' or '−' or '–' or '‐' or '‑':
                Add(TokenKind.Minus, start);
                break;
            case '^' or 'ˆ':
            case '*' when Accept("*"):
                Add(TokenKind.Caret, start);
                break;
            case '*' or '·' or '⋅' or '×' or '∗':
                Add(TokenKind.Times, start);
                break;
            case '/':
                Add(TokenKind.Divide, start);
                break;
            case '(' or '[' or '{':
                Add(TokenKind.Open, start, c);
                break;
            case ')' or ']' or '}':
                Add(TokenKind.Close, start, "([{"[")]}".IndexOf(c)]);
                break;
            case '\\':
                ReadCommand(start);
                break;
            case '.' when Accept(".."):
                SkipContinuation(start);
                break;
            case '.' when IsAtEnd():
            case '$' or '~':
                _spaced = true;
                break;
            default:
                ReadWord(c, start);
                break;
        }
    }

    private void ReadWord(char c, int start)
    {
        if (Quoting.IsBlank(c))
        {
            _spaced = true;
        }
        else if (AsciiDigits.Contains(c))
        {
            _position = start;
            Add(TokenKind.Number, start, value: ReadDigits(AsciiDigits));
        }
        else if (c == '⁻' || Superscripts.Contains(c))
        {
            Add(TokenKind.Caret, start);
            if (c == '⁻')
                Add(TokenKind.Minus, start);
            else
                _position = start;
            Add(TokenKind.Number, start, value: ReadDigits(Superscripts));
        }
        else if (c == 'e')
        {
            bool braced = Accept("_") && Accept("{");
            int index = Math.Max(ReadDigits(AsciiDigits), ReadDigits(Subscripts));
            if (braced && !Accept("}"))
                throw Error("The subscript has no closing '}'.", start);
            Add(TokenKind.Letter, start, c, index);
        }
        else if (c is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or 'ω')
        {
            Add(TokenKind.Letter, start, c == 'ω' ? 'w' : c);
        }
        else if (c == '\uD835' && _position < _text.Length && "\uDC37\uDC67\uDC64\uDF14\uDC63".IndexOf(_text[_position]) is >= 0 and int italic)
        {
            // The mathematical italics that a PDF reader copies.
            _position++;
            Add(TokenKind.Letter, start, "Dzwwv"[italic]);
        }
        else
        {
            throw Error($"{Quoting.Quote(c.ToString())} has no meaning in this notation.", start);
        }
    }

    private void ReadCommand(int start)
    {
        if (Accept("\\"))
        {
            Add(TokenKind.RowEnd, start, ';');
            return;
        }
        while (_position < _text.Length && _text[_position] is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z'))
            _position++;
        if (_position == start + 1 && _position < _text.Length)
            _position++;
        string name = _text.Substring(start + 1, _position - start - 1);
        switch (name)
        {
            case "omega":
                Add(TokenKind.Letter, start, 'w');
                break;
            case "cdot" or "times":
                Add(TokenKind.Times, start);
                break;
            case "frac" or "dfrac" or "tfrac":
                Add(TokenKind.Fraction, start);
                break;
            case "begin" or "end":
                if (SkipArgument(start) == "array" && name == "begin")
                    SkipArgument(start);
                break;
            case "left" or "right" or "big" or "Big" or "mathrm" or "mathbf" or "displaystyle" or "hline" or "!":
                break;
            case "," or ";" or ":" or " " or "quad" or "qquad" or "[" or "]":
                _spaced = true;
                break;
            default:
                throw Error($"The LaTeX command {Quoting.Quote("\\" + name)} has no meaning in this notation.", start);
        }
    }

    private string SkipArgument(int command)
    {
        while (_position < _text.Length && Quoting.IsBlank(_text[_position]))
            _position++;
        int start = _position + 1, end = Accept("{") ? _text.IndexOf('}', _position) : -1;
        if (end < 0)
            throw Error("The LaTeX command needs an argument in braces.", command);
        _position = end + 1;
        return _text.Substring(start, end - start);
    }

    // MATLAB's "..." joins two lines; anywhere else it stands for terms that were left out.
    private void SkipContinuation(int start)
    {
        while (Accept(" ") || Accept("\t") || Accept("\r"))
            _spaced = true;
        if (!Accept("\n"))
            throw Error("'...' stands for something that was left out; write it in full.", start);
        _spaced = true;
    }

    private bool IsAtEnd() => _text.Skip(_position).All(c => Quoting.IsBlank(c) || c is '$' or '\\' or ']');

    private int ReadDigits(string digits)
    {
        long value = 0;
        for (; _position < _text.Length && digits.IndexOf(_text[_position]) is >= 0 and int digit; _position++)
            value = Math.Min(int.MaxValue, value * 10 + digit);
        return (int)value;
    }

    private bool Accept(string expected)
    {
        bool found = string.CompareOrdinal(_text, _position, expected, 0, expected.Length) == 0;
        _position += found ? expected.Length : 0;
        return found;
    }

    private void Add(TokenKind kind, int start, char symbol = '\0', int value = 0)
    {
        _tokens.Add(new(kind, start, _position, _spaced, symbol, value));
        _spaced = false;
    }

    private NotationException Error(string message, int start) => new(message, _text, start, _position - start);
}
