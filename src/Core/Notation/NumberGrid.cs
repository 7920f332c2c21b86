namespace ConvCodes.Notation;

/// <summary>A word of a <see cref="NumberGrid"/>, with its place.</summary>
internal readonly record struct Word(string Source, int Start, int Length)
{
    public string Text => Source.Substring(Start, Length);

    public NotationException Error(string message) => new(message, Source, Start, Length);
}

/// <summary>Splits a table of plain numbers, such as octal taps or a puncturing pattern, into rows of equal length.</summary>
internal static class NumberGrid
{
    private const string RowEnds = ";\n\r\u2028\u2029\u0085";
    private const string Gaps = ",([{)]}";

    public static List<List<Word>> Read(string text)
    {
        Lexer.CheckLength(text);
        List<List<Word>> rows = [[]];
        var open = new Stack<int>();
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == ',')
                CheckCell(text, i);
            else if ("([{".Contains(text[i]))
                open.Push(i);
            if (RowEnds.Contains(text[i]) || (")]}".Contains(text[i]) && BracketEndsRow(text, i, open, rows[^1])))
                rows.Add([]);
            if (IsGap(text[i]))
                continue;
            int start = i;
            while (i + 1 < text.Length && !IsGap(text[i + 1]))
                i++;
            rows[^1].Add(new(text, start, i + 1 - start));
        }
        rows.RemoveAll(row => row.Count == 0);
        if (rows.Count == 0 || open.Count > 0)
            throw new NotationException(open.Count > 0 ? "A bracket is never closed." : "There are no numbers to read.", text, 0, text.Length);
        TabStops.Check(text, rows);
        int ragged = rows.FindIndex(row => row.Count != rows[0].Count);
        return ragged < 0 ? rows
            : throw rows[ragged][0].Error(Invariant($"Row {ragged + 1} has {Quoting.Count(rows[ragged].Count, "entry")}, but row 1 has {rows[0].Count}."));
    }

    // An inner bracket ends a row, as in [[1, 0], [1, 1]].
    private static bool BracketEndsRow(string text, int close, Stack<int> open, List<Word> row)
    {
        if (open.Count == 0)
            throw new NotationException("This bracket closes none.", text, close, 1);
        int start = open.Pop();
        if (open.Count == 0 && row.Count > 1 && row[0].Start > start && NumberFollows(text, close))
        {
            var group = new Word(text, start, close + 1 - start);
            throw group.Error($"{Quoting.Quote(group.Text)} is ambiguous: it could mean a row (end it with ';') or part of one (drop the brackets).");
        }
        return open.Count > 0;
    }

    private static bool NumberFollows(string text, int index)
    {
        while (index < text.Length && IsGap(text[index]) && !RowEnds.Contains(text[index]))
            index++;
        return index < text.Length && char.IsDigit(text[index]);
    }

    private static void CheckCell(string text, int comma)
    {
        int before = comma - 1, after = comma + 1;
        while (before >= 0 && text[before] is ' ' or '\t')
            before--;
        while (after < text.Length && text[after] is ' ' or '\t')
            after++;
        bool followsNothing = before < 0 || ",([{".Contains(text[before]) || RowEnds.Contains(text[before]);
        if (followsNothing && after < text.Length && !IsGap(text[after]))
            throw new NotationException("An entry is missing beside this ','; write 0 for a zero.", text, comma, 1);
    }

    private static bool IsGap(char c) => Quoting.IsBlank(c) || Gaps.Contains(c) || RowEnds.Contains(c);
}
