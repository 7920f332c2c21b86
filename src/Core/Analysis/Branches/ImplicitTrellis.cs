namespace ConvCodes.Analysis;

/// <summary>The trellis that a search walks, without being stored.</summary>
/// <param name="Rows">The outputs, then any message columns, as functions of the registers' inputs.</param>
/// <param name="Pattern">Which outputs count at each phase.</param>
/// <param name="InputSize">The values that an input takes: p for a p-encoder, else the whole ring.</param>
internal sealed record ImplicitTrellis(PolynomialMatrix Rows, PuncturePattern Pattern, int InputSize)
{
    public WeightKind Weight { get; init; }

    /// <summary>For p-bases of several primes stacked: the values that each row's input takes, at most <see cref="InputSize"/>.</summary>
    public IReadOnlyList<int>? RowInputSizes { get; init; }

    /// <summary>The trellis of these rows, with their own inputs as the message.</summary>
    public static ImplicitTrellis Of(PolynomialMatrix rows, PuncturePattern pattern, int inputSize) =>
        new ImplicitTrellis(rows, pattern, inputSize).WithInputsAsMessage();

    public ImplicitTrellis WithInputsAsMessage() => this with { Rows = Rows.Beside(PolynomialMatrix.Identity(Rows.Ring, Rows.Rows)) };

    /// <summary>The weight of a symbol is the lesser of this, the symbol and its negative.</summary>
    public int HeaviestSymbol => Weight == WeightKind.Lee ? Rows.Ring.Size : 1;

    public static int WeightOf(int symbol, int ringSize, int heaviest) => Math.Min(Math.Min(symbol, ringSize - symbol), heaviest);

    /// <param name="backward">Whether to walk against time.</param>
    /// <param name="projective">Whether multiples of a state may be one node. That holds over fields, where Hamming weights alone matter.</param>
    /// <param name="budget">Charged for every branch.</param>
    public BranchSource Branches(bool backward, bool projective, WorkBudget budget) => Rows.Ring.Size == 2
        ? new BinaryBranchSource(this, backward, budget)
        : new RingBranchSource(this, backward, projective && Rows.Ring.IsField && Weight == WeightKind.Hamming, budget);
}
