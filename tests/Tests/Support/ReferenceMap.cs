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
                Add(ref costs[i][bits[i]], cost);
        }
        return [.. costs.Select(pair => pair[1] - pair[0])];
    }

    /// <summary>The same from a trellis that is all kept; with tail-biting, from one for each start.</summary>
    public double[] ByRecursions(int length, Termination termination)
    {
        Branch[] branches = Branches();
        int k = code.Inputs, states = branches.Length >> k, steps = length / k + (termination == Termination.Zero ? code.Memory : 0), sent = 0;

        // For each step, where a branch's bits stand among the results; −1 for those that are no part of the message, or are not sent.
        int[][] places = [.. Enumerable.Range(0, steps).Select(t => Enumerable.Range(0, k + code.Outputs).Select(i =>
            i < k ? (t * k < length ? t * k + i : -1) : code.Puncturing?.IsSent(i - k, t) == false ? -1 : length + sent++).ToArray())];
        float[] ratios = [.. priors.Length == 0 ? new float[length] : priors, .. llrs];
        double[][] gammas = [.. places.Select((place, t) => Array.ConvertAll(branches, branch =>
            t * k >= length && !branch.IsTail ? Never : place.Select((at, i) => at < 0 ? 0 : Cost(ratios[at], branch.Bits[i])).Sum()))];

        double[][] costs = Unknown(ratios.Length);
        for (int start = 0; start < (termination == Termination.TailBiting ? states : 1); start++)
        {
            double[][] alphas = Unknown(steps + 1, states), betas = Unknown(steps + 1, states);
            alphas[0][start] = betas[steps][start] = 0;
            if (termination == Termination.Truncated)
                Array.Clear(betas[steps]);
            for (int t = 0; t < steps; t++)
            {
                for (int b = 0; b < branches.Length; b++)
                    Add(ref alphas[t + 1][branches[b].To], alphas[t][branches[b].From] + gammas[t][b]);
            }
            for (int t = steps - 1; t >= 0; t--)
            {
                for (int b = 0; b < branches.Length; b++)
                {
                    (int from, int to, int[] bits, _) = branches[b];
                    Add(ref betas[t][from], gammas[t][b] + betas[t + 1][to]);
                    for (int i = 0; i < bits.Length; i++)
                    {
                        if (places[t][i] >= 0)
                            Add(ref costs[places[t][i]][bits[i]], alphas[t][from] + gammas[t][b] + betas[t + 1][to]);
                    }
                }
            }
        }
        return [.. costs.Select(pair => pair[1] - pair[0])];
    }

    /// <summary>A state is the registers end to end, each with its newest bit lowest. Bit d of a window is a register's input of d steps ago.</summary>
    private Branch[] Branches()
    {
        int[] rows = [.. Enumerable.Range(0, code.Inputs)], outputs = [.. Enumerable.Range(0, code.Outputs)];
        int[] degrees = [.. rows.Select(i => Math.Max(code.Denominators[i].Degree, outputs.Max(j => code.Numerators[i, j].Degree)))];
        int Tapped(Polynomial taps, int window) => Enumerable.Range(0, taps.Degree + 1).Sum(d => taps[d] & (window >> d)) & 1;
        int Held(int bits, int row) => bits & ((1 << degrees[row]) - 1);
        return [.. from state in Enumerable.Range(0, 1 << degrees.Sum())
                   from inputs in Enumerable.Range(0, 1 << code.Inputs)
                   let windows = rows.Select(i => 2 * Held(state >> degrees[..i].Sum(), i) + ((inputs >> i) & 1)).ToArray()
                   let sent = outputs.Select(j => (rows.Sum(i => Tapped(code.Numerators[i, j], windows[i])) + (code.InvertedOutputs.Contains(j) ? 1 : 0)) & 1)
                   select new Branch(state, rows.Sum(i => Held(windows[i], i) << degrees[..i].Sum()),
                       [.. rows.Select(i => Tapped(code.Denominators[i], windows[i])), .. sent], inputs == 0)];
    }

    private static double[][] Unknown(int rows, int size = 2) => [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Repeat(Never, size).ToArray())];

    private static double Cost(double ratio, int bit) => Math.Max(0, bit == 0 ? -ratio : ratio);

    private void Add(ref double sum, double cost) => sum = algorithm == MapAlgorithm.MaxLog || !(Math.Abs(sum - cost) < 40)
        ? Math.Min(sum, cost)
        : Math.Min(sum, cost) - Math.Log(1 + Math.Exp(-Math.Abs(sum - cost)));

    /// <summary>Its bits are the message's and then the outputs'.</summary>
    private sealed record Branch(int From, int To, int[] Bits, bool IsTail);
}
