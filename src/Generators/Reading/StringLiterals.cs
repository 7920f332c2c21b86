using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace ConvCodes.Generators.Reading;

/// <summary>Maps the characters of a string's value back to the source.</summary>
internal static class StringLiterals
{
    /// <summary>The span of each character of a literal, or of a sum of literals; null for any other expression.</summary>
    public static List<TextSpan>? Characters(ExpressionSyntax expression)
    {
        // A long sum nests to the left, so it is walked without recursion.
        var parts = new Stack<ExpressionSyntax>([expression]);
        var characters = new List<TextSpan>();
        while (parts.Count > 0)
        {
            switch (parts.Pop())
            {
                case ParenthesizedExpressionSyntax parenthesized:
                    parts.Push(parenthesized.Expression);
                    break;
                case BinaryExpressionSyntax sum when sum.IsKind(SyntaxKind.AddExpression):
                    parts.Push(sum.Right);
                    parts.Push(sum.Left);
                    break;
                case LiteralExpressionSyntax { Token: { Value: string value } token } when Characters(token)
                    .ToList() is var spans && spans.Count == value.Length:
                    characters.AddRange(spans.Select(span => new TextSpan(token.SpanStart + span.Start, span.Length)));
                    break;
                default:
                    return null;
            }
        }
        return characters;
    }

    private static IEnumerable<TextSpan> Characters(SyntaxToken token) =>
        token.Text.StartsWith("\"\"\"", StringComparison.Ordinal) ? Raw(token.Text, token.ValueText) : Quoted(token.Text);

    private static IEnumerable<TextSpan> Quoted(string text)
    {
        bool verbatim = text[0] == '@';
        for (int i = verbatim ? 2 : 1, length; i < text.Length - 1; i += length)
        {
            length = verbatim ? (text[i] == '"' ? 2 : 1)
                : text[i] != '\\' ? 1
                : text[i + 1] switch { 'u' => 6, 'U' => 10, 'x' => 2 + text.Skip(i + 2).Take(4).TakeWhile(Uri.IsHexDigit).Count(), _ => 2 };
            yield return new(i, length);
        }
    }

    // Each line of the value is the end of a line of the source, less its indentation.
    private static IEnumerable<TextSpan> Raw(string text, string value)
    {
        int start = text.IndexOf('\n') + 1;
        if (start == 0)
            return value.Select((_, i) => new TextSpan((text.Length - value.Length) / 2 + i, 1));
        var characters = new List<TextSpan>();
        foreach (string line in value.Split('\n'))
        {
            int end = text.IndexOf('\n', start);
            if (end < 0)
                return [];
            int first = end - line.Length - (text[end - 1] == '\r' && !line.EndsWith("\r", StringComparison.Ordinal) ? 1 : 0);
            characters.AddRange(Enumerable.Range(first, line.Length + 1).Select(i => new TextSpan(i, 1)));
            start = end + 1;
        }
        return characters.Take(value.Length);
    }
}
