namespace ConvCodes.Constructions;

/// <summary>
/// Systematic encoders [I | P(D)] whose column distances are the greatest possible up to their memory. That holds exactly when the block
/// Toeplitz matrix of P_0 … P_m is superregular: every minor that its shape does not force to be zero is not zero.
/// </summary>
internal static class SuperregularCodes
{
    // Part of the rule, so that no budget can change which matrix a declaration means.
    private const long SearchWork = 1 << 25;

    // Less than the rule's, so that a field which is advised is sure to work.
    private const long AdviceWork = 1 << 22;

    public static ConvolutionalCode Construct(FiniteRing field, int k, int n, int memory, WorkBudget budget)
    {
        ConvolutionalCode.CheckSize(k, n, memory);
        if (n <= k)
            throw new InvalidCodeException(Fault.Argument,
                Invariant($"A superregular encoder needs more outputs than inputs; received {k} inputs and {n} outputs."));
        if (!field.IsField)
            throw new InvalidCodeException(Fault.Conflict,
                $"A superregular encoder is taken over a field, and {field} is none. {FieldAdvice(2, k, n, memory, budget)}");

        if (Parities(field, k, n, memory, SearchWork, budget, out bool noneExists) is not { } parities)
        {
            string wanted = Invariant($"superregular encoder with {Quoting.Count(k, "input")}, {n} outputs and memory {memory} over {field}");
            string advice = FieldAdvice(field.Size, k, n, memory, budget);
            throw noneExists ? new InvalidCodeException(Fault.NoSuchCode, $"There is no {wanted}. {advice}")
                : new InvalidCodeException(Fault.Limit, $"The search finds no {wanted}, though one may exist. {advice}");
        }
        Polynomial Entry(int row, int output) => output < k
            ? Polynomial.Constant(field, row == output ? 1 : 0)
            : new(field, [.. Enumerable.Range(0, memory + 1).Select(delay => parities[(delay * k + row) * (n - k) + output - k])]);
        return ConvolutionalCode.Create(new PolynomialMatrix(field, k, n, Entry), budget);
    }

    /// <summary>The entries of P_0 … P_m, row by row; null if the rule finds none.</summary>
    private static int[]? Parities(FiniteRing field, int k, int n, int memory, long work, WorkBudget budget, out bool noneExists)
    {
        noneExists = false;

        // Every minor of a Cauchy matrix is a Cauchy determinant, which is a quotient of differences of distinct points.
        if (memory == 0 && n <= field.Size)
            return [.. Enumerable.Range(0, k * (n - k)).Select(i => field.Reciprocal(field.Difference(i / (n - k), k + i % (n - k))))];
        var search = new SuperregularSearch(field, k, n - k, memory, work, budget);
        int[]? parities = search.Run();
        noneExists = parities is null && !search.IsSpent;
        return parities;
    }

    /// <summary>Names a larger field of characteristic 2 where the rule succeeds, and says whether that of packets is one.</summary>
    private static string FieldAdvice(int size, int k, int n, int memory, WorkBudget budget)
    {
        const int PacketField = 256;
        bool Works(int q) => Parities(FiniteRing.Parse(Invariant($"GF({q})")), k, n, memory, AdviceWork, budget, out _) is not null;
        for (int q = 2 << Bits.Log2((ulong)size); q <= Limits.AlphabetSize; q *= 2)
        {
            if (!Works(q))
                continue;
            return q < PacketField && Works(PacketField) ? Invariant($"GF({q}) works, and so does GF({PacketField}), the field for packets.")
                : q <= PacketField ? Invariant($"GF({q}) works.")
                : Invariant($"GF({q}) works; for packets, which need GF({PacketField}), take less memory or fewer outputs.");
        }
        return Invariant($"A short search finds none over larger fields up to GF({Limits.AlphabetSize}) either; take less memory or fewer outputs.");
    }
}
