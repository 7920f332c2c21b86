namespace ConvCodes.Notation;

/// <summary>
/// Tells a spreadsheet's blank cells from tabs that indent or align. A spreadsheet writes as many tabs in every row; a typist makes the
/// columns line up on the screen.
/// </summary>
internal static class TabStops
{
    private static readonly int[] Widths = [4, 8];

    /// <summary>Refuses blank cells. Where tabs could be either, they are taken to align, and the doubt is returned.</summary>
    /// <param name="text">The whole text.</param>
    /// <param name="rows">The entries of each row.</param>
    public static Doubt? Check(string text, IReadOnlyList<IReadOnlyList<Word>> rows)
    {
        int[][] tabs = [.. rows.Select(row => TabsAround(text, row))];
        bool isTable = tabs.Any(row => row.Length > 2) && tabs.All(row => Between(row).All(count => count > 0))
            && !rows.Any(row => row.Any(entry => entry.Text.Contains('\t')));
        if (!isTable)
            return null;

        bool sameCells = tabs.All(row => row.Take(row.Length - 1).SequenceEqual(tabs[0].Take(tabs[0].Length - 1)));
        bool sameGaps = tabs.All(row => Between(row).SequenceEqual(Between(tabs[0])));
        bool sameTotal = tabs.All(row => row.Sum() == tabs[0].Sum());
        bool lineUp = Widths.Any(width => LineUp(text, rows, width, fromMargin: true) || LineUp(text, rows, width, fromMargin: false));
        if (sameTotal && !sameCells && !lineUp)
        {
            int common = tabs.Min(row => row[0]);
            Word beside = BesideBlank(rows, tabs, (gap, count) => count > (gap == 0 ? common : 1)) ?? rows[0][^1];
            throw beside.Error($"A cell beside {Quoting.Quote(beside.Text)} is blank; write 0 for a zero. If the tabs only align the entries, use spaces.");
        }

        bool doubtful = rows.Count == 1 ? Between(tabs[0]).Distinct().Count() > 1 : !sameCells && (sameTotal || !(lineUp || sameGaps));
        return doubtful && BesideBlank(rows, tabs, (gap, count) => gap > 0 && count > 1) is { } entry
            ? new($"The tabs before {Quoting.Quote(entry.Text)} are read as one gap. If they hold a blank cell, write 0 in it; if not, use spaces.",
                entry.Start, entry.Length)
            : null;
    }

    private static IEnumerable<int> Between(int[] tabs) => tabs.Skip(1).Take(tabs.Length - 2);

    private static Word? BesideBlank(IReadOnlyList<IReadOnlyList<Word>> rows, int[][] tabs, Func<int, int, bool> isBlank) =>
        rows.SelectMany((row, i) => row.Where((_, j) => isBlank(j, tabs[i][j]))).Cast<Word?>().FirstOrDefault();

    // The number of tabs before each entry, and last the number after the row.
    private static int[] TabsAround(string text, IReadOnlyList<Word> row)
    {
        int Count(int from, int step)
        {
            int count = 0;
            for (int i = from; i >= 0 && i < text.Length && text[i] is ' ' or '\t' or '\u00A0'; i += step)
                count += text[i] == '\t' ? 1 : 0;
            return count;
        }
        return [.. row.Select(entry => Count(entry.Start - 1, -1)), Count(row[^1].Start + row[^1].Length, 1)];
    }

    // What stands before a row on its line, such as "G = [", may or may not have been allowed for.
    private static bool LineUp(string text, IReadOnlyList<IReadOnlyList<Word>> rows, int width, bool fromMargin)
    {
        int[] first = [.. Columns(text, rows[0], width, fromMargin)];
        return rows.All(row => Columns(text, row, width, fromMargin).SequenceEqual(first));
    }

    private static IEnumerable<int> Columns(string text, IReadOnlyList<Word> row, int width, bool fromMargin)
    {
        int index = row[0].Start, column = 0;
        while (index > 0 && (fromMargin ? text[index - 1] is not ('\n' or '\r' or ';') : text[index - 1] == '\t'))
            index--;
        foreach (Word entry in row)
        {
            for (; index < entry.Start; index++)
                column = text[index] == '\t' ? Integers.RoundUp(column + 1, width) : column + 1;
            yield return column;
        }
    }
}
