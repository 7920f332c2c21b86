namespace ConvCodes.Tests.Core;

public class NotationTests
{
    [Theory]
    [InlineData("1 + D  D", "1+D D")]
    [InlineData("1 -1", "1 2", "F3")]
    [InlineData("1 - D, −D", "1+2D 2D", "F3")]
    [InlineData("1+z**2, 1+z+z^{2}", "1+D^2 1+D+D^2")]
    [InlineData("[1+D² 1+D¹²];", "1+D^2 1+D^12")]
    [InlineData("(1+D 1)", "1+D 1")]
    [InlineData("(1+D)(1+D) D*D", "1+D^2 D^2")]
    [InlineData("1\u00A00\u202F1+D\r\n\r\n0\t1\t1+D;\n", "1 0 1+D; 0 1 1+D")]
    [InlineData("[[1, 0, D], [0, 1, 1]]", "1 0 D; 0 1 1")]
    [InlineData("{{1, 0, D},\n {0, 1, 1}}", "1 0 D; 0 1 1")]
    [InlineData("[1 0 D]\n[0 1 1]", "1 0 D; 0 1 1")]
    [InlineData("1, 1+D D", "1 1+D D")]
    [InlineData("1 +\n D 1 ...\n D", "1+D 1 D")]
    [InlineData("G(D) = \\begin{pmatrix} 1 & 0 & \\omega D \\\\\n 0 & 1 & 1 + \\omega^2 D^{2} \\\\ \\end{pmatrix}.", "1 0 wD; 0 1 1+w^2D^2", "F4")]
    [InlineData(@"$\left[ \begin{array}{cc} 1 & \frac{1+D^2}{1+D+D^2} \end{array} \right]$", "1 (1+D^2)/(1+D+D^2)")]
    [InlineData("1 ω^4·D+ω^-1", "1 w^2+wD", "F4")]
    [InlineData("1/2 (1-D^2)/(1+D)", "3 1+4D", "F5")]
    [InlineData("1 (1+v)D+vw^2", "1 vw^2+(1+v)D", "F4+vF4")]
    [InlineData("1/(1+D) D/(1+D^2) 1", "1/(1+D) D/(1+D^2) 1")]
    [InlineData("1 2/(3+2D)", "1 2", "Z4")]
    public void TypedFormsGiveTheCleanForm(string typed, string clean, string ring = "F2")
    {
        Assert.Equal(clean, ConvolutionalCode.Parse(typed, ring).GeneratorMatrix);
        Assert.Equal(clean, ConvolutionalCode.Parse(clean, ring).GeneratorMatrix);
    }

    [Theory]
    [InlineData("1 +D", "1 +D", "the one entry '1+D' or the two entries '1, D'")]
    [InlineData("1+2 D, 1", "1+2 D", "two entries", "F3")]
    [InlineData("1+D2 1", "D2", "'D^2' or '2*D'")]
    [InlineData("1 1+D/1+D", "D/1+D", "'(D/1)+D' or 'D/(1+D)'")]
    [InlineData("1 1/2D", "1/2D", "'(1/2)D' or '1/(2D)'", "F5")]
    [InlineData("1 D^2^3", "D^2^3", "ambiguous")]
    [InlineData("(1 D) (D 1)", "1 D", "ambiguous")]
    [InlineData("1 2", "2", "'w'", "F4")]
    [InlineData("171 133", "171", "[Octal]")]
    [InlineData("1 w", "w", "extension field", "F7")]
    [InlineData("1 1+y", "y", "letters are D, z")]
    [InlineData("1 1+z^-1", "1+z^-1", "future")]
    [InlineData("1 1/(2+D)", "(2+D)", "zero divisor", "Z4")]
    [InlineData("1 1/(D+D)", "(D+D)", "zero")]
    [InlineData("1 (1+D", "(", "never closed")]
    [InlineData("1 1+", "+", "missing")]
    [InlineData("1,,D", ",", "missing")]
    [InlineData("1 0; 1", "1", "Row 2 has 1 entry")]
    [InlineData("1 1+D+...+D^5", "...", "in full")]
    [InlineData("1 D\0", "\0", "\\u0000")]
    [InlineData("1 D^65", "D^65", "limit is 64")]
    [InlineData("1 D^999999999", "D^999999999", "at most 64")]
    [InlineData(" ", " ", "empty")]
    public void BadTextNamesItsCauseAndPlace(string text, string marked, string reason, string ring = "F2")
    {
        NotationException error = Assert.Throws<NotationException>(() => ConvolutionalCode.Parse(text, ring));
        Assert.Contains(reason, error.Message);
        Assert.Equal(marked, text.Substring(error.Start, error.Length));
    }

    [Theory]
    [InlineData("121 91", 7, "write '133'")]
    [InlineData("744 554", 7, "left-justified, write '171'")]
    [InlineData("171 133", 6, "constraint length of 7")]
    [InlineData("1+D 1", 2, "[Generator]")]
    public void OctalMistakesAreNeverMasked(string taps, int constraintLength, string advice) =>
        Assert.Contains(advice, Assert.Throws<NotationException>(() => ConvolutionalCode.FromOctal(taps, [constraintLength])).Message);

    [Fact]
    public void TheTopOctalBitTapsTheCurrentInput()
    {
        Assert.Equal("1+D+D^3 1+D^2+D^3", ConvolutionalCode.FromOctal("[15, 0b1011]", [4]).GeneratorMatrix);
        Assert.Equal("1+D^2+D^3 1+D+D^3", ConvolutionalCode.FromOctal("0xd 13", [4], order: TapOrder.NewestLast).GeneratorMatrix);
    }

    [Theory]
    [InlineData("1 0 1; 1 1 0")]
    [InlineData("101\n110")]
    [InlineData("[1 1 0 1 1 0]")]
    [InlineData("[1;1;0;1;1;0]")]
    [InlineData("[[1,0,1],[1,1,0]]")]
    public void PuncturingIsReadByRowsOrFlat(string pattern) =>
        Assert.Equal("1 0 1; 1 1 0", ConvolutionalCode.FromStandard(StandardCode.Dvb).WithPuncturing(pattern).Puncturing.ToString());

    [Fact]
    public void HostileSizesAreRefusedAtOnce()
    {
        Assert.Contains("32", Assert.Throws<NotationException>(() => ConvolutionalCode.Parse(new string('(', 10_000) + "1" + new string(')', 10_000))).Message);
        Assert.Contains("65536", Assert.Throws<NotationException>(() => ConvolutionalCode.Parse(new string('1', 70_000))).Message);
        Assert.Contains("512", Assert.Throws<InvalidCodeException>(() => ConvolutionalCode.Parse(string.Join(" ", Enumerable.Repeat("1", 513)))).Message);
        Assert.Equal("1", ConvolutionalCode.Parse(new string('-', 60_000) + "1", "F3").GeneratorMatrix);
    }
}
