using System.Numerics;

namespace ConvCodes;

/// <summary>Upper bounds on the free distance of any code with given parameters.</summary>
public static class DistanceBounds
{
    /// <summary>The generalised Singleton bound.</summary>
    /// <param name="inputs">k; over Z_{p^r}, the p-dimension.</param>
    /// <param name="outputs">n.</param>
    /// <param name="degree">δ; over Z_{p^r}, the p-degree.</param>
    /// <param name="depth">r over Z_{p^r}; 1 over a field.</param>
    public static int Singleton(int inputs, int outputs, int degree, int depth = 1)
    {
        Check(inputs, outputs, degree);
        int steps = degree / inputs + 1;
        return checked(outputs * steps) - Integers.CeilingDivide(inputs * steps - degree, Guard.InRange(depth, 1, 16)) + 1;
    }

    /// <summary>Heller's bound: Plotkin's, on the block codes that terminate the code.</summary>
    public static int Heller(int inputs, int outputs, int memory, int fieldSize = 2) => Plotkin(inputs, outputs, memory, outputs, fieldSize);

    /// <summary>Heller's bound for systematic feed-forward encoders, whose tails send only parity.</summary>
    public static int HellerSystematic(int inputs, int outputs, int memory, int fieldSize = 2) =>
        Plotkin(Guard.InRange(inputs, 1, outputs), outputs, memory, outputs - inputs, fieldSize);

    /// <summary>The largest d for which every terminated block code can obey Griesmer's bound.</summary>
    public static int Griesmer(int inputs, int outputs, int memory, int fieldSize = 2)
    {
        Check(Guard.InRange(inputs, 1, outputs), outputs, memory);
        return Griesmer(outputs, memory + 1, steps => inputs * (steps - memory), fieldSize);
    }

    /// <summary>Griesmer's bound from the degree δ: for each i ≥ 0 the code holds a block code of dimension k(m + i) − δ and length n(m + i).</summary>
    /// <param name="inputs">k.</param>
    /// <param name="outputs">n.</param>
    /// <param name="degree">δ, from the memory to k times the memory.</param>
    /// <param name="memory">m, the highest row degree of a reduced encoder.</param>
    /// <param name="fieldSize">q.</param>
    public static int DegreeGriesmer(int inputs, int outputs, int degree, int memory, int fieldSize = 2)
    {
        Check(Guard.InRange(inputs, 1, outputs), outputs, memory);
        Guard.InRange(degree, memory, inputs * memory);
        return Griesmer(outputs, degree < inputs * memory ? memory : memory + 1, steps => (long)inputs * steps - degree, fieldSize);
    }

    /// <summary>Singleton's bound on the block code of the rows of least degree, over a field.</summary>
    internal static int Singleton(int[] rowDegrees, int outputs)
    {
        int least = rowDegrees.Min();
        return outputs * (least + 1) - rowDegrees.Count(degree => degree == least) + 1;
    }

    /// <summary>Griesmer's bound on the words of every length, for reduced rows of these degrees.</summary>
    internal static int Griesmer(int[] rowDegrees, int outputs, int fieldSize) =>
        Griesmer(outputs, rowDegrees.Min() + 1, steps => rowDegrees.Sum(degree => Math.Max(0, steps - degree)), fieldSize);

    // Once the terms of the sum have fallen to 1, a step adds at most n to it and n to the length, so later steps cannot fail.
    private static int Griesmer(int outputs, int leastSteps, Func<int, long> dimension, int fieldSize)
    {
        Guard.InRange(fieldSize, 2, Limits.AlphabetSize);
        int distance = leastSteps * outputs;
        for (int steps = leastSteps; ; steps++)
        {
            (long words, long length) = (dimension(steps), (long)steps * outputs);
            for (int stride = 1 << 30; stride > 0; stride /= 2)
            {
                if (distance > stride && GriesmerLength(words, distance - stride + 1, fieldSize) > length)
                    distance -= stride;
            }
            if (Integers.SaturatingPow(fieldSize, (int)Math.Min(words, 64)) >= distance)
                return distance;
        }
    }

    /// <summary>The least length of a block code: the sum of ⌈d/q^i⌉ for i below the dimension.</summary>
    private static long GriesmerLength(long dimension, int distance, int fieldSize)
    {
        long length = 0;
        for (int term = distance; term > 1 && dimension > 0; term = Integers.CeilingDivide(term, fieldSize), dimension--)
            length += term;
        return length + dimension;
    }

    private static int Plotkin(int inputs, int outputs, int memory, int sentInTail, int fieldSize)
    {
        Check(inputs, outputs, memory);
        Guard.InRange(fieldSize, 2, Limits.AlphabetSize);
        BigInteger best = int.MaxValue;

        // The average weight is at least half the length, which soon passes the best so far.
        for (int steps = 1; (long)memory * sentInTail + (long)steps * outputs < 2 * best; steps++)
        {
            BigInteger words = BigInteger.Pow(fieldSize, inputs * steps);
            best = BigInteger.Min(best, ((long)memory * sentInTail + (long)steps * outputs) * (words - words / fieldSize) / (words - 1));
        }
        return (int)best;
    }

    private static void Check(int inputs, int outputs, int memory)
    {
        Guard.InRange(inputs, 1, short.MaxValue);
        Guard.InRange(outputs, 1, short.MaxValue);
        Guard.InRange(memory, 0, short.MaxValue);
    }
}
