using System.Runtime.Intrinsics;

namespace ConvCodes.Decoders.SoftOutput;

/// <summary>
/// Proves that doubles can hold a frame's probabilities. Weights are rescaled between blocks, and any state is <c>Memory</c> steps from the
/// likeliest. So no product strays from 1 by more than the sizes of the ratios in a block and in that many steps on each side.
/// </summary>
internal static unsafe class ProbabilityRange
{
    // The logarithm of the smallest normal double, with a little to spare.
    private const float MostNats = 700;
    private const int CoarseSteps = 24, FineSteps = 8, HistoryParts = 8;

    /// <summary>The sizes are added up in parts of some steps. Long parts are quicker, and short ones fit the window more closely.</summary>
    public static bool Holds(CodePlan plan, long steps, float* llrs, float* priors, long priorCount) =>
        Holds(plan, steps, llrs, priors, priorCount, CoarseSteps) || Holds(plan, steps, llrs, priors, priorCount, FineSteps);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Holds(CodePlan plan, long steps, float* llrs, float* priors, long priorCount, int partSteps)
    {
        int window = Layout.BlockSteps + 2 * plan.Memory, parts = Integers.CeilingDivide(window, partSteps) + 1;
        PuncturePattern pattern = plan.Pattern;
        long outputs = pattern.SendsAll ? plan.Outputs : 0, inputs = plan.Inputs;

        // The number of paths takes its share of the range too.
        double room = MostNats - Math.Log(2) * (window + 1) * inputs, total = 0;
        float* sizes = stackalloc float[HistoryParts];
        new Span<float>(sizes, HistoryParts).Clear();
        for (long part = 0, sent = 0, given = 0; part * partSteps < steps; part++)
        {
            long end = Math.Min((part + 1) * partSteps, steps);
            long sentEnd = outputs > 0 ? end * outputs : pattern.SentIn(end), givenEnd = Math.Min(end * inputs, priorCount);

            // Eight lanes on every processor, added in one order, so that all round alike and choose alike.
            Vector256<float> eight = Sizes(llrs + sent, llrs + sentEnd) + Sizes(priors + given, priors + givenEnd);
            Vector128<float> four = eight.GetLower() + eight.GetUpper(), two = four + Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1));
            float size = two[0] + two[1];
            total += size - sizes[(part - parts) & (HistoryParts - 1)];
            if (total > room)
                return false;
            sizes[part & (HistoryParts - 1)] = size;
            (sent, given) = (sentEnd, givenEnd);
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Sizes(float* ratios, float* end)
    {
        Vector256<float> sums = default;
        for (; ratios + Vector256<float>.Count <= end; ratios += Vector256<float>.Count)
            sums += Size(Vector256.Load(ratios));
        for (; ratios < end; ratios++)
            sums += Size(Vector256.CreateScalar(*ratios));
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Size(Vector256<float> ratios) => Vector256.Abs(ratios) & Vector256.Equals(ratios, ratios);
}
