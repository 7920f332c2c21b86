using ConvCodes.Algebra;

namespace ConvCodes.Tests.Runtime;

public class PacketDecoderTests
{
    private static readonly ConvolutionalCode Systematic = ConvolutionalCode.Parse("1 0 1+D+wD^2; 0 1 1+w^2D+w^7D^2", "GF(256)");

    [Theory]
    [InlineData("F2", false)]
    [InlineData("F2", true)]
    [InlineData("GF(256)", false)]
    [InlineData("GF(256)", true)]
    public void DeliversExactlyWhatIsDeterminedAsSoonAsItIs(string ring, bool feedback)
    {
        var random = new Random(feedback ? 1 : 2);
        for (int trial = 0; trial < 60; trial++)
        {
            int k = random.Next(1, 4);
            ConvolutionalCode code = trial % 4 > 0
                ? random.Code(ring, k, k + random.Next(1, 3), random.Next(4), feedback, random.Pick(0, 0, 3), invert: ring == "F2")
                : ConvolutionalCode.Parse(feedback ? "1 0 (1+D^2)/(1+D+D^2); 0 1 D/(1+D)" : "1 0 1+D+D^3; 0 1 1+D^2", ring);
            CheckAgainstElimination(random, code, steps: 18, window: random.Pick(0, 1, 2, 4, 7, 100), hasTail: trial % 3 > 0);
        }
    }

    [Theory]
    [InlineData(30)]
    [InlineData(9000)]
    public void ReportsABurstAndRecoversByItself(int burstSteps)
    {
        var codec = Codec.Create(Systematic);
        byte[][] sources = new Random(3).Packets(2 * (burstSteps + 40), 3), coded = new PacketEncoder(codec, 3).Encode(Systematic, sources);
        var decoder = new PacketDecoder(codec, 3, window: 4);
        decoder.EndAt(sources.Length);
        List<long> delivered = [];
        int resumed = 3 * (10 + burstSteps);
        foreach (int index in Enumerable.Range(0, coded.Length).Where(index => index < 30 || (index >= resumed && index != resumed + 30)))
        {
            decoder.Add(index, coded[index]);
            delivered.AddRange(decoder.ReadAll(sources));
        }
        List<long> lost = decoder.ReadLost();
        Assert.Equal(Enumerable.Range(20, 2 * burstSteps).Select(index => (long)index), lost);
        Assert.Equal(sources.Length, delivered.Union(lost).Count());
        Assert.Equal(sources.Length, delivered.Count + decoder.LostCount);
    }

    [Fact]
    public void BadPacketsChangeNothingAndNothingIsAllocated()
    {
        var codec = Codec.Create(Systematic);
        byte[][] sources = new Random(4).Packets(400, 200), coded = new PacketEncoder(codec, 200).Encode(Systematic, sources);
        var decoder = new PacketDecoder(codec, 200, window: 4);
        byte[] junk = new byte[200], packet = new byte[200];
        Assert.Contains("received 199", Assert.Throws<ArgumentException>(() => decoder.Add(0, new byte[199])).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => decoder.Add(-1, junk));
        Assert.Throws<ArgumentException>(() => decoder.TryRead(out _, new byte[199]));
        long[] absurd = [long.MaxValue, long.MaxValue - 1, 1L << 40, (1L << 40) + 1, 1_000_000, 1_000_000, 2_000_000, 10_000];
        long before = 0;
        int right = 0, misjudged = 0;
        for (int index = 0; index < 600; index++)
        {
            before = index == 100 ? GC.GetAllocatedBytesForCurrentThread() : before;
            if (index % 7 != 1)
                decoder.Add(index, coded[index]);
            foreach (long number in absurd)
                misjudged += decoder.Add(number, junk) == PacketStatus.Distant ? 0 : 1;
            misjudged += index < 30 || decoder.Add(index - 30, junk) == PacketStatus.Late ? 0 : 1;
            while (decoder.TryRead(out long source, packet))
                right += packet.AsSpan().SequenceEqual(sources[source]) ? 1 : 0;
        }
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal((400, 0, 0L), (right, misjudged, decoder.LostCount));
    }

