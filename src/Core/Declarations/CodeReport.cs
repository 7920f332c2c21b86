using System.Numerics;

namespace ConvCodes.Declarations;

/// <summary>
/// The questions that go beyond what a build asks of a declaration. Each has a budget of its own, and its answer is null where it does
/// not apply or the budget runs out.
/// </summary>
internal sealed class CodeReport(Declaration declaration, ConvolutionalCode code, Resolution resolution, CodeFacts facts)
{
    public bool? IsDelayFree => Ask<bool?>(budget => Structure.IsDelayFree(code, budget));

    public bool? IsBasic => Ask<bool?>(budget => Structure.IsBasic(code, budget));

    public bool? IsReduced => Ask<bool?>(budget => Structure.IsReduced(code, budget));

    public bool? IsMinimal => Ask<bool?>(budget => Structure.IsMinimal(code, budget));

    public bool? IsMinimalBasic => Ask<bool?>(budget => Structure.IsMinimalBasic(code, budget));

    public CodeBounds? Bounds => field ??= Ask(budget => new CodeBounds(code, budget));

    /// <summary>Null too for a catastrophic encoder that meets the bound, on which authors disagree.</summary>
    public bool? IsMds => Bounds?.Singleton is not { } bound ? null
        : facts.Distance.UpperBound < bound ? false
        : facts.Distance.IsExact && !facts.IsCatastrophic ? true
        : null;

    public int? BlockDistance => Ask<int?>(budget => Analysis.BlockDistance.Of(code, budget));

    public int? BlockCodeDistance => Block is { } block ? Ask<int?>(budget => block.MinimumDistance(budget)) : null;

    public int? ImageDistance => Block is { Ring: SplitRing } block ? Ask<int?>(budget => block.GetImage().MinimumDistance(budget)) : null;

    public IReadOnlyList<int>? PParameters => Block is { Ring.Components: [{ Depth: > 1 }] } block ? block.GetStandardForm().Parameters : null;

    /// <summary>That of the unit's inverse, for a code that comes from one.</summary>
    public PolynomialMatrix? ControlMatrix =>
        (resolution.Unit is { } unit ? unit.ControlMatrix : Ask(budget => Equivalents.Orthogonal(code.Numerators, budget)
            .Transpose())) is { Columns: > 0 } matrix ? matrix : null;

    public BigInteger? MinimalStates => Ask(budget => Judgements.LeastStates(code, budget));

    private BlockCode? Block => (resolution.BlockGenerator ?? (code.Memory == 0 ? code.Numerators : null)) is { } rows ? new(rows) : null;

    private T? Ask<T>(Func<WorkBudget, T> question)
    {
        try
        {
            return question(declaration.NewBudget(default));
        }
        catch (BudgetExceededException)
        {
            return default;
        }
    }
}
