namespace ConvCodes.Tests.Core;

/// <summary>Whatever is said not to exist does not, by exhaustive enumeration.</summary>
public class ExistenceTests
{
    [Theory]
    [InlineData("F2", "1 (1+D^2)/(1+D+D^2)", "1 1 1; 1 0 0")]
    [InlineData("Z4", "1 (1+3D)/(1+D)", null)]
    public void SystematicEncodersWhoseRegistersCycleInSilenceHaveASpectrum(string ring, string generator, string pattern)
    {
        var code = ConvolutionalCode.Parse(generator, ring);
        code = pattern is null ? code : code.WithPuncturing(pattern);
        var graph = new StateGraphOracle(code);
        Assert.True(graph.HasSilentCycle(needsInput: false));
        Assert.Equal(graph.Spectrum(graph.FreeDistance(), 6, minimal: true), code.GetSpectrum(6).Paths.Zip(code.GetSpectrum(6).Bits));
    }

    [Fact]
    public void OnlyCatastrophicEncodersHaveNoSpectrum()
    {
        var random = new Random(6);
        int silent = 0;
        for (int i = 0; i < 600; i++)
        {
            string ring = random.Pick("F2", "F2", "F3", "Z4", "Z6", "F2+vF2");
            int k = ring == "F2" ? random.Next(1, 3) : 1;
            ConvolutionalCode code = random.Code(ring, k, k + 1, 2, feedback: true, period: random.Next(4));
            var graph = new StateGraphOracle(code);
            if (graph.HasSilentCycle(needsInput: true))
            {
                Assert.Throws<InvalidOperationException>(() => code.GetSpectrum(1));
            }
            else if (graph.HasSilentCycle(needsInput: false) && (k == 1 || code.Puncturing is null))
            {
                silent++;
                Assert.Equal(graph.Spectrum(graph.FreeDistance(), 3, minimal: true), code.GetSpectrum(3).Paths.Zip(code.GetSpectrum(3).Bits));
            }
            else
            {
                Assert.True(code.GetSpectrum(1).Paths[0] > 0);
            }
        }
        Assert.InRange(silent, 10, 600);
    }
}
