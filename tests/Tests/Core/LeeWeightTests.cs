namespace ConvCodes.Tests.Core;

public class LeeWeightTests
{
    [Fact]
    public void DistancesWitnessesAndSpectraMatchTheStateGraph()
    {
        var random = new Random(5);
        for (int i = 0; i < 150; i++)
        {
            string ring = random.Pick("Z4", "Z4", "Z4", "F3", "F5", "Z6", "Z8", "Z9", "Z12");
            int k = ring == "Z4" ? random.Next(1, 3) : 1, memory = k == 2 || ring is "Z9" or "Z12" ? 1 : 2;
            ConvolutionalCode code = i % 5 == 4
                ? random.PEncoder(random.Pick("Z4", "Z8", "Z9"), 1, random.Next(2, 4), 1)
                : random.Code(ring, k, k + random.Next(1, 3), memory, feedback: i % 2 == 1, period: i % 3 == 0 ? 2 : 0);
            var graph = new StateGraphOracle(code, WeightKind.Lee);
            FreeDistanceResult distance = code.FindLeeDistance();
            Assert.Equal((graph.FreeDistance(), true), (distance.UpperBound, distance.IsExact));

            int[] message = [.. Polynomial.Interleave(distance.Witness.Row(0)), .. new int[code.Inputs * 40]];
            Assert.All(message, symbol => Assert.InRange(symbol, 0, code.InputAlphabetSize - 1));
            Assert.Equal(distance.UpperBound, new Reference(code).Encode(message, Termination.Truncated).Sum(x => Math.Min(x, code.Ring.Size - x)));
            if (code.IsCatastrophic || (code.HasFeedback && code.Ring.IsField && !code.IsMinimal))
                continue;
            DistanceSpectrum spectrum = code.GetLeeSpectrum(3);
            Assert.Equal(graph.Spectrum(distance.UpperBound, 3, graph.HasSilentCycle(needsInput: false)), spectrum.Paths.Zip(spectrum.Bits));
        }
    }

    [Fact]
    public void OtherAlphabetsAreRefusedAndASpentBudgetLeavesARange()
    {
        Assert.Contains("F4 is neither", Assert.Throws<InvalidOperationException>(() => ConvolutionalCode.Parse("1 w+D", "F4").GetLeeDistance()).Message);
        var code = ConvolutionalCode.Parse("1+3D+5D^2+2D^3+7D^4+D^5 3+D+6D^2+D^3+4D^4+3D^5", "Z8");
        FreeDistanceResult range = code.FindLeeDistance(workLimit: 1000);
        Assert.False(range.IsExact);
        Assert.InRange(code.GetLeeDistance(), range.LowerBound, range.UpperBound);
    }

    [Theory]
    [InlineData("Z4", "1+D 1+2D", 4, null)]
    [InlineData("Z4", "1+D 1+2D", 6, "gives a codeword of Lee weight 5")]
    [InlineData("Z4", "1+D 1+2D", 5, null)]
    [InlineData("F4", "1+D 1+wD", 2, "defined over Z_m")]
    public void TheBuildChecksARequiredLeeDistance(string ring, string generator, int least, string failure)
    {
        var problems = Build.Assess($"[Ring(\"{ring}\")] [Generator(\"{generator}\")] [Require(LeeDistance = {least})]").Problems;
        Assert.Equal(failure is null ? [] : ["CONV013"], problems.Select(problem => problem.Id));
        Assert.All(problems, problem => Assert.Contains(failure, problem.Message));
    }
}
