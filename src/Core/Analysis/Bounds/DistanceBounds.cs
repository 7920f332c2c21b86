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
        int distance = Heller(Guard.InRange(inputs, 1, outputs), outputs, memory, fieldSize);
        while (!Fits(distance))
            distance--;
        return distance;

        // Once the terms have fallen to 1 each step adds k to the sum and n to the length, so later steps cannot fail.
        bool Fits(int d)
        {
            long length = 0;
            for (int steps = 1, term = d; ; steps++)
            {
                for (int i = 0; i < inputs; i++, term = Integers.CeilingDivide(term, fieldSize))
                    length += term;
                if (length > (long)(memory + steps) * outputs || term == 1)
                    return length <= (long)(memory + steps) * outputs;
            }
        }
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
