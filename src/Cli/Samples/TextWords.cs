using ConvCodes.Notation;

namespace ConvCodes.Cli.Samples;

/// <summary>
/// The words of data that was printed or typed, as they arrive. Spaces, commas, semicolons, brackets and quotes separate them, and a comment
/// runs from <c>#</c>, <c>%</c> or <c>//</c> to the end of its line.
/// </summary>
internal sealed class TextWords(TextReader reader)
{
    /// <summary>A longer word comes in pieces. The number is even, so that no hexadecimal byte is split.</summary>
    public const int MostCharacters = 4096;

    private readonly char[] _text = new char[1 << 16], _word = new char[MostCharacters];
    private int _at, _end, _length;
    private long _line = 1, _wordLine;
    private char _previous;
    private bool _isInComment, _isAfterComma, _hasEmptyCell;

    public ReadOnlySpan<char> Word => _word.AsSpan(0, _length);

    /// <summary>Whether the last word is the rest of one that was too long.</summary>
    public bool IsContinued { get; private set; }

    /// <summary>Whether more text has arrived, so that asking for a word is unlikely to wait for a live source.</summary>
    public bool HasMore => _end - _at > 2;

    public bool MoveNext()
    {
        (IsContinued, _length) = (_length == MostCharacters, 0);
        while (_length < MostCharacters && (_at < _end || Fill()))
        {
            char c = _text[_at++];
            _isInComment = c is not ('\r' or '\n') && (_isInComment || c is '#' or '%' || (c == '/' && (_at < _end || Fill()) && _text[_at] == '/'));
            if (_isInComment || IsSeparator(c))
            {
                Pass(c);
                if (_length > 0)
                    break;
                IsContinued = false;
                continue;
            }
            (_word[_length++], _wordLine, _previous, _isAfterComma) = (c == '−' ? '-' : c, _line, c, false);
            if (_hasEmptyCell)
                throw new InputException($"Line {_line} of the input has an empty cell, which would shift all that follows.");
        }
        return _length > 0;
    }

    /// <summary>The refusal of the last word.</summary>
    public InputException Refusal(string reason) => new($"Line {_wordLine} of the input: {Quoting.Quote(Word.ToString())} {reason}");

    private static bool IsSeparator(char c) => c is ',' or ';' or '[' or ']' or '(' or ')' or '{' or '}' or '"' or '\'' or '\u001A' || Quoting.IsBlank(c);

    private void Pass(char c)
    {
        if (c is '\r' or '\n')
            (_line, _isAfterComma, _hasEmptyCell) = (_line + (c == '\n' && _previous == '\r' ? 0 : 1), false, false);
        else if (c is ',' or ';' && !_isInComment)
            (_hasEmptyCell, _isAfterComma) = (_isAfterComma, true);
        _previous = c;
    }

    private bool Fill()
    {
        (_at, _end) = (0, reader.Read(_text));
        return _end > 0;
    }
}
