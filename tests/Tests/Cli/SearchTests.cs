using System.Text;
using System.Text.Json.Nodes;

namespace ConvCodes.Tests.Cli;

public class SearchTests : Tool
{
    private const string Search = "search --inputs 1 --outputs 2 --memory 5 --all";

    [Fact]
    public void ItPrintsADeclarationThatCompiles()
    {
        Build build = Build.Of(Succeed("search --inputs 1 --outputs 2 --memory 4 --best-spectrum").Text, "[Optimal(1, 2, 4)]");
        Assert.Empty(build.Ids);
        Assert.Equal(build.Constant(1, "GeneratorMatrix"), build.Constant(0, "GeneratorMatrix"));
        Assert.Null(JsonNode.Parse(Succeed("search --inputs 1 --outputs 2 --memory 4 --five-steps --json").Text)["L"]);
        Refuse("search --inputs 1 --outputs 2", "--memory is required");
        Refuse(Search + " --shard 4/3 --output s", "4 of 3");
    }

    [Fact]
    public void ShardsMergeToTheWholeAndFaultyOnesAreNamed()
    {
        foreach (int shard in new[] { 1, 2, 3 })
            Succeed($"{Search} --shard {shard}/3 --output s{shard}");
        string whole = Succeed(Search + " --json").Text, second = File.ReadAllText(PathOf("s2"));
        Assert.Equal((138, 138), (JsonNode.Parse(whole).Int("count"), JsonNode.Parse(whole)["encoders"].AsArray().Count));
        File.WriteAllText(PathOf("s2"), JsonNode.Parse(second).ToString().ReplaceLineEndings("\r\n"), Encoding.Unicode);
        Assert.Equal(whole, Succeed("search merge s3 s1 s2 --json").Text);

        Refuse("search merge s1 s1 s3", "shard 1/3 is repeated ('s1', 's1'); shard 2/3 is missing");
        Refuse("search merge s1 s2 s3 --output s1", "is the input");
        foreach ((string text, string reason) in new[] { (second[..^40], "damaged"), (second.Replace("Distance\":8", "Distance\":9"), "checksum"), (second.Replace("\"version\":1", "\"version\":2"), "version 2"), ("[]", "damaged") })
        {
            File.WriteAllText(PathOf("s2"), text);
            Refuse("search merge s1 s2 s3", reason);
        }
        Succeed("search --inputs 1 --outputs 2 --memory 4 --all --shard 2/3 --output s2");
        Refuse("search merge s1 s2 s3", "'s2' is from another search");
    }

    // Users keep shards, and merge old ones with new. These files are never rewritten.
    [Fact]
    public void StoredShardsOfVersion1StillMergeWithNewOnes()
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Cli", "shard-2-of-2.v1.json"), PathOf("old"));
        const string Ranked = "search --inputs 2 --outputs 3 --memory 2 --all --optimum-profile --best-spectrum";
        Succeed(Ranked + " --shard 1/2 --output new");
        Assert.Equal(Succeed(Ranked).Text, Succeed("search merge new old").Text);
        Succeed(Ranked + " --shard 2/2 --output new");
        Assert.Equal(File.ReadAllText(PathOf("old")), File.ReadAllText(PathOf("new")));
    }
}
