namespace ConvCodes;

public sealed partial class ConvolutionalCode
{
    /// <summary>The code of all words v with v·Hᵀ = 0, with the encoder that <c>[ParityCheck]</c> chooses.</summary>
    /// <param name="parityCheck">The rows of H(D), in the notation of <c>[Generator]</c>; negative powers are allowed.</param>
    /// <param name="ring">The ring's name, as in <c>[Ring]</c>.</param>
    /// <param name="modulus">An extension field's polynomial; the Conway polynomial if null.</param>
    /// <exception cref="NotationException">The text cannot be read.</exception>
    /// <exception cref="InvalidCodeException">There is no such ring, only zero passes the checks, the code has no encoder, or a limit is passed.</exception>
    public static ConvolutionalCode ParseParityCheck(string parityCheck, string ring = "F2", string? modulus = null) =>
        FromParityCheck(MatrixNotation.ReadParityCheck(Guard.NotNull(parityCheck), FiniteRing.Parse(ring, modulus), WorkBudget.Unlimited()));

    /// <summary>The code of all words v with v·Hᵀ = 0, with the encoder that <c>[ParityCheck]</c> chooses.</summary>
    /// <param name="parityCheck">The rows of H(D).</param>
    /// <param name="cancellationToken">Stops the computation.</param>
    /// <exception cref="InvalidCodeException">Only zero passes the checks, the code has no encoder, or a limit is passed.</exception>
    public static ConvolutionalCode FromParityCheck(PolynomialMatrix parityCheck, CancellationToken cancellationToken = default)
    {
        var budget = WorkBudget.Unlimited(cancellationToken);
        return Create(NullSpace.Encoder(Guard.NotNull(parityCheck), budget), budget);
    }
}
