namespace ConvCodes.Analysis;

/// <summary>Decides whether an endless input can give a finite output, after puncturing. A factor D is only a delay, and harmless.</summary>
internal static class Catastrophe
{
    private const int ShownSymbols = 24;

    public static bool Exists(ConvolutionalCode code, WorkBudget budget) => code.IsPEncoder
        ? HiddenWord(code.Sent, budget) is not null
        : CatastrophicComponent(code.Sent, code.Feedback.Blocked(code.Pattern.Period), budget) is not null;

    /// <summary>Whether the state graph of these independent feed-forward rows has a cycle of weight zero, the zero loop aside.</summary>
    public static bool HasSilentCycle(PolynomialMatrix rows, WorkBudget budget) =>
        CatastrophicComponent(rows, PolynomialMatrix.Identity(rows.Ring, rows.Rows), budget) is not null;

    public static CatastrophicWitness? Witness(ConvolutionalCode code, WorkBudget budget)
    {
        if (code.IsPEncoder)
            return HiddenWord(code.Sent, budget) is { } word ? PEncoderWitness(code, word, budget) : null;
        PolynomialMatrix feedback = code.Feedback.Blocked(code.Pattern.Period);
        if (CatastrophicComponent(code.Sent, feedback, budget) is not { } component)
            return null;
        PolynomialMatrix rows = component.Residue(code.Sent), basic = Equivalents.Basic(rows, budget)!;
        feedback = component.Residue(feedback);
        Polynomial gcd = MinorGcd(rows, budget), factor = gcd.DivRem(MinorGcd(rows.Beside(feedback), budget)).Quotient;
        PolynomialMatrix scaledInputs = PolynomialModule.Tracked(rows, budget).Express(basic.Select(entry => entry * gcd))! * feedback;
        Fraction[] inputs = [.. scaledInputs.AllRows().Select(row => new Fraction(row, gcd).Reduced())];

        int endless = Array.FindIndex(inputs, input => input.Denominator.Weight > 1), delay = inputs[endless].Denominator.Delay;
        PolynomialMatrix numerators = component.FromResidue(PolynomialMatrix.FromRows(rows.Ring, rows.Rows, [inputs[endless].Numerators]), code.Ring);
        Polynomial denominator = inputs[endless].Denominator.Shift(-delay).Map(code.Ring, component.Embed);
        denominator += Polynomial.Constant(code.Ring, code.Ring.Difference(1, denominator[0]));
        string input = code.Pattern.SendsAll ? RationalMatrix.Of(numerators, [denominator]).ToString()
            : FirstSymbols([.. numerators.Row(0).Select(entry => entry.DivideSeries(denominator, ShownSymbols))]);
        return new(Normalised(factor), input, component.FromResidue(basic.SelectRows([endless]), code.Ring).Select(entry => entry.Shift(delay)));
    }

    // G = F⁻¹ · L · B with B basic, so finite outputs have the inputs x · L⁻¹ · F. Those are finite when a power of D puts F's
    // columns into the span of L's.
    private static LocalComponent? CatastrophicComponent(PolynomialMatrix rows, PolynomialMatrix feedback, WorkBudget budget) =>
        rows.Ring.Components.FirstOrDefault(component =>
        {
            var columns = PolynomialModule.Of(component.Residue(rows).Transpose(), budget);
            int degree = columns.Degree;
            return !columns.IsEverything && !columns.Contains(component.Residue(feedback).Transpose().Select(entry => entry.Shift(degree)));
        });

    /// <summary>A finite word of the code that no finite input gives, at any delay. The p-degree bounds the delay that could help.</summary>
    private static PolynomialMatrix? HiddenWord(PolynomialMatrix rows, WorkBudget budget)
    {
        var span = PolynomialModule.Of(rows, budget);
        PolynomialMatrix words = Equivalents.Saturation(rows, budget);
        int degree = span.Degree;
        return Enumerable.Range(0, words.Rows).Select(i => words.SelectRows([i]))
            .FirstOrDefault(word => !span.Contains(word.Select(entry => entry.Shift(degree))));
    }

    private static CatastrophicWitness PEncoderWitness(ConvolutionalCode code, PolynomialMatrix word, WorkBudget budget)
    {
        LocalComponent local = code.Ring.Components[0];
        PolynomialMatrix multipliers = local.Residue(PolynomialModule.LeftKernel(word.Above(code.Sent), budget).SliceColumns(0, 1));
        Polynomial factor = multipliers.AllRows().Select(row => row[0]).Aggregate(Polynomial.Gcd);

        // The r-th power of any lift of the factor takes the word into the span.
        Polynomial lifted = Normalised(factor).Map(code.Ring, x => x), denominator = Enumerable.Repeat(lifted, local.Depth).Aggregate((a, b) => a * b);
        word = word.Select(entry => entry.Shift(factor.Delay * local.Depth));
        Polynomial[] coefficients = PolynomialModule.Tracked(code.Sent, budget).Express(word.Select(entry => entry * denominator))!.Row(0);
        Polynomial[] digits = new MessageSolver(code, budget).ToDigits([.. coefficients.Select(entry => entry.DivideSeries(denominator, ShownSymbols))]);
        return new(Normalised(factor), FirstSymbols(digits), word);
    }

    private static string FirstSymbols(Polynomial[] series) =>
        string.Join(" ", Enumerable.Range(0, series.Length * Math.Max(ShownSymbols / series.Length, 3))
            .Select(i => series[0].Ring.Format(series[i % series.Length][i / series.Length]))) + " …";

    private static Polynomial Normalised(Polynomial factor) => factor.Shift(-factor.Delay).Scale(factor.Ring.Reciprocal(factor[factor.Delay]));

    /// <summary>The greatest common divisor of the full-size minors up to a constant: the determinant of a basis of the columns.</summary>
    private static Polynomial MinorGcd(PolynomialMatrix matrix, WorkBudget budget)
    {
        Polynomial[][] rows = [.. PolynomialModule.Of(matrix.Transpose(), budget).Basis.AllRows()];
        Polynomial determinant = Polynomial.One(matrix.Ring);
        for (int j = 0; j < rows.Length; j++)
        {
            for (int i = j + 1; i < rows.Length; i++)
            {
                while (!rows[i][j].IsZero)
                {
                    Polynomial quotient = rows[j][j].DivRem(rows[i][j]).Quotient;
                    budget.Spend(rows[i].Sum(entry => (entry.Degree + 8L) * (quotient.Degree + 8)));
                    (rows[j], rows[i]) = (rows[i], [.. rows[j].Zip(rows[i], (a, b) => a - b * quotient)]);
                }
            }
            determinant *= rows[j][j];
        }
        return determinant;
    }
}
