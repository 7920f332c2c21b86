using System.Numerics;

namespace ConvCodes.Decoders;

/// <summary>With feedback a decoder finds the registers' inputs, and the message is those times the feedback polynomials.</summary>
internal static class RegisterInputs
{
    /// <summary>Turns whole steps into the message, in place. Before a cyclic frame comes its own end, and before any other, zeros.</summary>
    public static void ToMessage<T>(CodePlan plan, Span<T> symbols, bool isCyclic) where T : unmanaged, IBinaryInteger<T>
    {
        if (!plan.HasFeedback || symbols.IsEmpty)
            return;
        int k = plan.Inputs;
        Span<T> before = stackalloc T[k * plan.Memory];
        for (int back = 1; back <= before.Length; back++)
            before[^back] = isCyclic ? symbols[Integers.Modulo(-back, symbols.Length)] : T.Zero;
        for (int index = symbols.Length - 1; index >= 0; index--)
        {
            int row = index % k, sum = 0;
            for (int delay = 0, from = index; delay <= plan.RowDegrees[row]; delay++, from -= k)
            {
                int input = int.CreateTruncating(from >= 0 ? symbols[from] : before[before.Length + from]);
                sum = plan.Ring.Sum(sum, plan.Ring.Product(plan.FeedbackTap(row, delay), input));
            }
            symbols[index] = T.CreateTruncating(sum);
        }
    }
}
