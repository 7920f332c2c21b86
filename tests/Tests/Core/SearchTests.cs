using System.Numerics;
using System.Text.Json.Nodes;

namespace ConvCodes.Tests.Core;

public class SearchTests
{
    public static TheoryData<int> ExhaustiveRows => [.. Enumerable.Range(0, Corpus.SearchRows("exhaustive").Count())];

    public static TheoryData<int> FiveStepRows => [.. Enumerable.Range(0, Corpus.SearchRows("fiveSteps").Count())];

    [Fact]
    public void GriesmerBoundsMatch() => Assert.All(Corpus.SearchRows("griesmer"), row =>
        Assert.Equal(row.Ints("bounds"), row.Ints("bounds").Select((_, memory) => DistanceBounds.Griesmer(row.Int("inputs"), row.Int("outputs"), memory))));

    [Theory]
    [MemberData(nameof(ExhaustiveRows))]
    public void ExhaustiveSearchFindsEveryBestEncoder(int index)
    {
        JsonNode row = Corpus.SearchRows("exhaustive").ElementAt(index);
        SearchResult result = CodeSearch.Run(new(row.Int("inputs"), row.Int("outputs"), row.Int("memory")) { All = true });
        HashSet<PolynomialMatrix> encoders = [.. result.Encoders];
        Assert.Equal((row.Int("freeDistance"), row.Int("count"), row.Int("count"), true),
            (result.FreeDistance, (int)result.Count, encoders.Count, result.IsProvenOptimal));
        Assert.Equal(row.Int("countUpToColumnOrder"), result.Leaders.Classes.Count);
        Assert.Equal(row.Int("countMinimalBasic"), encoders.Count(encoder => ConvolutionalCode.FromMatrix(encoder).IsMinimalBasic));
        Assert.Contains(PolynomialMatrix.Parse(row.Text("example"), FiniteRing.F2), encoders);
    }

    [Theory]
    [MemberData(nameof(FiveStepRows))]
    public void FiveStepsGiveTheTrueSets(int index)
    {
        JsonNode row = Corpus.SearchRows("fiveSteps").ElementAt(index);
        FiveStepResult result = FiveStepSearch.Run(row.Int("inputs"), row.Int("outputs"), row.Int("memory"),
            row.Int("target"), Enum.Parse<FiveStepEnsemble>(row.Text("variant"), true));
        Assert.Equal(new long[] { row.Int("ensemble"), row.Int("S0"), row.Int("S1"), row.Int("S2"), row.Int("reachTargetAtSomeOrder") },
            new long[] { result.Ensemble, result.S0, result.S1, result.S2.Count, result.ReachTargetAtSomeOrder });
        Assert.Equal(row.Ints("S1ByRowOrder"), result.S1ByRowOrder.Select(count => (int)count));
        Assert.Equal((int?)row["L"], result.L);
        if (row["encoders"] is JsonArray encoders)
            Assert.Equal(encoders.Select(encoder => (string)encoder).Order(), result.S2.Select(encoder => encoder.ToString()).Order());
    }

    [Theory]
    [InlineData(1, 2, 4)]
    [InlineData(1, 3, 2)]
    [InlineData(2, 3, 1)]
    [InlineData(3, 4, 0)]
    public void EveryOptionMatchesBruteForce(int k, int n, int memory)
    {
        var ensemble = Reference.AllWords(k * n * (memory + 1), 2)
            .Select(bits => new PolynomialMatrix(FiniteRing.F2, k, n, (i, j) => new(FiniteRing.F2, bits.Skip((i * n + j) * (memory + 1)).Take(memory + 1))))
            .Where(matrix => matrix.Degree == memory && Analysis.Structure.HasFullRankAtZero(matrix))
            .Select(ConvolutionalCode.FromMatrix).Where(code => !code.IsCatastrophic)
            .Select(code => (code.Numerators, Profile: code.GetDistanceProfile().ToArray(), Spectrum: code.GetSpectrum(5))).ToList();
        foreach (bool[] flags in Reference.AllWords(3, 2).Select(bits => bits.Select(bit => bit == 1).ToArray()))
        {
            var options = new SearchOptions(k, n, memory) { All = true, Systematic = flags[0], OptimumProfile = flags[1], BestSpectrum = flags[2] };
            var best = ensemble.Where(code => !options.Systematic || code.Numerators.SliceColumns(0, k).Equals(PolynomialMatrix.Identity(FiniteRing.F2, k)))
                .GroupBy(code => string.Concat(code.Profile.Where(_ => options.OptimumProfile)
                    .Append(code.Spectrum.FreeDistance).Select(term => (BigInteger)term)
                    .Concat(code.Spectrum.Bits.Where(_ => options.BestSpectrum).Select(term => 999_999 - term)).Select(term => $"{term:000000}")))
                    .MaxBy(group => group.Key, StringComparer.Ordinal);
            Assert.Equal(best.Select(code => code.Numerators.ToString()).Order(),
                CodeSearch.Run(options).Encoders.Select(encoder => encoder.ToString()).Order());
        }
    }

    [Theory]
    [InlineData(1, 2, 7, false)]
    [InlineData(1, 3, 4, true)]
    [InlineData(2, 4, 1, false)]
    public void ThreadsAndShardsDoNotChangeTheResult(int k, int n, int memory, bool ranked)
    {
        foreach (bool all in new[] { false, true })
        {
            var options = new SearchOptions(k, n, memory) { All = all, OptimumProfile = ranked, BestSpectrum = ranked };
            static string Show(SearchResult result) =>
                $"{result.Options} {result.FreeDistance} {result.Count} {result.IsProvenOptimal} {string.Join('|', result.Encoders)}";
            string expected = Show(CodeSearch.Run(options, 1));
            Assert.Equal(expected, Show(CodeSearch.Run(options, 5)));
            foreach (int count in new[] { 2, 23 })
                Assert.Equal(expected, Show(CodeSearch.Merge([.. Enumerable.Range(1, count).Reverse()
                    .Select(shard => CodeSearch.Run(options with { Shard = shard, ShardCount = count }, 1))])));
        }
    }

    [Fact]
    public void MergingNamesEveryFaultyShard()
    {
        static SearchResult Shard(int number, int memory = 3) => CodeSearch.Run(new(1, 2, memory) { Shard = number, ShardCount = 3 });
        Assert.False(Shard(1).IsProvenOptimal);
        string message = Assert.Throws<ArgumentException>(() => CodeSearch.Merge([Shard(1), Shard(1), Shard(2, 4), Shard(3)])).Message;
        Assert.All(["result 3 is from another search", "shard 1/3 is repeated (result 1, result 2)", "shard 2/3 is missing"],
            fault => Assert.Contains(fault, message));
    }

    [Fact]
    public void ASearchReportsProgressAndCanBeCancelled()
    {
        using var source = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() => CodeSearch.Run(new(1, 2, 15), 2, new Canceller(source), source.Token));
    }

    private sealed class Canceller(CancellationTokenSource source) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => source.Cancel();
    }
}
