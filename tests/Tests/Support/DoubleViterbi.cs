namespace ConvCodes.Tests.Support;

/// <summary>A textbook Viterbi decoder in double precision, for a binary shift register without feedback and a frame with a zero tail.</summary>
internal static class DoubleViterbi
{
    public static byte[] Decode(ConvolutionalCode code, float[] samples, int length)
    {
        (int memory, int steps, int states) = (code.Memory, 8 * length + code.Memory, 1 << code.Memory);

        // Bit d of a window is the input of d steps ago.
        int[] labels = [.. Enumerable.Range(0, 2 * states).Select(window => Enumerable.Range(0, code.Outputs)
            .Sum(j => Enumerable.Range(0, memory + 1).Sum(d => code.Numerators[0, j][d] & (window >> d)) % 2 << j))];
        double[] metrics = [0, .. Enumerable.Repeat(double.PositiveInfinity, states - 1)], next = new double[states];
        bool[] dropped = new bool[steps * states];
        for (int t = 0, place = 0; t < steps; t++, (metrics, next) = (next, metrics))
        {
            double[] costs = new double[1 << code.Outputs];
            for (int j = 0; j < code.Outputs; j++)
            {
                double value = code.Puncturing?.IsSent(j, t) ?? true ? samples[place++] : 0;
                for (int label = 0; label < costs.Length && !double.IsNaN(value); label++)
                    costs[label] += Math.Max(0, (label >> j & 1) == 1 ? value : -value);
            }
            for (int state = 0; state < states; state++)
            {
                double zero = metrics[state >> 1] + costs[labels[state]], one = metrics[(state + states) >> 1] + costs[labels[state + states]];
                dropped[t * states + state] = one < zero;
                next[state] = one < zero ? one : zero;
            }
        }
        int[] bits = new int[steps];
        for (int t = steps - 1, state = 0; t >= 0; t--)
        {
            bits[t] = state & 1;
            state = (state + (dropped[t * states + state] ? states : 0)) >> 1;
        }
        return Reference.Pack(bits[..(8 * length)]);
    }
}
