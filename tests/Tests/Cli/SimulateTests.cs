using System.Globalization;
using System.Xml.Linq;

namespace ConvCodes.Tests.Cli;

public class SimulateTests : Tool
{
    [Fact]
    public void TheTableFitsEightyColumnsAndShowsNoBoundAboveOne()
    {
        string[] lines = Accept("simulate --generator 1+D^2+D^3+D^5+D^6_1+D+D^2+D^3+D^6 --ebn0 -1,4 --max-bits 1e5 --csv ./rates.csv")
            .Text.TrimEnd().Split('\n');
        Assert.All(lines, line => Assert.InRange(line.Length, 1, 80));
        Assert.Equal([8, 9], lines[2..].Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length));
        Assert.Equal(1, Column(File.ReadAllText(PathOf("rates.csv")), "union_bound")[0]);
    }

    [Fact]
    public void NoErrorsGiveAnIntervalInProportionToTheBits()
    {
        string csv = Accept("simulate --standard Dvb --ebn0 9 --max-bits 1e6 --csv -").Text;
        Assert.Equal(0, Column(csv, "bit_errors")[0]);
        Assert.InRange(Column(csv, "ber_upper")[0], 3e-6, 1e-4);
    }

    [Fact]
    public void ThePlotLabelsItsLowestDecadeAndKeepsTheLegendBelowTheCurves()
    {
        const string Codes = "--standard Gsm --standard Dvb --standard DStar --standard M17 --ebn0 1,3 --frame-length 500 --max-bits 5e4 --frame-errors 10";
        double least = Column(Accept($"simulate {Codes} --svg ./ber.svg --csv -").Text, "ber").Where(rate => rate > 0).Min();
        XElement[] texts = [.. XElement.Load(PathOf("ber.svg")).Descendants().Where(element => element.Name.LocalName == "text")];
        double Height(string text) =>
            double.Parse(((string)texts.Single(element => element.Value == text).Attribute("transform")).Split(',', ')')[1], CultureInfo.InvariantCulture);
        Assert.True(Height($"1e{Math.Floor(Math.Log10(least))}") < Height("Eb/N0 (dB)") && Height("Eb/N0 (dB)") < Height("Uncoded"));
        Assert.Contains("Frame error rate", Accept("simulate --standard Gsm --ebn0 1 --frame-errors 1 --svg - --plot fer").Text);
    }

    [Fact]
    public void EachDecoderSeesTheSameNoise()
    {
        const string Run = "simulate --standard Dvb --frame-bits 48 --crc 12,0x80F --ebn0 2.5 --max-bits 2e4 --frame-errors 1e9 --csv - --decoder";
        double Lost(string decoder) => Column(Accept($"{Run} {decoder}").Text, "frame_errors")[0];
        double viterbi = Lost("viterbi");
        Assert.InRange(viterbi, 20, 200);
        Assert.InRange(Lost("max-log"), 0.9 * viterbi, 1.1 * viterbi);
        Assert.InRange(Lost("map"), 0.8 * viterbi, 1.3 * viterbi);
        Assert.InRange(Lost("list --list-size 64"), 0, viterbi / 3);
    }

    [Fact]
    public void ASequentialDecoderRejectsTheFramesThatItLoses()
    {
        string csv = Accept("simulate --standard Wspr --frame-bits 50 --work-limit 2000 --ebn0 1,6 --max-bits 2000 --csv -").Text;
        Assert.Equal(Column(csv, "frame_errors"), Column(csv, "rejected_frames"));
        Assert.True(Column(csv, "frame_errors") is [> 5, 0], csv);
    }

    [Fact]
    public void ProgressIsReportedWithinAPoint()
    {
        var reports = new Reports();
        SimulationResult result = Simulator.Run(Codec.Create(ConvolutionalCode.FromStandard(StandardCode.Gsm)), new GaussianChannel(9),
            new() { FrameLength = 100, MaxSymbols = 10_000, Threads = 1, Progress = reports });
        Assert.True(reports.Count > 10 && reports.Zip(reports.Skip(1)).All(pair => pair.First.Bits < pair.Second.Bits));
        Assert.Equal(result, reports[^1]);
    }

    private static double[] Column(string csv, string name)
    {
        string[][] rows = [.. csv.TrimEnd().Split('\n').Select(line => line.Split(','))];
        return [.. rows[1..].Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture))];
    }

    private sealed class Reports : List<SimulationResult>, IProgress<SimulationResult>
    {
        public void Report(SimulationResult value) => Add(value);
    }
}
