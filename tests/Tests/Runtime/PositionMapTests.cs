using ConvCodes.Frames;

namespace ConvCodes.Tests.Runtime;

public class PositionMapTests
{
    [Fact]
    public void ValuesGoToTheirPositionsAndTheRestIsErased()
    {
        using GuardedMemory input = new(), output = new();
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            // In order with holes, shuffled nearby, shuffled throughout, and with a long gap.
            int length = random.Next(100, 1500), reach = random.Pick(1, 200, 100_000), gap = random.Pick(0, length / 3);
            int[] positions = [.. Enumerable.Range(gap, length - gap).Where(_ => random.Next(8) > 0).OrderBy(position => position + random.Next(reach))];
            sbyte[] sent = [.. random.Symbols(positions.Length, 256).Select(value => (sbyte)value)], expected = new sbyte[length];
            for (int i = 0; i < sent.Length; i++)
                expected[positions[i]] = sent[i];
            Span<sbyte> spread = output.Holding(Enumerable.Repeat((sbyte)1, length).ToArray(), trial % 2 == 0);
            Assert.True(new PositionMap(positions, length).TrySpread(input.Holding(sent, trial % 2 == 0), spread));
            Assert.True(spread.SequenceEqual(expected), $"Trial {trial}");
        }
    }
}
