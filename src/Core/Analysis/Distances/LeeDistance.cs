namespace ConvCodes.Analysis;

/// <summary>
/// The free distance in the Lee weight over Z_m, over polynomial inputs and after puncturing. A multiple of a word may be heavier
/// than the word, so no residue field will do: the search walks the trellis over the whole ring.
/// </summary>
internal static class LeeDistance
{
    public static bool Applies(FiniteRing ring) => ring is ResidueRing;

    public static string NotDefined(FiniteRing ring) => $"the Lee weight is defined over Z_m and prime fields, and {ring} is neither";

    /// <summary>Bounds that meet unless <paramref name="searching"/> runs out, or <paramref name="threshold"/> is settled first.</summary>
    public static FreeDistanceResult Find(ConvolutionalCode code, WorkBudget preparing, WorkBudget searching, int? threshold = null)
    {
        // Modulo 2 and 3 every nonzero symbol is ±1.
        if (code.Ring.Size <= 3)
            return FreeDistance.Find(code, preparing, searching, threshold);
        (ImplicitTrellis words, PolynomialMatrix messages) = code.HasFeedback
            ? FinitePairs(code, preparing)
            : (new(code.Numerators, code.Pattern, code.InputAlphabetSize), PolynomialMatrix.Identity(code.Ring, code.Inputs));
        var search = new TwoSidedSearch(words with { Weight = WeightKind.Lee });
        search.RunWithinBudget(threshold, searching);
        int[] message = Polynomial.Interleave((search.InputRow * messages).Row(0));
        return new(search.Lower, search.Upper, LightestWordSearch.AsRow(code.Ring, message, code.Inputs));
    }

    /// <summary>The distance itself; a search that cannot finish throws.</summary>
    public static FreeDistanceResult Prove(ConvolutionalCode code, WorkBudget budget) => Find(code, budget, budget).OrThrow("Lee distance");

    // A finite word may leave the registers cycling, so the search is on a p-basis of the finite pairs of word and message.
    private static (ImplicitTrellis Words, PolynomialMatrix Messages) FinitePairs(ConvolutionalCode code, WorkBudget budget)
    {
        PolynomialMatrix both = code.Sent.Beside(code.Feedback.Blocked(code.Pattern.Period));
        List<Polynomial[]> rows = [];
        List<int> primes = [];
        foreach (LocalComponent component in code.Ring.Components)
        {
            PolynomialMatrix basis = Equivalents.Saturation(component.Local(both), budget);
            rows.AddRange(basis.Map(code.Ring, component.Embed).AllRows());
            primes.AddRange(Enumerable.Repeat(component.Field.Size, basis.Rows));
        }
        var pairs = PolynomialMatrix.FromRows(code.Ring, both.Columns, rows);
        int sent = code.Sent.Columns;
        return (new(pairs.SliceColumns(0, sent), PuncturePattern.None(sent), primes.Max()) { RowInputSizes = primes }, pairs.SliceColumns(sent, both.Rows));
    }
}
