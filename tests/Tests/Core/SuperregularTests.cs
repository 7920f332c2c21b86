using System.Numerics;
using ConvCodes.Algebra;
using ConvCodes.Constructions;

namespace ConvCodes.Tests.Core;

public class SuperregularTests
{
    // A declaration means the same bits for ever.
    [Theory]
    [InlineData("GF(256)", 1, 2, 6, "1 1+D+wD^2+w^25D^3+w^3D^4+D^5+w^198D^6")]
    [InlineData("GF(256)", 1, 2, 9, "1 1+D+wD^2+w^25D^3+w^3D^4+D^5+w^198D^6+w^152D^7+w^56D^8+w^68D^9")]
    [InlineData("GF(256)", 2, 3, 4, "1 0 1+D+w^25D^2+wD^3+w^100D^4; 0 1 1+wD+D^2+w^238D^3+w^50D^4")]
    [InlineData("GF(256)", 3, 4, 3, "1 0 0 1+D+w^2D^2+wD^3; 0 1 0 1+wD+w^25D^2+w^4D^3; 0 0 1 1+w^25D+w^198D^2+w^105D^3")]
    [InlineData("GF(256)", 4, 6, 1, "1 0 0 0 1+D 1+w^50D; 0 1 0 0 1+w^25D w+wD; 0 0 1 0 1+wD w^25+w^4D; 0 0 0 1 1+w^3D w^2+D")]
    [InlineData("GF(256)", 7, 8, 2, "1 0 0 0 0 0 0 1+D+w^3D^2; 0 1 0 0 0 0 0 1+wD+w^25D^2; 0 0 1 0 0 0 0 1+w^25D+w^238D^2; 0 0 0 1 0 0 0 1+w^2D+D^2; "
        + "0 0 0 0 1 0 0 1+w^50D+w^223D^2; 0 0 0 0 0 1 0 1+w^26D+wD^2; 0 0 0 0 0 0 1 1+w^198D+w^51D^2")]
    [InlineData("F11", 1, 2, 5, "1 1+D+2D^2+10D^3+3D^4+10D^5")]
    [InlineData("F7", 2, 4, 0, "1 0 3 2; 0 1 6 3")]
    [InlineData("F4", 3, 6, 0, "1 0 0 1 1 1; 0 1 0 1 w w^2; 0 0 1 1 w^2 w")]
    public void TheRuleKeepsItsChoice(string field, int k, int n, int memory, string generator) =>
        Assert.Equal(generator, Construct(field, k, n, memory).GeneratorMatrix);

    /// <summary>The column distances are the greatest exactly if no allowed pattern of losses hides a message whose first step is not zero.</summary>
    [Theory]
    [InlineData("F2", 1, 4, 0)]
    [InlineData("F2", 1, 2, 1)]
    [InlineData("F11", 1, 2, 5)]
    [InlineData("F9", 2, 3, 2)]
    [InlineData("GF(16)", 1, 3, 2)]
    [InlineData("GF(256)", 1, 2, 6)]
    [InlineData("GF(256)", 2, 3, 4)]
    [InlineData("GF(256)", 3, 4, 3)]
    [InlineData("GF(256)", 7, 8, 2)]
    [InlineData("GF(256)", 4, 6, 1)]
    [InlineData("GF(256)", 10, 14, 0)]
    public void HasTheGreatestColumnDistances(string field, int k, int n, int memory)
    {
        ConvolutionalCode code = Construct(field, k, n, memory);
        int unknowns = k * (memory + 1);
        for (int arrived = 0; arrived < 1 << (n * (memory + 1)); arrived++)
        {
            if (BitOperations.PopCount((uint)arrived) != unknowns)
                continue;
            int[][] rows = [.. Enumerable.Range(0, n * (memory + 1)).Where(place => ((arrived >> place) & 1) != 0).Select(place =>
                Enumerable.Range(0, unknowns).Select(i => i / k > place / n ? 0 : code.Numerators[i % k, place % n][place / n - i / k]).ToArray())];
            List<int> pivots = RowEchelon.Reduce(code.Ring, rows, Enumerable.Range(0, unknowns).Reverse());
            Assert.Equal(k, pivots.Count(column => column < k));
        }
    }

    [Theory]
    [InlineData(1, 2, 2, 5)]
    [InlineData(2, 3, 1, 4)]
    [InlineData(2, 3, 2, 4)]
    [InlineData(2, 4, 1, 3)]
    public void RepairsEveryPatternOfTheGuaranteeWithinItsDelay(int k, int n, int memory, int steps)
    {
        ConvolutionalCode code = Construct("GF(256)", k, n, memory);
        var codec = Codec.Create(code);
        byte[][] sources = new Random(1).Packets(k * (steps - memory), 2), coded = new PacketEncoder(codec, 2).Encode(code, sources);
        int Losses(int pattern, int step) => BitOperations.PopCount((uint)(pattern >> (step * n)) % (1u << (n * (memory + 1))));
        foreach (int pattern in Enumerable.Range(0, 1 << coded.Length).Where(p => Enumerable.Range(0, steps).All(t => Losses(p, t) <= (n - k) * (memory + 1))))
        {
            var decoder = new PacketDecoder(codec, 2, window: memory);
            decoder.EndAt(sources.Length);
            int repaired = 0;
            foreach (int index in Enumerable.Range(0, coded.Length).Where(index => ((pattern >> index) & 1) == 0))
            {
                decoder.Add(index, coded[index]);
                List<long> read = decoder.ReadAll(sources);
                Assert.DoesNotContain(read, source => index / n - source / k > memory);
                repaired += read.Count;
            }
            Assert.Equal(sources.Length, repaired);
        }
    }

    [Fact]
    public void ADeclarationDocumentsItsGuarantee()
    {
        var build = Build.Of("[Ring(\"GF(256)\"), Superregular(3, 4, 3)]");
        Assert.Contains("up to 4 losses in every 16 packets of 4 consecutive steps is repaired, each within a delay of 3 steps", build.Generated[0]);
        Assert.Equal(Construct("GF(256)", 3, 4, 3).GeneratorMatrix, build.Codec().Code.GeneratorMatrix);
    }

    [Theory]
    [InlineData("F2", 1, 2, 2, "There is no", "GF(4)")]
    [InlineData("F5", 1, 2, 4, "There is no", "GF(8)")]
    [InlineData("Z4", 2, 3, 1, "Z4 is none", "GF(4)")]
    [InlineData("GF(256)", 2, 3, 6, "one may exist", "GF(512)")]
    public void NamesAFieldThatWorks(string ring, int k, int n, int memory, string verdict, string field)
    {
        string message = Assert.Throws<InvalidCodeException>(() => Construct(ring, k, n, memory)).Message;
        Assert.Contains(verdict, message);
        Assert.Contains($"{field} works", message);
        Assert.Equal(memory, Construct(field, k, n, memory).Memory);
    }

    [Theory]
    [InlineData(2, 2, 1)]
    [InlineData(0, 2, 1)]
    [InlineData(1, 2, -1)]
    [InlineData(1, 2, 65)]
    public void RefusesParametersOfNoCode(int k, int n, int memory) => Assert.Throws<InvalidCodeException>(() => Construct("GF(256)", k, n, memory));

    private static ConvolutionalCode Construct(string ring, int k, int n, int memory) =>
        SuperregularCodes.Construct(FiniteRing.Parse(ring), k, n, memory, WorkBudget.Unlimited());
}
