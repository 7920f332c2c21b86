namespace ConvCodes.Tests.Analyzers;

public class AnalyzerTests
{
    [Theory]
    [InlineData("[Generator(\"1+D 1+D^2\")]", "CONV010", "CONV011", "CONV012")]
    [InlineData("[Octal(\"7 5\", 3)]", "CONV011")]
    [InlineData("[Octal(\"7 5\", 3)] [NonSystematic]")]
    [InlineData("[Generator(\"D D+D^2\")] [NonSystematic]", "CONV012")]
    [InlineData("[Generator(\"1 0 1+D; 0 1 1+D\")]", "CONV012")]
    [InlineData("[Ring(\"F16\")] [Superregular(2, 3, 1)]")]
    [InlineData("[Octal(\"7 5\", 3)] [NonSystematic] [Puncture(\"1 0; 0 1\")]", "CONV010")]
    [InlineData("[Ring(\"Z4\")] [Generator(\"1+D 1+3D\")] [NonSystematic]", "CONV010")]
    [InlineData("[Ring(\"Z4\")] [Generator(\"2+2D 2\")]")]
    [InlineData("[Standard(StandardCode.LteTurboConstituent)]")]
    [InlineData("[Standard(StandardCode.Ccsds)]")]
    [InlineData("[PartialUnitMemory(4, 8)]")]
    public void EncodersAreJudged(string attributes, params string[] ids) => Assert.Equal(ids, Build.Of(attributes).Ids);

    [Fact]
    public void MessagesGiveTheEvidence()
    {
        Dictionary<string, string> messages = Build.Of("[Generator(\"1+D 1+D^2\")]").Diagnostics.ToDictionary(diagnostic => diagnostic.Id, Build.Message);
        Assert.Contains("common factor 1+D, so the endless input '1/(1+D)' gives the finite output '1 1+D'", messages["CONV010"]);
        Assert.Contains("4 states where 2 would do", messages["CONV012"]);
    }

    [Fact]
    public void ALecturerCanShowACatastrophicEncoder()
    {
        var build = new Build(["#pragma warning disable CONV010, CONV011, CONV012\n" + Build.Source("[Generator(\"1+D 1+D^2\")]")]);
        Assert.Empty(build.Ids);
        Assert.Equal(true, build.Constant(0, "IsCatastrophic"));
        Assert.Equal(3, build.Codec().EncodeInts([.. Enumerable.Repeat(1, 50)], Termination.Truncated).Sum());
    }
}
