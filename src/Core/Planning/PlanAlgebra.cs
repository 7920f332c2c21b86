namespace ConvCodes.Planning;

/// <summary>The two questions about a plan that take algebra. Drivers ask them only about tail-biting frames.</summary>
internal static class PlanAlgebra
{
    public static Polynomial Feedback(CodePlan plan, int row)
    {
        int[] taps = new int[plan.RowDegrees[row] + 1];
        for (int delay = 0; delay < taps.Length; delay++)
            taps[delay] = plan.FeedbackTap(row, delay);
        return Polynomial.Own(plan.Ring, taps);
    }

    /// <summary>Whether the tail-biting frames of so many steps all differ in what is sent.</summary>
    public static bool CyclicFramesDiffer(CodePlan plan, int steps)
    {
        (int k, int n) = (plan.Inputs, plan.Outputs);
        int[] sent = [.. Enumerable.Range(0, steps * n).Where(position => plan.Pattern.IsSent(position % n, position / n))];
        int Tap(int input, int position)
        {
            int sum = 0;
            for (int delay = Integers.Modulo(position / n - input / k, steps); delay <= plan.Memory; delay += steps)
                sum = plan.Ring.Sum(sum, plan.Tap(input % k, position % n, delay));
            return sum;
        }
        var cyclic = new PolynomialMatrix(plan.Ring, steps * k, sent.Length, (input, j) => Polynomial.Constant(plan.Ring, Tap(input, sent[j])));
        return Independence.SurvivesPuncturing(cyclic, isPEncoder: plan.InputAlphabetSize < plan.Ring.Size, WorkBudget.Unlimited());
    }
}
