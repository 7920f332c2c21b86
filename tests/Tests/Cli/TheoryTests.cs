using System.Text.Json.Nodes;

namespace ConvCodes.Tests.Cli;

/// <summary>The tool on codes that are given by parity checks, or over ℂ and ℝ.</summary>
public class TheoryTests : Tool
{
    private const string Fourier = """--declaration [Ring("C[C4]"),Unit("e1+e2*z+e3*z^2+e4*z^3",Rows=1)]""";

    [Fact]
    public void ParityChecksNameACode()
    {
        JsonNode report = JsonNode.Parse(Accept("analyze --json --ring F3 --parity-check 1+D,1+2D").Text);
        Assert.Equal(("2+D 1+D", 4), ((string)report["encoder"], (int)report["freeDistance"]));
    }

    [Fact]
    public void AComplexCodeIsAnalysedUnderTheUsualKeys()
    {
        JsonNode report = JsonNode.Parse(Accept($"analyze --json {Fourier}").Text);
        Assert.Equal(("C", 16, true, true), ((string)report["alphabet"], (int)report["freeDistance"], (bool)report["isMds"], (bool)report["isMinimalBasic"]));
        Outcome readable = Call($"analyze --spectrum 3 {Fourier}");
        Assert.Contains("Singleton 16 (met)", readable.Text);
        Assert.Contains("finite alphabet", readable.Errors);
    }

    [Theory]
    [InlineData("encode")]
    [InlineData("draw")]
    [InlineData("simulate --ebn0 1")]
    public void OtherCommandsSayWhyTheyRefuseIt(string command)
    {
        Outcome outcome = Call($"{command} {Fourier}", command == "encode" ? [1] : null);
        Assert.Equal(2, outcome.Status);
        Assert.Contains("A code over C[C4] can be given to analyze and emit", outcome.Errors);
    }
}
