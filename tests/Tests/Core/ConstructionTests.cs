using System.Text.Json.Nodes;

namespace ConvCodes.Tests.Core;

public class ConstructionTests
{
    public static TheoryData<int> MdsRows => [.. Enumerable.Range(0, Corpus.SearchRows("mds").Count())];

    [Theory]
    [MemberData(nameof(MdsRows))]
    public void MdsCodesAreFoundWhereTheyExistAndRefutedWhereNot(int index)
    {
        JsonNode row = Corpus.SearchRows("mds").ElementAt(index);
        string Declare(string field) => $"[Ring(\"{field}\")] [Mds({row["inputs"]}, {row["outputs"]}, {row["degree"]})]";
        string[] found = [.. row["found"].AsObject().Select(pair => pair.Key), .. row["reedSolomon"].Ints("guaranteedFor")
            .Union(row["reedSolomon"].Ints("mdsWhenTested")).Select(size => $"F{size}")];
        foreach (Declarations.Assessment assessment in found.Select(field => Build.Assess(Declare(field))))
        {
            Assert.All(assessment.Problems, problem => Assert.Equal("CONV016", problem.Id));
            Assert.Equal((row.Int("degree"), false, row.Int("singletonBound")),
                (assessment.Facts.Degree, assessment.Facts.IsCatastrophic, assessment.Facts.Distance.LowerBound));
        }
        Assert.All(row["none"].AsArray(), field => Assert.Equal("CONV006", Assert.Single(Build.Assess(Declare((string)field)).Problems).Id));
    }

    [Fact]
    public void ImpossibleDeclarationsNameWhatWouldWork() => Assert.All(Corpus.SearchRows("impossible"), row =>
    {
        Declarations.Problem problem = Assert.Single(Build.Assess(row.Text("declaration")).Problems);
        Assert.Equal("CONV006", problem.Id);
        string ring = System.Text.RegularExpressions.Regex.Match(problem.Message, @"gives one over ([^,]+),").Groups[1].Value;
        Assert.Empty(Build.Assess($"[Ring(\"{ring}\")] {row.Text("declaration").Split("] ")[1]}").Problems);
    });

    [Fact]
    public void OptimalParameterSetsMatch() => Assert.All(Corpus.SearchRows("optimalParameterSets"), row =>
        Assert.Equal(row["sets"].ToJsonString(),
            System.Text.Json.JsonSerializer.Serialize(CodeConstructions.OptimalParameterSets(row.Int("pDimension"), row.Int("r")))));

    [Theory]
    [InlineData("F2", 2, 14)]
    [InlineData("F2", 3, 20)]
    [InlineData("F2", 5, 48)]
    [InlineData("F2", 8, 128)]
    [InlineData("F2", 1, 5)]
    [InlineData("F3", 2, 13)]
    [InlineData("F3", 2, 10)]
    [InlineData("F3", 3, 18)]
    [InlineData("F3", 3, 7)]
    [InlineData("F3", 5, 81)]
    [InlineData("F4", 2, 5)]
    [InlineData("F4", 4, 8)]
    [InlineData("F5", 3, 25, 3)]
    [InlineData("F7", 3, 49, 4)]
    [InlineData("F9", 2, 6)]
    [InlineData("F11", 2, 11, 6)]
    [InlineData("F7", 3, 4)]
    public void PartialUnitMemoryCodesReachTheirLength(string field, int k, int n, int variant = 2)
    {
        ConvolutionalCode code = CodeConstructions.PartialUnitMemory(FiniteRing.Parse(field), k, n, variant);
        Assert.Equal((k, n, k - 1, true, n), (code.Inputs, code.Outputs, code.Degree, code.IsMinimalBasic, code.GetFreeDistance()));
    }

    [Fact]
    public void SeededMdsCodesOverRingsMeetTheBoundByBruteForce()
    {
        var random = new Random(1);
        int built = 0;
        for (int trial = 0; trial < 120; trial++)
        {
            (var ring, int k, int n, int degree) =
                (FiniteRing.Parse(random.Pick("Z4", "Z8", "Z9", "Z27", "Z25")), random.Next(1, 4), random.Next(2, 5), random.Next(3));
            Declarations.Assessment assessment = Build.Assess($"[Ring(\"{ring}\")] [Mds({k}, {n}, {degree})]");
            if (assessment.Resolution.Code is not { } code)
            {
                Assert.Equal("CONV006", Assert.Single(assessment.Problems).Id);
                continue;
            }
            built++;
            Assert.False(new StateGraphOracle(code).HasSilentCycle(needsInput: true));
            Assert.Equal((k, degree, DistanceBounds.Singleton(k, n, degree, ring.Components[0].Depth)),
                (code.Inputs, code.RowDegrees.Sum(), new StateGraphOracle(code).FreeDistance()));
        }
        Assert.InRange(built, 80, 119);
    }

    [Theory]
    [InlineData("F4", 3, 6)]
    [InlineData("F8", 4, 9)]
    [InlineData("GF(256)", 10, 14)]
    [InlineData("F2", 5, 5)]
    public void BlockMdsCodesIncludeTheExtendedAndExceptionalOnes(string field, int k, int n) =>
        Assert.Equal(n - k + 1, new BlockCode(CodeConstructions.Mds(FiniteRing.Parse(field), k, n, 0).Numerators).GetMinimumDistance());

    [Fact]
    public void AnyRowsOfAUnitGiveAnEncoderAndItsControlMatrix()
    {
        (GroupRing ring, var random) = (GroupRing.Parse("F7[S3]"), new Random(2));
        GroupRingElement product = ring.ParseElement("(e1 + e2 z^-1 + e3 z)(1,2)(e1 z + e2 + 3e3)");
        for (int trial = 0; trial < 20; trial++)
        {
            UnitCode unit = CodeConstructions.FromUnit(product, [.. Enumerable.Range(0, 6).OrderBy(_ => random.Next()).Take(random.Next(1, 6))]);
            Assert.Equal((6 - unit.Code.Inputs, -1, false),
                (unit.ControlMatrix.Columns, (unit.Code.Numerators * unit.ControlMatrix).Degree, unit.Code.IsCatastrophic));
        }
        UnitCode plain = CodeConstructions.FromUnit("1 z^-1; z 0", FiniteRing.F2, [0]);
        Assert.Equal(("D 1", "1; D"), (plain.Code.GeneratorMatrix, plain.ControlMatrix.ToString()));
    }
}
