namespace ConvCodes.Encoders;

/// <summary>
/// Where an encoder with feedback must start to end in the same state after a given number of steps. From the start x it ends in
/// z + x·A^L, where z is its end from zero, so x = z·(I − A^L)⁻¹.
/// </summary>
internal sealed class CyclicStart
{
    private readonly FiniteRing _ring;
    private readonly int[][][] _inverses;

    /// <exception cref="ArgumentException">No such start exists for some message of this length.</exception>
    public CyclicStart(ConvolutionalCode code, long steps)
    {
        (_ring, Steps) = (code.Ring, steps);
        int memory = code.Memory;
        _inverses = [.. code.Denominators.Select(feedback =>
        {
            // With the history as the coefficients of 1, x, x², …, the symbol t steps on is x^t modulo the reciprocal polynomial.
            Polynomial reciprocal = feedback.Reverse(memory), advanced = Polynomial.Monomial(_ring, 1, 1).PowModulo(steps, reciprocal);
            Polynomial[] columns = [.. Enumerable.Range(0, memory).Select(j => Polynomial.Monomial(_ring, 1, j) - advanced.Shift(j).Remainder(reciprocal))];
            var matrix = new PolynomialMatrix(_ring, memory, memory, (i, j) => Polynomial.Constant(_ring, columns[j][i]));
            return LocalComponent.Solve(matrix, local => PolynomialModule.Tracked(local, WorkBudget.Unlimited())
                .Express(PolynomialMatrix.Identity(local.Ring, memory)))?.Block(0)
                ?? throw new ArgumentException(Invariant(
                    $"A frame of {steps} steps cannot be tail-biting: the feedback {feedback} shares a factor with D^{steps} − 1, so no start state returns to itself. Use another length or termination."));
        })];
    }

    public long Steps { get; }

    /// <summary>Replaces the last symbols of a run from zero, in time order, by the history to start from.</summary>
    public void Solve(Span<int> symbols)
    {
        int inputs = _inverses.Length, memory = symbols.Length / inputs;
        Span<int> start = stackalloc int[memory];
        for (int row = 0; row < inputs; row++)
        {
            start.Clear();
            for (int i = 0; i < memory; i++)
                _ring.MultiplyAdd(symbols[i * inputs + row], _inverses[row][i], start);
            for (int i = 0; i < memory; i++)
                symbols[i * inputs + row] = start[i];
        }
    }
}
