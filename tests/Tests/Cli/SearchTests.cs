using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace ConvCodes.Tests.Cli;

public class SearchTests : Tool
{
    private const string Search = "search --inputs 1 --outputs 2 --memory 5 --all", OverZ4 = "search --inputs 1 --outputs 2 --memory 2 --ring Z4 --weight lee";
    private const string Ranked = "search --inputs 2 --outputs 3 --memory 2 --all --optimum-profile --best-spectrum";

    [Fact]
    public void ItPrintsTheDeclarationThatOptimalMeans()
    {
        string[] searches = ["search --inputs 1 --outputs 2 --memory 4", OverZ4, "search --inputs 1 --outputs 2 --memory 1 --ring F8 --modulus x^3+x^2+1"];
        string[] printed = [.. searches.Select(search => Accept(search + " --best-spectrum").Text)];
        Build build = Build.Of([.. printed, "[Optimal(1, 2, 4)]", "[Ring(\"Z4\"), Optimal(1, 2, 2, Weight = WeightKind.Lee)]",
            "[Ring(\"F8\", Modulus = \"x^3+x^2+1\"), Optimal(1, 2, 1)]"]);
        Assert.Empty(build.Ids);
        Assert.All(printed, (_, i) => Assert.Equal(build.Constant(printed.Length + i, "GeneratorMatrix"), build.Constant(i, "GeneratorMatrix")));
        File.WriteAllText(PathOf("best"), printed[1]);
        Assert.Equal(8, JsonNode.Parse(Accept("analyze ./best --json").Text).Int("leeDistance"));
    }

    [Fact]
    public void BadOptionsAreRefusedBeforeTheWork()
    {
        const string Endless = "search --inputs 1 --outputs 2 --memory 21";
        Assert.Null(JsonNode.Parse(Accept("search --inputs 1 --outputs 2 --memory 4 --five-steps --json").Text)["L"]);
        Reject("search --inputs 1 --outputs 2", "--memory is required");
        Reject(Search + " --shard 4/3 --output ./s", "4 of 3");
        Reject(Search + " --ring F4 --weight lee", "defined over Z_m");
        Reject(Search + " --ring F3 --five-steps", "binary");
        Reject(Endless + " --output ./none/s", "folder does not exist");
        Reject(Endless + " --checkpoint ./none/s", "folder does not exist");
        Reject(Endless + " --checkpoint -", "ordinary file");
        Reject(Endless + " --checkpoint ./s --output ./s", "both");
        Assert.Empty(Files);
    }

    [Fact]
    public void ShardsMergeToTheWholeAndFaultyOnesAreNamed()
    {
        const string Merge = "search merge ./s1 ./s2 ./s3";
        foreach (int shard in new[] { 1, 2, 3 })
            Accept($"{Search} --shard {shard}/3 --output ./s{shard}");
        string whole = Accept(Search + " --json").Text, second = File.ReadAllText(PathOf("s2"));
        Assert.Equal((138, 138), (JsonNode.Parse(whole).Int("count"), JsonNode.Parse(whole)["encoders"].AsArray().Count));
        File.WriteAllText(PathOf("s2"), JsonNode.Parse(second).ToString().ReplaceLineEndings("\r\n"), Encoding.Unicode);
        Assert.Equal(whole, Accept("search merge ./s* --json").Text);

        Reject("search merge ./s1 ./s1 ./s3", "shard 1/3 is repeated ('s1', 's1'); shard 2/3 is missing");
        Reject(Merge + " --output ./s1", "is the input");
        foreach ((string text, string reason) in Spoilt(second))
        {
            File.WriteAllText(PathOf("s2"), text);
            Reject(Merge, reason);
        }
        Accept(Search + " --ring F3 --shard 2/3 --output ./s2");
        Reject(Merge, "'s2' is from another search (rate 1/2 over F3");
    }

    // Users keep shards, and merge old ones with new. These files are never rewritten; release 0.1.0 wrote those of version 1.
    [Theory]
    [InlineData(Ranked, 2, 2, 1)]
    [InlineData(Search, 1, 3, 1)]
    [InlineData(OverZ4 + " --all", 1, 2, 2)]
    public void StoredShardsStillMergeWithNewOnes(string search, int stored, int count, int version)
    {
        for (int shard = 1; shard <= count; shard++)
            Accept($"{search} --shard {shard}/{count} --output ./s{shard}");
        string old = Stored($"shard-{stored}-of-{count}.v{version}.json");
        Assert.Equal(old, File.ReadAllText(PathOf($"s{stored}")));
        File.WriteAllText(PathOf($"s{stored}"), old);
        Assert.Equal(Accept(search).Text, Accept("search merge ./s?").Text);
    }

    [Fact]
    public void AStoredCheckpointGoesOnAndAFaultyOneIsLeftAlone()
    {
        const string Stopped = "search --inputs 1 --outputs 3 --memory 3 --ring F3 --best-spectrum";
        string stored = Stored("checkpoint.v1.json"), whole = Accept(Stopped).Text;
        File.WriteAllText(PathOf("c"), stored);
        Reject(Stopped + " --all --checkpoint ./c", "is from another search (rate 1/3 over F3, memory 3, best spectrum)");
        Reject("search merge ./c", "no shard");
        Assert.Equal(whole, Accept(Stopped + " --checkpoint ./c").Text);
        Outcome again = Accept(Stopped + " --checkpoint ./c");
        Assert.Equal((whole, "The search in 'c' is finished already.\n"), (again.Text, again.Errors));
        foreach ((string text, string reason) in Spoilt(stored))
        {
            File.WriteAllText(PathOf("c"), text);
            Reject(Stopped + " --checkpoint ./c", reason);
            Assert.Equal(text, File.ReadAllText(PathOf("c")));
        }
        Assert.Equal(["c"], Files);
    }

    [Fact]
    public void AKilledSearchEndsWithTheUninterruptedResult()
    {
        const string Long = "search --inputs 1 --outputs 2 --memory 12 --all --threads 1 --json --checkpoint ";
        using (Process process = Start(Long + "c"))
        {
            while (!process.HasExited && (!File.Exists(PathOf("c")) || File.ReadAllText(PathOf("c")).Contains("\"taken\":0,")))
                Thread.Sleep(10);
            process.Kill();
            process.WaitForExit();
        }
        Assert.Equal(Accept(Long + "./other").Text, Accept(Long + "./c").Text);
    }

    private static string Stored(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Cli", name));

    private static (string Text, string Reason)[] Spoilt(string file) =>
    [
        (file[..^40], "cut short"), (file.Replace("\"inputs\":1", "\"inputs\":2"), "checksum"), ("[]", "damaged"),
        (file.Replace("\"version\":1", "\"version\":2"), "version 2"), (file.Replace("\"version\":1", "\"version\":9"), "version 9"),
    ];
}
