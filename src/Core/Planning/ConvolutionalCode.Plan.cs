namespace ConvCodes;

public sealed partial class ConvolutionalCode
{
    private CodePlan? _plan;

    /// <summary>This encoder as the drivers see it.</summary>
    internal CodePlan Plan => _plan ??= new(Ring, InputAlphabetSize, _rowDegrees,
        [.. Enumerable.Range(0, Inputs).SelectMany(row => Enumerable.Range(0, Outputs).SelectMany(output => Coefficients(Numerators[row, output], row)))],
        HasFeedback ? [.. Matrix.Denominators.SelectMany(Coefficients)] : [],
        Pattern, [.. InvertedOutputs], DefaultTermination);

    /// <summary>The code whose <see cref="Plan"/> this is.</summary>
    internal static ConvolutionalCode FromPlan(CodePlan plan)
    {
        var numerators = new PolynomialMatrix(plan.Ring, plan.Inputs, plan.Outputs, (row, output) => Polynomial.Own(plan.Ring, plan.Taps(row, output).ToArray()));
        RationalMatrix matrix = plan.HasFeedback
            ? RationalMatrix.Of(numerators, [.. Enumerable.Range(0, plan.Inputs).Select(row => PlanAlgebra.Feedback(plan, row))])
            : RationalMatrix.Of(numerators);
        PBasis? pBasis = plan.InputAlphabetSize == plan.Ring.Size ? null : Independence.Check(matrix, WorkBudget.Unlimited());
        return new(matrix, pBasis, plan.Pattern, plan.InvertedOutputs, plan.DefaultTermination) { _plan = plan };
    }

    private IEnumerable<int> Coefficients(Polynomial polynomial, int row) => Enumerable.Range(0, _rowDegrees[row] + 1).Select(delay => polynomial[delay]);
}
