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
        int depth = 0;
        for (int i = 0; i < text.Length; i++)
        {
            depth += "([{".Contains(text[i]) ? 1 : ")]}".Contains(text[i]) ? -1 : 0;
            if (depth < 0)
                throw new NotationException("This bracket closes none.", text, i, 1);

            // An inner bracket ends a row, as in [[1, 0], [1, 1]].
            if (RowEnds.Contains(text[i]) || (depth > 0 && ")]}".Contains(text[i])))
                rows.Add([]);
            if (IsGap(text[i]))
                continue;
            int start = i;
            while (i + 1 < text.Length && !IsGap(text[i + 1]))
                i++;
            rows[^1].Add(new(text, start, i + 1 - start));
        }
        rows.RemoveAll(row => row.Count == 0);
        if (rows.Count == 0 || depth > 0)
            throw new NotationException(depth > 0 ? "A bracket is never closed." : "There are no numbers to read.", text, 0, text.Length);
        int ragged = rows.FindIndex(row => row.Count != rows[0].Count);
        return ragged < 0 ? rows
            : throw rows[ragged][0].Error(Invariant($"Row {ragged + 1} has {Quoting.Count(rows[ragged].Count, "entry")}, but row 1 has {rows[0].Count}."));
    }

    private static bool IsGap(char c) => Quoting.IsBlank(c) || Gaps.Contains(c) || RowEnds.Contains(c);
}
