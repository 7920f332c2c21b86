using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace ConvCodes.Tests.Cli;

public class AnalyzeTests : Tool
{
    [Fact]
    public void JsonHasTheKeysAndValuesOfTheCorpus()
    {
        List<JsonNode> cases = [.. Corpus.Cases("papers").Where((item, i) => i % 4 == 0 && item["expect"].Int("freeDistance") < 11)];
        File.WriteAllText(PathOf("codes.cs"), Build.Source(cases.Select(item => item.Text("declaration")))
            + "[Generator(\"1 Q\")] partial class Unreadable; [Ring(\"F4\")] partial struct Skipped;");
        Outcome outcome = Run("analyze codes.cs --json --column-distances 8 --row-distances 8");
        JsonNode[] lines = [.. outcome.Text.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line))];
        Assert.Equal((1, cases.Count + 1, "CONV001"), (outcome.Status, lines.Length, lines[^1]["diagnostics"][0].Text("id")));
        Assert.All(cases.SelectMany((item, i) => item["expect"].AsObject().Select(pair => (pair, i))), entry =>
            Assert.Equal($"{entry.pair.Key} {entry.pair.Value.ToJsonString()}", $"{entry.pair.Key} {lines[entry.i][entry.pair.Key]?.ToJsonString()}"));
    }

    [Fact]
    public void ACodeWithErrorsIsStillReported()
    {
        Outcome outcome = Run("analyze --generator [1+D,1+D^2] --spectrum 2");
        Assert.Equal(1, outcome.Status);
        Assert.All(["Free distance      4", "error CONV010", "4 (2 would do)"], part => Assert.Contains(part, outcome.Text));
        Assert.DoesNotContain('\u001b', outcome.Text);
        File.WriteAllText(PathOf("shown.cs"), "#pragma warning disable CONV010\n" + Build.Source("[Generator(\"1+D 1+D^2\")]"));
        Assert.DoesNotContain("CONV010", Succeed("analyze shown.cs").Text);
    }

    [Fact]
    public void FilesAreReadAsPeopleSaveThem()
    {
        const string Messy = "% from the paper\r\n\r\n1\t0\t1+D  # first row\r\n// next\r\n0\t1\tD²\r\n";
        foreach (Encoding encoding in new Encoding[] { new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode, new UnicodeEncoding(false, false) })
        {
            File.WriteAllText(PathOf("matrix.txt"), Messy, encoding);
            Assert.Equal("1 0 1+D; 0 1 D^2", JsonNode.Parse(Succeed("analyze matrix.txt --json").Text).Text("encoder"));
        }
    }

    [Fact]
    public void BadInputIsOneLineWithACaretUnderBadNotation()
    {
        Outcome outcome = Run("analyze --generator 1+D_1+Q");
        Assert.Equal(2, outcome.Status);
        Assert.EndsWith("\n  1+D 1+Q\n        ^\n", outcome.Errors);
        Refuse("analyze", "Name a code");
        Refuse("analyze missing.txt", "no file 'missing.txt'");
        Refuse("analyze --standard Nope", "Ccsds");
        Refuse("analyze --octal 7_5", "--constraint-length");
        Refuse("analyze --standard Gsm --spectrum x", "--spectrum");
        Refuse("analyze --standard Gsm --ring F6", "no field with 6");
        Refuse("draw --standard Cassini --diagram states", "too large");
        Refuse("simulate --standard Gsm --ebn0 5:1", "must rise");
        Refuse("frobnicate", "convcodes --help");
    }

    [Fact]
    public void PicturesAndTablesKeepUsersTextAsText()
    {
        string name = OperatingSystem.IsWindows() ? "=a&b,c" : "=<a>&\"b\",c";
        File.WriteAllText(PathOf(name + ".txt"), "1 1+D");
        foreach (string diagram in new[] { "register", "states", "trellis" })
            Assert.Equal(name, XElement.Parse(Succeed($"draw {name}.txt --diagram {diagram}").Text).Elements().First().Value);
        string dot = Succeed($"draw {name}.txt --format dot").Text;
        Assert.All([$"label=\"{name.Replace("\"", "\\\"")}\"", "s1 -> s0 [label=\"0/01\"]"], part => Assert.Contains(part, dot));

        Assert.Contains("Union bound", Succeed($"simulate {name}.txt --standard Gsm --ebn0 1:2 --csv rates.csv --svg rates.svg").Text);
        Assert.StartsWith($"\"'{name.Replace("\"", "\"\"")}\",2,", File.ReadAllLines(PathOf("rates.csv"))[^1]);
        Assert.Contains(name + ", union bound", XElement.Load(PathOf("rates.svg")).Value);
    }

    [Fact]
    public void EmitPrintsWhatTheGeneratorWrites() => Assert.Equal(
        new Build(["[ConvCodes.Standard(ConvCodes.StandardCode.Gsm), ConvCodes.Invert(1)] public partial class MyCode { }"]).Generated[0],
            Succeed("emit --standard gsm --invert 1").Text);
}
