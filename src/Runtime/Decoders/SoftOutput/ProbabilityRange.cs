using System.Runtime.Intrinsics;

namespace ConvCodes.Decoders.SoftOutput;

/// <summary>
/// Proves that doubles can hold a frame's probabilities. Weights are rescaled between blocks, and any state is <c>Memory</c> steps from the
/// likeliest. So no product strays from 1 by more than the sizes of the ratios in a block and in that many steps on each side.
/// </summary>
internal static class ProbabilityRange
{
    // The logarithm of the smallest normal double, with a little to spare.
    private const float MostNats = 700;
    private const int PartSteps = 8, HistoryParts = 8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Holds(CodePlan plan, long steps, ReadOnlySpan<float> llrs, ReadOnlySpan<float> priors)
    {
        int window = Layout.BlockSteps + 2 * plan.Memory, parts = Integers.CeilingDivide(window, PartSteps) + 1;

        // The number of paths takes its share of the range too.
        double room = MostNats - Math.Log(2) * (window + 1) * plan.Inputs, total = 0;
        Span<float> sizes = stackalloc float[HistoryParts];
        sizes.Clear();
        for (int part = 0, sent = 0, given = 0; (long)part * PartSteps < steps; part++)
        {
            long end = Math.Min((part + 1L) * PartSteps, steps);
            int sentEnd = (int)plan.Pattern.SentIn(end), givenEnd = (int)Math.Min(end * plan.Inputs, priors.Length);
            float size = Size(llrs[sent..sentEnd], priors[given..givenEnd]);
            total += size - sizes[(part - parts) & (HistoryParts - 1)];
            if (total > room)
                return false;
            sizes[part & (HistoryParts - 1)] = size;
            (sent, given) = (sentEnd, givenEnd);
        }
        return true;
    }

    // Four lanes on every processor, so that all round alike and choose alike.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Size(ReadOnlySpan<float> llrs, ReadOnlySpan<float> priors)
    {
        Vector128<float> sums = Sizes(llrs) + Sizes(priors);
        return sums[0] + sums[1] + (sums[2] + sums[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Sizes(ReadOnlySpan<float> ratios)
    {
        Vector128<float> sums = default;
        foreach (Vector128<float> four in MemoryMarshal.Cast<float, Vector128<float>>(ratios))
            sums += Size(four);
        for (int i = ratios.Length & -Vector128<float>.Count; i < ratios.Length; i++)
            sums += Size(Vector128.CreateScalar(ratios[i]));
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Size(Vector128<float> ratios) => Vector128.Abs(ratios) & Vector128.Equals(ratios, ratios);
}
