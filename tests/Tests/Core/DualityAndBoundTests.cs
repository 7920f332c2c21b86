namespace ConvCodes.Tests.Core;

public class DualityAndBoundTests
{
    [Theory]
    [InlineData("F2", "1 0 D 1+D; 0 1 1+D D", true, true)] // Lampos and Sison, Example 5.2
    [InlineData("F2", "1 D 1+D", true, false)]
    [InlineData("F2", "1+D^2 1+D+D^2", false, false)]
    [InlineData("Z4", "2 0; 0 2", true, true)]
    [InlineData("Z4", "2 2D", true, false)]
    [InlineData("F5", "1/(1+D) 2/(1+D)", true, true)]
    public void SelfDualCodesAreEquivalentToTheirDuals(string ring, string generator, bool orthogonal, bool dual)
    {
        var code = ConvolutionalCode.Parse(generator, ring);
        Assert.Equal((orthogonal, dual, dual), (code.IsSelfOrthogonal, code.IsSelfDual, code.GetDual().IsEquivalentTo(code)));
    }

    [Fact]
    public void GriesmersBoundByDegreeShowsACodeToBeOptimal()
    {
        var code = ConvolutionalCode.Parse("1 D 1+D; D^2 1 1+D+D^2");
        Assert.Equal((4, 4, 6), (code.GetFreeDistance(), code.GetBounds().DegreeGriesmer, code.GetBounds().Griesmer));
        Assert.Throws<ArgumentOutOfRangeException>(() => DistanceBounds.DegreeGriesmer(2, 3, degree: 5, memory: 2));
    }

    [Fact]
    public void GriesmersBoundsAreThoseOfTheirDefinition()
    {
        var random = new Random(13);
        for (int trial = 0; trial < 300; trial++)
        {
            (int q, int k, int memory) = (random.Pick(2, 3, 4, 16), random.Next(1, 5), random.Next(6));
            (int n, int degree) = (k + random.Next(6), random.Next(memory, k * memory + 1));
            int Largest(int delta) => Enumerable.Range(1, n * (memory + 1)).Last(d => Enumerable.Range(0, 12).All(i =>
                Enumerable.Range(0, k * (memory + i) - delta).Sum(j => Math.Ceiling(d / Math.Pow(q, j))) <= n * (memory + i)));
            Assert.Equal((Largest(degree), Largest(k * memory)),
                (DistanceBounds.DegreeGriesmer(k, n, degree, memory, q), DistanceBounds.Griesmer(k, n, memory, q)));
        }
    }
}
