namespace ConvCodes.Declarations;

/// <summary>All that the generator works out about a declaration: what it means, its facts, and every problem but the analyzers' opinions.</summary>
internal sealed record Assessment(Resolution Resolution, CodeFacts? Facts, IReadOnlyList<Problem> Problems)
{
    private static readonly DeclarationCache<Assessment> Known = new();

    public static Assessment Of(Declaration declaration, CancellationToken cancellation) => Known.GetOrAdd(declaration, () => Make(declaration, cancellation));

    private static Assessment Make(Declaration declaration, CancellationToken cancellation)
    {
        Resolution resolution = Resolver.Resolve(declaration, cancellation);
        List<Problem> problems = [];
        CodeFacts? facts = resolution.Code is null ? null : CodeFacts.Establish(declaration, resolution, problems, cancellation);
        return new(resolution, facts, [.. resolution.Problems, .. problems.Select(declaration.Reword)]);
    }
}
