using System.Numerics;

namespace ConvCodes.Cyclotomic;

/// <summary>A matrix of polynomials in the exact notation, and rounded.</summary>
/// <param name="Text">Its rows.</param>
/// <param name="Coefficients">By power, row and column.</param>
internal sealed record ComplexMatrix(string Text, Complex[][][] Coefficients);

/// <summary>The filter that undoes an encoder: step t of the message is the sum over d of step t + Lead − d of the frame times Taps[d].</summary>
internal sealed record Recovery(Complex[][][] Taps, int Lead);

/// <summary>Hurley's code of some rows of an element of ℂ[G] or ℝ[G], with all that is proven of it. It keeps none of the exact arithmetic.</summary>
internal sealed class ComplexCode
{
    // The coefficients of the inverse are written into the program.
    private const int MostCoefficients = 1 << 17;

    /// <param name="ring">The element's ring, whose budget bounds the exact arithmetic.</param>
    /// <param name="element">The element.</param>
    /// <param name="rows">The rows of its matrix that encode.</param>
    /// <param name="searchWork">What the search for the distance may spend.</param>
    public ComplexCode(ExactGroupRing ring, ExactElement element, IReadOnlyList<int> rows, long searchWork)
    {
        (Ring, Inputs, Outputs) = (ring.Name, rows.Count, ring.Group.Order);
        UnitCode.CheckRows(rows, Outputs);
        int[] all = [.. Enumerable.Range(0, Outputs)], others = [.. all.Except(rows)];

        // Every row has all the element's coefficients, so one shift makes each of them causal.
        int shift = -Math.Min(0, LowestPower(element));
        ConvolutionalCode.CheckSize(Inputs, Outputs, Memory = HighestPower(element) + shift);
        ExactMatrix generator = Block(ring, element, rows, all, -shift), reduced = generator.Reduced();
        if (reduced.Rows < Inputs)
        {
            throw new InvalidCodeException(Fault.DependentRows, Invariant(
                $"Different messages give the same output: the element is no unit, and these rows of its matrix have rank {reduced.Rows}, not {Inputs}."));
        }
        var text = new ExactText(ring);
        var rounding = new Rounding(ring.Field);
        ComplexMatrix Describe(ExactMatrix matrix) => new(text.Write(matrix), rounding.Of(matrix));
        Generator = Describe(generator);
        if (ring.Invert(element) is { } inverse)
        {
            int lowest = LowestPower(inverse);
            Recovery = new(rounding.Of(Block(ring, inverse, all, rows, lowest)), shift - lowest);
            Control = others.Length == 0 ? null : Describe(Block(ring, inverse, all, others, lowest));
        }
        Degree = reduced.RowDegrees.Sum();
        IsSystematic = Enumerable.Range(0, Inputs).All(input => all.Any(column => Repeats(generator, input, column)));
        IsDelayFree = generator.ConstantTerm().Reduced().Rows == Inputs;

        // The determinant of a basis of the columns is the common factor of the minors. A power of D reverses to a constant.
        IsCatastrophic = !IsUnit && generator.Transpose().Reduced().ReverseRows().Reduced().Degree > 0;
        Distance = new PrimeSearch(generator, text).Run(searchWork);
    }

    public ContinuousRing Ring { get; }

    public int Inputs { get; }

    public int Outputs { get; }

    /// <summary>The degree of every row.</summary>
    public int Memory { get; }

    public int Degree { get; }

    public ComplexMatrix Generator { get; }

    /// <summary>The other columns of the inverse, shifted to start at D⁰; null if there is no inverse, or no column is left.</summary>
    public ComplexMatrix? Control { get; }

    /// <summary>Null if the element is no unit.</summary>
    public Recovery? Recovery { get; }

    public bool IsUnit => Recovery is not null;

    public bool IsSystematic { get; }

    public bool IsCatastrophic { get; }

    public bool IsDelayFree { get; }

    public bool IsBasic => IsDelayFree && !IsCatastrophic;

    public bool IsReduced => Degree == Inputs * Memory;

    public ComplexDistance Distance { get; }

    public int SingletonBound => DistanceBounds.Singleton(Inputs, Outputs, Degree);

    /// <summary>Null if it is not settled, and for a catastrophic encoder that meets the bound.</summary>
    public bool? IsMds => Distance.UpperBound < SingletonBound ? false : Distance.LowerBound == SingletonBound && !IsCatastrophic ? true : null;

    private static int LowestPower(ExactElement element) => element.Terms.Select(term => term.Power).DefaultIfEmpty().Min();

    private static int HighestPower(ExactElement element) => element.Terms.Select(term => term.Power).DefaultIfEmpty().Max();

    private static bool Repeats(ExactMatrix generator, int input, int column) => Enumerable.Range(0, generator.Rows)
        .All(i => generator.Entry(i, column).Select((coefficient, d) => i == input && d == 0 ? coefficient.IsOne : coefficient.IsZero).All(holds => holds));

    /// <summary>Part of the element's matrix, divided by z^lowest. At (i, j) it has the coefficient of g_i⁻¹g_j.</summary>
    private static ExactMatrix Block(ExactGroupRing ring, ExactElement element, IReadOnlyList<int> rows, IReadOnlyList<int> columns, int lowest)
    {
        (FiniteGroup group, int degree) = (ring.Group, HighestPower(element) - lowest);
        Limits.Check((degree + 1L) * rows.Count * columns.Count, MostCoefficients, "The number of coefficients in the encoder or the control matrix");
        Dictionary<(int, int), CyclotomicNumber> terms = element.Terms.ToDictionary(term => (term.Power - lowest, term.Element), term => term.Coefficient);
        return ExactMatrix.Of(ring.Field, rows.Count, columns.Count, degree, (i, j, d) =>
            terms.TryGetValue((d, group.Multiply(group.Inverse(rows[i]), columns[j])), out CyclotomicNumber? coefficient) ? coefficient : ring.Field.Zero);
    }
}
