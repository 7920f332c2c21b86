using ConvCodes.Algebra;

namespace ConvCodes.Tests.Core;

public class ParityCheckTests
{
    // A declaration's bits depend on these choices, so they never change.
    [Theory]
    [InlineData("F2", "1+D+D^2 1+D^2", "1+D^2 1+D+D^2")]
    [InlineData("F2", "H(D) = (1+D+D^2, 1+D^2, 1)", "D 1+D 1; 1 1 D")]
    [InlineData("F2", "1 1 0 1 1 0 0; 1 0 1 1 0 1 0; 0 1 1 1 0 0 1", "1 0 0 0 1 1 0; 0 1 0 0 1 0 1; 0 0 1 0 0 1 1; 0 0 0 1 1 1 1")]
    [InlineData("F2", "(1+D^2)/(1+D+D^2) 1", "1+D+D^2 1+D^2")]
    [InlineData("F2", @"\left(\begin{pmatrix} 1 \\ 1 \end{pmatrix} + \begin{pmatrix} 0 \\ 1 \end{pmatrix} z^{-1} + (1; 1) z^{-2}\right)^T", "1+D+D^2 1+D^2")]
    [InlineData("F3", "1+D 1+2D", "2+D 1+D")]
    [InlineData("Z4", "1 1+2D", "1 3+2D")]
    [InlineData("Z4", "2 D", "D 2")]
    [InlineData("Z4", "2 1+D", "1+D 2; 2 0")]
    [InlineData("Z4", "1 1 1 1; 0 2 0 2; 0 0 2 2", "1 1 1 1; 2 0 0 2; 0 2 0 2; 0 0 2 2")]
    [InlineData("Z6", "1 1+D", "1+D 5")]
    [InlineData("F2+vF2", "1 v", "v 1")]
    public void TheEncoderIsTheCanonicalOne(string ring, string checks, string encoder) =>
        Assert.Equal(encoder, ConvolutionalCode.ParseParityCheck(checks, ring).GeneratorMatrix);

    [Theory]
    [InlineData("F2", "1; 1+D", "(…)^T")]
    [InlineData("Z6", "2 2D", "rank 2 over")]
    [InlineData("Z12", "2 2D", "not free")]
    public void ChecksWithoutAnEncoderSayWhy(string ring, string checks, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidCodeException>(() => ConvolutionalCode.ParseParityCheck(checks, ring)).Message);

    [Theory]
    [InlineData("F2")]
    [InlineData("F3")]
    [InlineData("F4")]
    [InlineData("Z4")]
    [InlineData("Z8")]
    [InlineData("Z9")]
    public void TheCodeIsAllThatPassesWhateverRowsDescribeIt(string name)
    {
        (FiniteRing ring, var random) = (FiniteRing.Parse(name), new Random(19));
        Polynomial Draw(int terms) => new(ring, Enumerable.Range(0, terms).Select(_ => random.Next(ring.Size)));
        for (int trial = 0; trial < 60; trial++)
        {
            int columns = random.Next(2, 5), rows = random.Next(1, columns);
            var checks = new PolynomialMatrix(ring, rows, columns, (_, _) => Draw(random.Next(1, 4)));
            var code = ConvolutionalCode.FromParityCheck(checks);
            Assert.Equal(-1, (code.Numerators * checks.Transpose()).Degree);
            if (ring.IsField)
                Assert.True(code.IsMinimalBasic, $"{checks}");

            // A triangular matrix with 1+D on its diagonal changes the rows but not the code.
            var mixing = new PolynomialMatrix(ring, rows, rows, (i, j) => i == j ? new(ring, [1, 1]) : Draw(i > j ? 2 : 0));
            Assert.Equal(code.GeneratorMatrix, ConvolutionalCode.FromParityCheck(mixing * checks).GeneratorMatrix);

            int terms = Math.Pow(ring.Size, 2 * columns) <= 300 ? 2 : 1;
            var span = PolynomialModule.Of(code.Numerators, WorkBudget.Unlimited());
            for (int number = 0; number < Math.Min(1000, Integers.Pow(ring.Size, terms * columns)); number++)
            {
                var word = PolynomialMatrix.FromRows(ring, columns, [Polynomial.Deinterleave(ring, Integers.Digits(number, ring.Size, terms * columns), columns)]);
                Assert.Equal((word * checks.Transpose()).Degree < 0, span.Contains(word.Select(entry => entry.Shift(ring.IsField ? 0 : 20))));
            }
        }
    }
}
