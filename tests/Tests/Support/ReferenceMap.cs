namespace ConvCodes.Tests.Support;

/// <summary>A posteriori ratios in doubles, by their definition and by the textbook's recursions. They share nothing with the decoder.</summary>
internal sealed class ReferenceMap(ConvolutionalCode code, MapAlgorithm algorithm, float[] llrs, float[] priors)
{
    private const double Never = double.PositiveInfinity;

    /// <summary>The message's ratios and then the sent bits', from all messages; null if the frame cannot be tail-biting.</summary>
    public double[] ByEnumeration(int length, Termination termination)
    {
        var reference = new Reference(code);
        double[][] costs = Unknown(length + llrs.Length);
        foreach (int[] message in Reference.AllWords(length, 2))
        {
            if (reference.Encode(message, termination) is not { } sent)
                return null;
            double cost = sent.Select((bit, i) => Cost(llrs[i], bit)).Sum() + priors.Select((prior, i) => Cost(prior, message[i])).Sum();
            int[] bits = [.. message, .. sent];
            for (int i = 0; i < bits.Length; i++)
                costs[i][bits[i]] = Either(costs[i][bits[i]], cost);
        }
        return [.. costs.Select(pair => pair[1] - pair[0])];
    }

    /// <summary>The message's ratios for a code with one input, from a trellis that is all kept; with tail-biting, from one for each start.</summary>
    public double[] ByRecursions(int length, Termination termination)
    {
        int memory = code.Memory, states = 1 << memory, steps = length + (termination == Termination.Zero ? memory : 0);

        // Bit d of a window is the register's input of d steps ago.
        int[] Bits(Polynomial taps) => [.. Enumerable.Range(0, 2 * states).Select(window => Enumerable.Range(0, memory + 1).Sum(d => taps[d] & (window >> d)) & 1)];
        int[] message = Bits(code.Denominators[0]);
        double[][] gammas = [.. Enumerable.Range(0, steps).Select(t => message.Select((bit, window) =>
            t >= length ? ((window & 1) == 0 ? 0 : Never) : priors.Length == 0 ? 0 : Cost(priors[t], bit)).ToArray())];
        int[][] outputs = [.. Enumerable.Range(0, code.Outputs).Select(j => Bits(code.Numerators[0, j]))];
        for (int position = 0, sent = 0; position < steps * code.Outputs; position++)
        {
            (int t, int j) = Math.DivRem(position, code.Outputs);
            if (code.Puncturing?.IsSent(j, t) == false)
                continue;
            double llr = code.InvertedOutputs.Contains(j) ? -llrs[sent++] : llrs[sent++];
            for (int window = 0; window < 2 * states; window++)
                gammas[t][window] += Cost(llr, outputs[j][window]);
        }

        double[][] costs = Unknown(steps);
        for (int start = 0; start < (termination == Termination.TailBiting ? states : 1); start++)
        {
            double[][] alphas = Unknown(steps + 1, states), betas = Unknown(steps + 1, states);
            alphas[0][start] = betas[steps][start] = 0;
            if (termination == Termination.Truncated)
                Array.Clear(betas[steps]);
            for (int t = 0; t < steps; t++)
            {
                for (int window = 0; window < 2 * states; window++)
                    alphas[t + 1][window % states] = Either(alphas[t + 1][window % states], alphas[t][window / 2] + gammas[t][window]);
            }
            for (int t = steps - 1; t >= 0; t--)
            {
                for (int window = 0; window < 2 * states; window++)
                {
                    double onward = gammas[t][window] + betas[t + 1][window % states];
                    betas[t][window / 2] = Either(betas[t][window / 2], onward);
                    costs[t][message[window]] = Either(costs[t][message[window]], alphas[t][window / 2] + onward);
                }
            }
        }
        return [.. costs.Take(length).Select(pair => pair[1] - pair[0])];
    }

    private static double[][] Unknown(int rows, int size = 2) => [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Repeat(Never, size).ToArray())];

    private static double Cost(double ratio, int bit) => Math.Max(0, bit == 0 ? -ratio : ratio);

    private double Either(double left, double right) => algorithm == MapAlgorithm.MaxLog || !(Math.Abs(left - right) < 40)
        ? Math.Min(left, right)
        : Math.Min(left, right) - Math.Log(1 + Math.Exp(-Math.Abs(left - right)));
}
