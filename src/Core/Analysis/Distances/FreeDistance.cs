namespace ConvCodes.Analysis;

/// <summary>
/// The free distance over polynomial inputs, after puncturing. Multiplying a word by a power of p, or by an idempotent, never adds
/// to its support, so a lightest word lies in a code over one of the ring's residue fields.
/// </summary>
internal static class FreeDistance
{
    /// <summary>Bounds that meet unless <paramref name="searching"/> runs out, or <paramref name="threshold"/> is settled first.</summary>
    public static FreeDistanceResult Find(ConvolutionalCode code, WorkBudget preparing, WorkBudget searching, int? threshold = null)
    {
        List<Part> parts = [.. code.Ring.Components.Select(component => Prepare(code, component, preparing))];
        parts.ForEach(part => part.Search.RunWithinBudget(threshold, searching));
        Part best = parts.OrderBy(part => part.Search.Upper).First();
        return new(parts.Min(part => part.Search.Lower), best.Search.Upper, Witness(code, best, preparing));
    }

    /// <summary>The distance itself; a search that cannot finish throws.</summary>
    public static FreeDistanceResult Prove(ConvolutionalCode code, WorkBudget budget) => Find(code, budget, budget).OrThrow("free distance");

    public static bool IsAtLeast(ConvolutionalCode code, int distance, WorkBudget budget)
    {
        FreeDistanceResult result = Find(code, budget, budget, distance);
        return result.LowerBound >= distance || (result.UpperBound < distance ? false : throw new BudgetExceededException());
    }

    private static Part Prepare(ConvolutionalCode code, LocalComponent component, WorkBudget budget)
    {
        PolynomialMatrix words, results;
        PuncturePattern pattern = PuncturePattern.None(code.Sent.Columns);
        if (code.IsPEncoder)
        {
            results = words = PBasis.Torsion(code.Sent, budget);
        }
        else if (code.HasFeedback)
        {
            // A finite word may leave the registers cycling, so the search is on the finite pairs of message and word.
            PolynomialMatrix pairs = Equivalents.Behaviour(component.Residue(code.Sent), component.Residue(code.Feedback.Blocked(code.Pattern.Period)), budget);
            (words, results) = (pairs.SliceColumns(0, code.Sent.Columns), pairs.SliceColumns(code.Sent.Columns, pairs.Rows));
        }
        else if (component.Field.Size > FieldSearch.LargeField)
        {
            // Ranks know no puncturing, so a period is one step.
            (words, results) = (component.Residue(code.Sent), PolynomialMatrix.Identity(component.Field, code.Sent.Rows));
        }
        else
        {
            (words, results, pattern) = (component.Residue(code.Numerators), PolynomialMatrix.Identity(component.Field, code.Inputs), code.Pattern);
        }
        if (!Structure.IsReduced(words))
        {
            var span = PolynomialModule.Of(words, results, budget);
            (words, results) = (span.Basis, span.BasisTags);
        }
        return new(component, new FieldSearch(words, pattern), results);
    }

    private static PolynomialMatrix Witness(ConvolutionalCode code, Part part, WorkBudget budget)
    {
        int[] symbols = Polynomial.Interleave(part.Component.FromResidue(part.Search.InputRow * part.Results, code.Ring).Row(0));
        if (code.IsPEncoder)
            symbols = new MessageSolver(code, budget).Solve(symbols, budget)!;
        return LightestWordSearch.AsRow(code.Ring, symbols, code.Inputs);
    }

    /// <param name="Component">The factor of the ring.</param>
    /// <param name="Search">The search over its residue field.</param>
    /// <param name="Results">Maps the search's input to the code's message; for a p-encoder, to its codeword.</param>
    private sealed record Part(LocalComponent Component, LightestWordSearch Search, PolynomialMatrix Results);
}