    [Fact]
    public void KeepsUnreadPacketsUpToALimitAndReportsTheRest()
    {
        var codec = Codec.Create(Systematic);
        byte[][] sources = new Random(5).Packets(17_000, 1), coded = new PacketEncoder(codec, 1).Encode(Systematic, sources);
        var decoder = new PacketDecoder(codec, 1, window: 2);
        decoder.EndAt(sources.Length);
        for (int index = 0; index < coded.Length; index++)
            decoder.Add(index, coded[index]);
        List<long> delivered = decoder.ReadAll(sources), lost = decoder.ReadLost();
        Assert.InRange(delivered.Count, 16_384, 16_400);
        Assert.Equal(Enumerable.Range(0, sources.Length).Select(index => (long)index), delivered.Concat(lost).Order());
    }

    [Fact]
    public void RefusesAWindowOrAnEndThatCannotBe()
    {
        var codec = Codec.Create(Systematic);
        Assert.Throws<ArgumentOutOfRangeException>(() => new PacketDecoder(codec, 10, -1));
        Assert.Contains("262144", Assert.Throws<ArgumentOutOfRangeException>(() => new PacketDecoder(codec, 10, int.MaxValue)).Message);
        var decoder = new PacketDecoder(codec, 1, 4);
        decoder.Add(30, [0]);
        Assert.Throws<ArgumentOutOfRangeException>(() => decoder.EndAt(41));
        Assert.Contains("step 10", Assert.Throws<ArgumentException>(() => decoder.EndAt(16)).Message);
        decoder.EndAt(40);
        Assert.Throws<ArgumentException>(() => decoder.EndAt(42));
        Assert.Equal(PacketStatus.Distant, decoder.Add(66, [0]));
    }

    /// <summary>After each packet, solves the whole stream so far from the code's responses to single sources.</summary>
    private static void CheckAgainstElimination(Random random, ConvolutionalCode code, int steps, int window, bool hasTail)
    {
        var codec = Codec.Create(code);
        int count = steps * code.Inputs;
        byte[][] sources = random.Packets(count, 5), coded = new PacketEncoder(codec, 5).Encode(code, sources);
        var linear = new Reference(code.WithInversion());
        int[][] responses = [.. Enumerable.Range(0, count).Select(one => linear.Encode([.. sources.Select((_, i) => i == one ? 1 : 0)], Termination.Zero))];
        var decoder = new PacketDecoder(codec, 5, window);
        if (hasTail)
            decoder.EndAt(count);
        else
            coded = coded[..(int)code.Pattern.SentIn(steps)];

        (int loss, int jitter, int burst, int burstLength) = (random.Next(40), random.Pick(1, 4, 15), random.Next(coded.Length), random.Pick(0, 6, 25));
        IEnumerable<int> arrivals = Enumerable.Range(0, coded.Length).Where(index => random.Next(100) >= loss && (index < burst || index >= burst + burstLength))
            .SelectMany(index => Enumerable.Repeat(index, random.Pick(1, 1, 1, 2))).OrderBy(index => index + random.Next(jitter));
        int[][] rows = [];
        HashSet<long> settled = [];
        long oldest = 0, newest = -1;
        foreach (int index in arrivals)
        {
            long step = code.Pattern.StepsIn(index);
            PacketStatus status = decoder.Add(index, coded[index]);
            oldest = Math.Max(oldest, step - window);
            newest = Math.Max(newest, step);
            int rank = rows.Length;
            rows = step < oldest ? rows : [.. rows, Array.ConvertAll(responses, response => response[index])];
            List<int> pivots = RowEchelon.Reduce(code.Ring, rows, Enumerable.Range(0, count));
            rows = rows[..pivots.Count];
            Assert.Equal(step < oldest ? PacketStatus.Late : rows.Length > rank ? PacketStatus.Accepted : PacketStatus.Redundant, status);
            Assert.Equal(Settle(Enumerable.Range(0, (int)Math.Min(count, oldest * code.Inputs))), decoder.ReadLost());
            Assert.Equal(Settle(pivots.Where((_, row) => rows[row].Count(factor => factor != 0) == 1)), decoder.ReadAll(sources));
        }
        decoder.Flush();
        Assert.Equal(Settle(Enumerable.Range(0, hasTail ? count : (int)(newest + 1) * code.Inputs)), decoder.ReadLost());

        List<long> Settle(IEnumerable<int> indices) => [.. indices.Select(index => (long)index).Where(settled.Add)];
    }
}
