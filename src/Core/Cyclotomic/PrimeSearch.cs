namespace ConvCodes.Cyclotomic;

/// <summary>Bounds the free distance of an exact matrix through its images modulo primes.</summary>
/// <remarks>
/// To vanish off a support is a linear condition, so some lightest word has its input in the field of the matrix; over ℝ, a real one.
/// That input can be scaled to be integral at a prime and not zero modulo it. If the rows stay independent there, its word stays
/// nonzero and gains no symbol, so the distance modulo the prime is a lower bound. A word that is found there counts from above only
/// if an exact one lies within its support.
/// </remarks>
internal sealed class PrimeSearch(ExactMatrix generator, ExactText text)
{
    private const int SmallPrimes = 4, LargePrimes = 3;

    private CyclotomicField Field => generator.Field;

    /// <summary>The bounds, which meet unless the work runs out or every prime has a light word of its own.</summary>
    /// <param name="work">What the searches may spend in all. The exact arithmetic is charged to the field.</param>
    public ComplexDistance Run(long work)
    {
        int lightest = Enumerable.Range(0, generator.Rows).OrderBy(generator.Weight).First();
        var best = new ComplexDistance(1, generator.Weight(lightest), string.Join(" ", Enumerable.Range(0, generator.Rows).Select(i => i == lightest ? "1" : "0")));
        int[] primes = [.. Enumerable.Range(1, (Limits.AlphabetSize - 1) / Field.Order).Select(i => i * Field.Order + 1).Where(Integers.IsPrime)];

        // A small prime has a small trellis. A large one seldom has a word of its own, and is searched by supports.
        Narrow(ref best, primes, SmallPrimes, new(work / 2, Field.Budget.Cancellation));
        Narrow(ref best, Enumerable.Reverse(primes), LargePrimes, new(work / 2, Field.Budget.Cancellation));
        return best;
    }

    private void Narrow(ref ComplexDistance best, IEnumerable<int> primes, int tries, WorkBudget budget)
    {
        try
        {
            foreach (int prime in primes)
            {
                if (best.IsExact || tries == 0)
                    return;
                budget.Spend(generator.Rows * generator.Columns * (generator.Degree + 1L) * Field.Modulus.Length);
                if (generator.Residue(prime) is not { } image || PolynomialModule.Of(image, budget).Dimension < image.Rows)
                    continue;
                tries--;
                FreeDistanceResult found = FreeDistance.Find(ConvolutionalCode.Create(image, budget), Field.Budget, budget);
                best = best with { LowerBound = Math.Max(best.LowerBound, found.LowerBound) };
                if (found.UpperBound < best.UpperBound && Lift(found.Witness, image) is { } input && Weight(input) is var weight && weight < best.UpperBound)
                    best = new(best.LowerBound, weight, text.Write(input));
            }
        }
        catch (BudgetExceededException)
        {
            // The bounds so far are proven.
        }
    }

    /// <summary>An exact input, no longer than this one, whose word vanishes wherever this one's does; null if there is none.</summary>
    private ExactMatrix? Lift(PolynomialMatrix input, PolynomialMatrix image)
    {
        (int k, int n, int steps) = (generator.Rows, generator.Columns, input.Degree + 1);
        PolynomialMatrix word = input * image;
        int[] silent = [.. Enumerable.Range(0, n * (steps + generator.Degree)).Where(place => word[0, place % n][place / n] == 0)];

        // A row for each input symbol: which it is, and then what it adds to the silent places. Reduction clears those first.
        int unknowns = k * steps;
        CyclotomicNumber Effect(int symbol, int place) => generator[symbol % k, place % n, place / n - symbol / k];
        ExactMatrix basis = ExactMatrix.Of(Field, unknowns, unknowns + silent.Length, 0,
            (symbol, j, _) => j >= unknowns ? Effect(symbol, silent[j - unknowns]) : j == symbol ? Field.One : Field.Zero).Reduced();
        return Enumerable.Range(unknowns, silent.Length).All(j => basis[0, j, 0].IsZero)
            ? ExactMatrix.Of(Field, 1, k, steps - 1, (_, i, d) => basis[0, d * k + i, 0])
            : null;
    }

    private int Weight(ExactMatrix input)
    {
        (int[] inputs, int[] steps) = ([.. Enumerable.Range(0, generator.Rows)], [.. Enumerable.Range(0, input.Degree + 1)]);
        return ExactMatrix.Of(Field, 1, generator.Columns, input.Degree + generator.Degree, (_, j, d) =>
            inputs.SelectMany(_ => steps, (i, t) => input[0, i, t] * generator[i, j, d - t]).Aggregate((a, b) => a + b)).Weight(0);
    }
}
