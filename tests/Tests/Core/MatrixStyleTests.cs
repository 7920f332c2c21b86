using ConvCodes.Algebra;
using ConvCodes.Notation;

namespace ConvCodes.Tests.Core;

/// <summary>Prints random matrices in every layout and spelling, and reads them back.</summary>
public class MatrixStyleTests
{
    private static readonly string[] Rings = ["F2", "F3", "F4", "F7", "F9", "F16", "Z4", "Z6"];
    private static readonly string[] Names = ["", "", "G = ", "G(D) := ", "ans =\n", @"\boldsymbol{G}_1(D) = ", @"$$\tilde{G} = "];

    private static readonly Layout[] Layouts =
    [
        new("", " ", "; ", ""),
        new("[", "  ", "\n", "];"),
        new("(", ", ", ";\r\n ", ")"),
        new("[[", ", ", "],\n [", "]]"),
        new("{{", ",", "},{", "}}"),
        new("((", ", ", "), (", "))"),
        new("Matrix([[", ", ", "], [", "]])", Nests: false),
        new("[", " ", "]\n[", "]", Nests: false),
        new("", ",", "\r\n", "\r\n"),
        new("\"", "\",\"", "\"\n\"", "\"", Nests: false),
        new("", "\t", "\n", "\n", SpacesMultiply: true),
        new("\t\t", "\t", "\n\t\t", "", SpacesMultiply: true),
        new(@"\bigl(", @" \quad ", "; ", @"\bigr)", SpacesMultiply: true),
        new(@"\left[", @" \; ", @" \\ ", @"\right]", SpacesMultiply: true),
        new(@"\begin{pmatrix} ", " & ", @" \\[2pt] ", @" \end{pmatrix}", SpacesMultiply: true),
        new(@"\left(\begin{array}{c|c}", "&", "\\\\ \\hline\n", @"\\ \end{array}\right)", SpacesMultiply: true),
    ];

    [Fact]
    public void EveryStyleReadsBack()
    {
        var random = new Random(12);
        for (int trial = 0; trial < 6000; trial++)
        {
            (PolynomialMatrix matrix, string text) = Draw(random);
            RationalMatrix read = null;
            Exception error = Record.Exception(() => read = MatrixNotation.ReadRational(text, matrix.Ring, WorkBudget.Unlimited()));
            Assert.True(read is { IsPolynomial: true } && matrix.Equals(read.Numerators),
                $"Over {matrix.Ring}, {matrix} as\n{text}\ngave {error?.Message ?? $"{read}"}");
        }
    }

    private static (PolynomialMatrix Matrix, string Text) Draw(Random random)
    {
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        FiniteRing ring = FiniteRing.Parse(Pick(Rings));
        var matrix = new PolynomialMatrix(ring, random.Next(1, 4), random.Next(2, 5),
            (_, _) => new(ring, Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(ring.Size))));
        Layout layout = Pick(Layouts);
        string delay = ring.Modulus is null ? Pick("D", "z", "x", "X", "s") : Pick("D", "X", "s");
        string root = Pick("w", "ω", "α", "a", @"{\alpha}", $"z{ring.Modulus?.Degree}", "F.1", $"Z({ring.Size})");
        var spelling = new Spelling(delay, root, Pick("^{0}", "**{0}", "^{{{0}}}"), Pick("+", " + ", @" \oplus "),
            root.Length > 1 ? "*" : Pick("", "*", @"\cdot ", layout.SpacesMultiply ? " " : "·"));
        bool bare = layout.Open.Trim().Length == 0;
        string Plain(PolynomialMatrix part) => layout.Write(part, spelling);
        string Block(PolynomialMatrix part) => bare ? $"[{Plain(part)}]" : Plain(part).TrimEnd(';');
        var factor = new Polynomial(ring, [1, random.Next(ring.Size), 1]);
        string scalar = $"({spelling.Write(factor)})", space = Pick("", " ");
        string name = Pick(Names).Replace("(D)", $"({delay})");

        // Beside a factor, "[2 D]" could be a product too, and is refused. A second row settles it.
        bool nests = layout.Nests && (layout.Between.Trim(' ', '\t').Length > 0 || matrix.Rows > 1);
        return (nests ? random.Next(8) : 0) switch
        {
            1 => (matrix, name + string.Join(" + ", Enumerable.Range(0, 3).Select(i => Block(matrix.Coefficient(i)) + space + spelling.Power(delay, i, "")))),
            2 => (matrix.Select(entry => entry * factor), name + scalar + Pick(space, "*") + Block(matrix)),
            3 => (matrix.Select(entry => entry * factor), name + Block(matrix) + space + scalar),
            4 => (matrix, name + Pick($@"\frac{{1}}{{{spelling.Write(factor)}}}", $"1/{scalar}") + space + Block(matrix.Select(entry => entry * factor))),
            5 => (matrix, name + Block(matrix.Select(entry => entry * factor)) + "/" + scalar),
            6 => (matrix.Transpose(), name + Block(matrix) + Pick("^T", @"^{\top}", "'")),
            _ => (matrix, name + Plain(matrix)),
        };
    }

    private sealed record Layout(string Open, string Between, string RowEnd, string Close, bool SpacesMultiply = false, bool Nests = true)
    {
        public string Write(PolynomialMatrix matrix, Spelling spelling) =>
            Open + string.Join(RowEnd, matrix.AllRows().Select(row => string.Join(Between, row.Select(spelling.Write)))) + Close;
    }

    private sealed record Spelling(string Delay, string Root, string Exponent, string Plus, string Times)
    {
        public string Power(string letter, int power, string zeroth) =>
            power == 0 ? zeroth : power == 1 ? letter : letter + string.Format(null, Exponent, power);

        public string Write(Polynomial entry) =>
            entry.IsZero ? "0" : string.Join(Plus, Enumerable.Range(0, entry.Degree + 1).Where(i => entry[i] != 0).Select(i => Term(entry.Ring, entry[i], i)));

        private string Term(FiniteRing ring, int symbol, int power)
        {
            string coefficient = symbol < ring.Characteristic ? $"{symbol}" : Power(Root, ((ExtensionField)ring).Log(symbol), "1");
            return power == 0 ? coefficient : (symbol == 1 ? "" : coefficient + Times) + Power(Delay, power, "");
        }
    }
}
