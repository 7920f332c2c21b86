namespace ConvCodes;

/// <summary>The few distributions that error rates need.</summary>
internal static class Statistics
{
    /// <summary>The normal quantile of a two-sided 95 % interval.</summary>
    private const double Z = 1.959964;

    /// <summary>Q(x) for x ≥ 0: by its series near zero, and by Laplace's continued fraction beyond.</summary>
    public static double NormalTail(double x)
    {
        double density = Math.Exp(-x * x / 2) / Math.Sqrt(2 * Math.PI), value = 0;
        if (x < 2.5)
        {
            for ((double term, int n) = (x, 3); term > 1e-17; term *= x * x / n, n += 2)
                value += term;
            return 0.5 - density * value;
        }
        for (int n = 200; n > 0; n--)
            value = n / (x + value);
        return density / (x + value);
    }

    /// <summary>The probability that more than half of so many bits are wrong; a tie counts half.</summary>
    public static double MajorityError(int bits, double probability)
    {
        double sum = 0, logChoices = 0;
        for (int wrong = bits; 2 * wrong >= bits; logChoices += Math.Log((double)wrong / (bits - --wrong)))
            sum += (2 * wrong == bits ? 0.5 : 1) * Math.Exp(logChoices + wrong * Math.Log(probability) + (bits - wrong) * Math.Log(1 - probability));
        return sum;
    }

    /// <summary>Wilson's interval for a proportion out of a number of independent trials.</summary>
    public static ErrorRate Wilson(double rate, double trials)
    {
        double pull = Z * Z / trials, centre = (rate + pull / 2) / (1 + pull), half = Math.Sqrt(pull * rate * (1 - rate) + pull * pull / 4) / (1 + pull);
        return new(rate, Math.Clamp(centre - half, 0, rate), Math.Clamp(centre + half, rate, 1));
    }
}
