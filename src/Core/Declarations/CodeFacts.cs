namespace ConvCodes.Declarations;

/// <summary>What the build proves about a resolved code, and the problems that this raises.</summary>
/// <param name="Degree">The degree.</param>
/// <param name="IsCatastrophic">After puncturing.</param>
/// <param name="Distance">The free distance after puncturing, or its proven range.</param>
internal sealed record CodeFacts(int Degree, bool IsCatastrophic, FreeDistanceResult Distance)
{
    /// <summary>The facts, or null with an error if even the structure is past the budget.</summary>
    public static CodeFacts? Establish(Declaration declaration, Resolution resolution, List<Problem> problems, CancellationToken cancellation)
    {
        ConvolutionalCode code = resolution.Code!;
        int source = resolution.Source!.Index;
        try
        {
            WorkBudget budget = declaration.NewBudget(cancellation);
            var facts = new CodeFacts(Structure.Degree(code, budget), Catastrophe.Exists(code, budget),
                FreeDistance.Find(code, budget, declaration.NewBudget(cancellation)));
            if (!facts.Distance.IsExact)
                problems.Add(new(Fault.Budget,
                    $"The analysis budget ran out. The free distance is proven to be from {facts.Distance}, so there is no FreeDistance constant. "
                    + declaration.BudgetAdvice, source));
            if (!Trellis.Fits(code.Plan))
                problems.Add(new(Fault.NoDecoder, DecoderAdvice.For(code), source));
            if (declaration.Find("Require") is { } require)
                problems.AddRange(new Requirements(declaration, code, facts, cancellation).Check(require));
            return facts;
        }
        catch (BudgetExceededException)
        {
            problems.Add(new(Fault.Limit, $"The budget ran out while the encoder's structure was being worked out. {declaration.BudgetAdvice}", source));
            return null;
        }
    }
}
