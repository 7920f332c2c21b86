using System.Text.RegularExpressions;
using ConvCodes.Notation;

namespace ConvCodes.CodeFixes;

/// <summary>Writes a matrix the way its author wrote the last one: the same letters, powers, separators and brackets.</summary>
internal static class NotationStyle
{
    public static string Write(RationalMatrix matrix, string model, string? variable = null)
    {
        bool latex = Lexer.IsLatexMatrix(model);
        string plain = Regex.Replace(model, @"\\[A-Za-z]+(\{[a-z]*\})*", ""), trimmed = model.Trim();
        variable ??= plain.Contains('z') && !plain.Contains('D') ? "z" : "D";
        string between = latex ? " & " : model.Contains(',') ? ", "
            : model.Contains(" + ") || model.Trim().Contains("  ") && !trimmed.Contains('\n') ? "  " : " ";
        IEnumerable<string> rows = Enumerable.Range(0, matrix.Numerators.Rows)
            .Select(i => string.Join(between, Enumerable.Range(0, matrix.Numerators.Columns).Select(j => Respell(matrix.Entry(i, j, variable), model, latex))));
        if (latex)
        {
            string environment = Regex.Match(model, @"\\begin\{([a-zA-Z]?matrix)\}") is { Success: true } found ? found.Groups[1].Value : "pmatrix";
            return $@"\begin{{{environment}}} {string.Join(@" \\ ", rows)} \end{{{environment}}}";
        }
        string body = string.Join(trimmed.Contains('\n') ? (model.Contains(';') ? ";\n" : "\n") : "; ", rows);
        return trimmed is ['[', .., ']'] ? $"[{body}]" : body;
    }

    private static string Respell(string entry, string model, bool latex)
    {
        if (model.Contains('*') && model.Replace("**", "").Contains('*'))
            entry = Regex.Replace(entry, @"(?<=[0-9wv)])(?=[wvDz(])", "*");
        entry = Regex.Replace(entry, @"\^([0-9]+)", power => model switch
        {
            _ when model.Contains("**") => "**" + power.Groups[1].Value,
            _ when model.Contains("^{") || (latex && power.Length > 2) => $"^{{{power.Groups[1].Value}}}",
            _ when model.Any("²³⁴⁵⁶⁷⁸⁹".Contains) => string.Concat(power.Groups[1].Value.Select(digit => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0'])),
            _ => power.Value,
        });
        return entry.Replace("w", model.Contains(@"\omega") ? @"\omega " : model.Contains('ω') ? "ω" : "w").Replace("+", model.Contains(" + ") ? " + " : "+");
    }
}
