using System.Globalization;

namespace ConvCodes.Notation;

/// <summary>Puts users' text into messages: short, on one line, and with nothing invisible.</summary>
internal static class Quoting
{
    private const int MostCharacters = 60;

    public static string Quote(string text) => $"'{Printable(text.Length > MostCharacters ? text.Substring(0, MostCharacters) + "…" : text)}'";

    public static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsWhiteSpace(c) ? " " : IsInvisible(c) ? Invariant($"\\u{(int)c:X4}") : c.ToString()));

    /// <summary>White space, and the zero-width characters that come along when text is copied.</summary>
    public static bool IsBlank(char c) => char.IsWhiteSpace(c) || c is '\u200B' or '\uFEFF' or '\u2060';

    public static string Count(long count, string noun) => count == 1 ? "1 " + noun
        : Invariant($"{count} {(noun[^1] == 'y' ? noun.Substring(0, noun.Length - 1) + "ie" : noun)}s");

    private static bool IsInvisible(char c) => char.GetUnicodeCategory(c)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate or UnicodeCategory.OtherNotAssigned;
}
