using System.Globalization;
using System.Text;

namespace ConvCodes.Generators.Emit;

/// <summary>Writes indented C#. Numbers are formatted without regard to culture, and lines end alike on every system.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _isBlockEmpty = true;

    public static string Literal(string? text) => text is null ? "null" : Microsoft.CodeAnalysis.CSharp.SymbolDisplay.FormatLiteral(text, quote: true);

    public static string Xml(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    public static string Numbers(IEnumerable<int> numbers) => string.Join(", ", numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)));

    public CodeWriter Line(FormattableString line) => Text(Invariant(line));

    public CodeWriter Text(string lines)
    {
        foreach (string line in lines.Split('\n'))
            _text.Append(' ', line.Length == 0 ? 0 : 4 * _depth).Append(line).Append('\n');
        _isBlockEmpty = false;
        return this;
    }

    /// <summary>A blank line, unless a block has just begun.</summary>
    public CodeWriter Gap() => _isBlockEmpty ? this : Text("");

    /// <summary>Starts a documented member. The summary is XML already.</summary>
    public CodeWriter Summary(string summary) => Gap().Text($"/// <summary>{summary}</summary>");

    /// <summary>Opens braces, which close when the result is disposed.</summary>
    public Scope Block()
    {
        Text("{");
        (_depth, _isBlockEmpty) = (_depth + 1, true);
        return new(this);
    }

    public override string ToString() => _text.ToString();

    public readonly struct Scope(CodeWriter writer) : IDisposable
    {
        public void Dispose()
        {
            writer._depth--;
            writer.Text("}");
        }
    }
}
