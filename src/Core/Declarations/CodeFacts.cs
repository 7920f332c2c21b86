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
                    $"The analysis budget ran out. The free distance is proven to be from {facts.Distance}, so there is no FreeDistance constant. {declaration.BudgetAdvice}", source));
            if (!Trellis.Fits(code))
                problems.Add(new(Fault.NoDecoder, Trellis.TooLarge(code) + " The encoder, IsCodeword and TryRecover are generated.", source));
            if (declaration.Find("Require") is { } require)
            {
                problems.AddRange(require.Arguments.Select(argument => (argument.Name, Failure: facts.Check(argument.Name, require, declaration, code, budget)))
                    .Where(check => check.Failure is not null).Select(check => new Problem(Fault.Requirement, check.Failure!, require.Index, check.Name)));
            }
            return facts;
        }
        catch (BudgetExceededException)
        {
            problems.Add(new(Fault.Limit, $"The budget ran out while the encoder's structure was being worked out. {declaration.BudgetAdvice}", source));
            return null;
        }
    }

    private string? Check(string name, DeclaredAttribute require, Declaration declaration, ConvolutionalCode code, WorkBudget budget) => name switch
    {
        "FreeDistance" => CheckDistance(require.Number(name) ?? 0, Invariant($"A free distance of at least {require.Number(name)} is required"), declaration),
        _ when !require.Flag(name) => null,
        "Systematic" when !code.IsSystematic => $"A systematic encoder is required, but {Judgements.WhyNotSystematic(code)}.",
        "MinimalBasic" when !Structure.IsMinimalBasic(code, budget) =>
            $"A minimal-basic encoder is required, but {Judgements.WhyNotMinimalBasic(code, budget)}.",
        "Mds" => new CodeBounds(code, budget).Singleton is not { } bound
            ? $"An MDS code is required, but {code.Ring} has no Singleton bound; fields and Z_{{p^r}} do."
            : CheckDistance(bound, Invariant($"An MDS code, of free distance {bound}, is required"), declaration)
                ?? (IsCatastrophic ? $"An MDS code is required, but the encoder is catastrophic: {Judgements.WhyCatastrophic(code, budget)}." : null),
        _ => null,
    };

    private string? CheckDistance(int least, string demand, Declaration declaration) =>
        Distance.LowerBound >= least ? null
        : Distance.UpperBound < least
            ? Invariant($"{demand}, but the input {Judgements.Show(Distance.Witness.ToString())} gives a codeword of weight {Distance.UpperBound}.")
        : $"{demand}, but it could not be proven: the distance is from {Distance}. {declaration.BudgetAdvice}";
}
