namespace ConvCodes.Notation;

/// <summary>Finds the rows and entries of a matrix among its tokens.</summary>
internal static class MatrixLayout
{
    public static List<List<TokenRange>> Read(TokenText text)
    {
        TokenRange whole = Unwrap(text, text.All);
        List<List<TokenRange>> rows = [.. (BracketedRows(text, whole) ?? Rows(text, whole)).Select(row => Unwrap(text, row))
            .Where(row => !row.IsEmpty).Select(row => Entries(text, row))];
        if (rows.Count == 0)
            throw text.Error("The matrix is empty.", default(TokenRange));
        int ragged = rows.FindIndex(row => row.Count != rows[0].Count);
        if (ragged >= 0)
        {
            throw text.Error(
                Invariant($"Row {ragged + 1} has {Quoting.Count(rows[ragged].Count, "entry")}, but row 1 has {rows[0].Count}.")
                    + (text.SpacesSeparate ? " A space ends an entry unless it is beside a binary operator." : ""),
                new TokenRange(rows[ragged][0].Start, rows[ragged][^1].End));
        }
        return rows;
    }

    // Drops blank lines, a trailing separator, and brackets around the whole.
    private static TokenRange Unwrap(TokenText text, TokenRange range)
    {
        (int start, int end) = range;
        while (true)
        {
            while (start < end && text[start].Kind == TokenKind.RowEnd)
                start++;
            while (start < end && text[end - 1] is { Kind: TokenKind.RowEnd } or { Symbol: ',' })
                end--;
            if (start == end || text[start].Kind != TokenKind.Open || text.Skip(start) != end)
                return new(start, end);
            (start, end) = (start + 1, end - 1);
        }
    }

    // [[1, 0], [0, 1]] and {{1, 0}, {0, 1}}: brackets that hold several entries each, with commas between.
    private static List<TokenRange>? BracketedRows(TokenText text, TokenRange whole)
    {
        var rows = new List<TokenRange>();
        bool separated = true;
        for (int i = whole.Start; i < whole.End; i = text.Skip(i))
        {
            if (text[i].Kind is TokenKind.Comma or TokenKind.RowEnd)
            {
                separated = true;
                continue;
            }
            if (!separated || text[i] is not { Kind: TokenKind.Open, Symbol: '[' or '{' } || Entries(text, new(i + 1, text.Skip(i) - 1)).Count < 2)
                return null;
            rows.Add(new(i, text.Skip(i)));
            separated = false;
        }
        return rows;
    }

    private static List<TokenRange> Rows(TokenText text, TokenRange whole)
    {
        var rows = new List<TokenRange>();
        int start = whole.Start;
        for (int i = start; i < whole.End; i = text.Skip(i))
        {
            if (text[i].Kind != TokenKind.RowEnd)
                continue;
            rows.Add(new(start, i));
            start = i + 1;
        }
        rows.Add(new(start, whole.End));
        return rows;
    }

    private static List<TokenRange> Entries(TokenText text, TokenRange row)
    {
        bool hasCommas = false;
        for (int i = row.Start; i < row.End; i = text.Skip(i))
            hasCommas |= text[i].Kind == TokenKind.Comma;

        var entries = new List<TokenRange>();
        int start = row.Start;
        for (int i = start; i < row.End; i = text.Skip(i))
        {
            if (text[i].Kind == TokenKind.Comma)
            {
                if (i == start || i == row.End - 1)
                    throw text.Error($"An entry is missing beside this {text.Quote(i)}; write 0 for a zero.", i);
                entries.Add(new(start, i));
                start = i + 1;
            }
            else if (i > start && EndsEntry(text, start, i, row.End, hasCommas))
            {
                entries.Add(new(start, i));
                start = i;
            }
        }
        entries.Add(new(start, row.End));
        return entries;
    }

    private static bool EndsEntry(TokenText text, int start, int index, int end, bool hasCommas)
    {
        Token token = text[index];
        if (!text.SpacesSeparate || !token.Spaced || text[index - 1].IsOperator)
            return false;
        if (token.IsOperator && (!token.IsSign || index + 1 == end || text[index + 1].Spaced))
            return false;

        // Where commas do the separating, "2 D" and "1 -D" were probably meant as one entry, though MATLAB reads two.
        bool doubtful = token.Kind == TokenKind.Plus
            || (hasCommas && (token.IsSign || (text.IsCoefficient(index - 1) && token.Kind is TokenKind.Letter or TokenKind.Open)));
        if (!doubtful)
            return true;
        int stop = text.Skip(index);
        while (stop < end && !text[stop].Spaced && text[stop].Kind != TokenKind.Comma)
            stop = text.Skip(stop);
        string left = text.Spelling(new(start, index)), right = text.Spelling(new(index, stop));
        throw text.Ambiguity(new(start, stop), $"the one entry {Quoting.Quote(left + right)}",
            $"the two entries {Quoting.Quote($"{left}, {right.TrimStart('+')}")}");
    }
}
