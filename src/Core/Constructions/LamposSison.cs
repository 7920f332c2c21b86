namespace ConvCodes.Constructions;

/// <summary>Binary convolutional codes from block codes over F_q+vF_q, q = 2^r.</summary>
internal static class LamposSison
{
    public static ConstructionKind DefaultFor(RationalMatrix matrix) =>
        !Applies(matrix) ? ConstructionKind.None : matrix.Numerators.Ring.Size == 4 ? ConstructionKind.Direct : ConstructionKind.Image;

    public static RationalMatrix Construct(RationalMatrix matrix, ConstructionKind kind)
    {
        PolynomialMatrix block = matrix.Numerators;
        if (kind is not (ConstructionKind.None or ConstructionKind.Direct or ConstructionKind.Image))
            throw new InvalidCodeException(Fault.Argument, Invariant($"{(int)kind} is no member of ConstructionKind."));
        if (kind == ConstructionKind.None)
            return matrix;
        if (!Applies(matrix))
        {
            throw new InvalidCodeException(Fault.Conflict,
                $"ConstructionKind.{kind} needs a matrix without D over F_q+vF_q with q a power of 2; "
                + $"this one is over {block.Ring}{(block.Degree > 0 ? " and has D" : "")}.");
        }
        if (kind == ConstructionKind.Direct && block.Ring.Size != 4)
            throw new InvalidCodeException(Fault.Conflict, $"ConstructionKind.Direct needs the ring F2+vF2; over {block.Ring} use ConstructionKind.Image.");

        // Both constructions read a symbol's binary digits as the coefficients of 1, D, D², …
        PolynomialMatrix symbols = kind == ConstructionKind.Direct ? block : new BlockCode(block).GetImage().Generator;
        return RationalMatrix.Of(new(FiniteRing.F2, symbols.Rows, symbols.Columns,
            (i, j) => Polynomial.Own(FiniteRing.F2, Integers.Digits(symbols[i, j][0], 2, 8))));
    }

    private static bool Applies(RationalMatrix matrix) => matrix is { IsPolynomial: true, Numerators: { Degree: <= 0, Ring: SplitRing { Characteristic: 2 } } };
}
