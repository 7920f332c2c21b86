namespace ConvCodes.Analysis;

/// <summary>
/// Lower bounds on the free distance of independent rows over a field. Each checks its hypotheses on the matrix, whatever made it,
/// and gives 1 where they fail.
/// </summary>
internal static class DistanceTheorems
{
    // Short codes are searched faster than their ends are enumerated.
    private const int LongCode = 32;
    private const long MostEnumeratedSymbols = 1 << 24;

    /// <summary>
    /// A block code [I | A] is MDS if the entries of A are 1/⟨x_i, y_j⟩ for vectors in the plane, of which no two x and no two y are
    /// parallel: by Cauchy's determinant no minor of A vanishes. Every generalised or extended Reed–Solomon code has this form.
    /// </summary>
    public static int Cauchy(PolynomialMatrix rows, WorkBudget budget)
    {
        (FiniteRing field, int k, int n) = (rows.Ring, rows.Rows, rows.Columns);
        if (rows.Degree > 0)
            return 1;
        budget.Spend((long)k * n * (k + 20));
        int[][] systematic = rows.Block(0);
        if (RowEchelon.Reduce(field, systematic, Enumerable.Range(0, k)).Count < k || systematic.Any(row => row.Skip(k).Contains(0)))
            return 1;
        if (k == 1 || n - k <= 1)
            return n - k + 1;
        int[][] inverses = Array.ConvertAll(systematic, row => row.Skip(k).Select(field.Reciprocal).ToArray());
        int Ratio(int a, int b) => field.Product(a, field.Reciprocal(b));
        bool isCauchy = inverses.Select(row => Ratio(row[0], row[1])).Distinct().Count() == k
            && inverses[0].Zip(inverses[1], Ratio).Distinct().Count() == n - k
            && RowEchelon.Reduce(field, inverses, Enumerable.Range(0, n - k)).Count == 2;
        return isCauchy ? n - k + 1 : 1;
    }

    /// <summary>
    /// Read in time order, a word is a polynomial v(x) with D = x^n. Let n divide N = q − 1, and let every row vanish at d − 1 powers
    /// in a row of a primitive element. If x^N − 1, a polynomial in D, divides v and the rows are not catastrophic, the quotient is a word
    /// too; so v = (x^N − 1)^s · v′ for a word v′ that is not zero modulo x^N − 1. That remainder weighs at least d by the BCH bound, and v
    /// has a term in each residue class modulo N in which v′ has one. (Massey, Costello and Justesen, "Polynomial weights and code constructions".)
    /// </summary>
    public static int ReedSolomon(PolynomialMatrix rows, int distance, WorkBudget budget)
    {
        FiniteRing field = rows.Ring;
        if ((field.Size - 1) % rows.Columns != 0 || distance >= field.Size)
            return 1;
        Polynomial[] words = [.. rows.AllRows().Select(row => Polynomial.Own(field, Polynomial.Interleave(row)))];
        bool DividesAll(Polynomial generator) => words.All(word =>
        {
            budget.Spend((long)distance * (Math.Max(0, word.Degree - distance) + 20));
            return word.Remainder(generator).IsZero;
        });

        // Textbooks start the roots at α^0 or at α^1.
        return Enumerable.Range(0, 2).Any(first => DividesAll(ReedSolomonGenerator(field, distance, first))) && !Catastrophe.HasSilentCycle(rows, budget)
            ? distance
            : 1;
    }

    /// <summary>The product of x − α^e over d − 1 exponents from the first, for d below q. Its coefficients follow the q-binomial theorem.</summary>
    public static Polynomial ReedSolomonGenerator(FiniteRing field, int distance, int first)
    {
        int alpha = ConwayPolynomials.PrimitiveElement(field), top = field.Pow(alpha, distance - 1), scale = field.Pow(alpha, first);
        int[] coefficients = new int[distance];
        coefficients[^1] = 1;
        for (int i = distance - 2, power = 1; i >= 0; i--, power = field.Product(power, alpha))
        {
            int ratio = field.Divide(field.Difference(top, power), field.Difference(1, field.Product(power, alpha)));
            coefficients[i] = field.Product(coefficients[i + 1], field.Product(ratio, scale));
        }
        return Polynomial.Own(field, coefficients);
    }

    /// <summary>
    /// A word of one step is made of the constant rows. Any longer word starts with a word of the constant terms and ends with one of the
    /// leading coefficients. That proves Smarandache's codes, whose two ends together weigh n.
    /// </summary>
    public static int TwoEnds(PolynomialMatrix rows, int wanted, WorkBudget budget)
    {
        (int k, int n) = (rows.Rows, rows.Columns);
        if (n < LongCode || (rows.Degree > 0 && 2 * (n - k + 1) < wanted) || Integers.SaturatingPow(rows.Ring.Size, k - 1) > MostEnumeratedSymbols / n)
            return 1;
        int[][] first = rows.Block(0);
        int[] degrees = rows.RowDegrees();
        int oneStep = LeastWeight(rows.Ring, [.. first.Where((_, i) => degrees[i] == 0)], budget);
        return rows.Degree == 0 ? oneStep
            : Math.Min(oneStep, LeastWeight(rows.Ring, first, budget) + LeastWeight(rows.Ring, rows.ReverseRows().Block(0), budget));
    }

    /// <summary>The least weight of the combinations whose first nonzero coefficient is 1: zero for dependent rows.</summary>
    private static int LeastWeight(FiniteRing field, int[][] rows, WorkBudget budget)
    {
        int Least(int[] sum, int next)
        {
            budget.Spend(sum.Length);
            if (next == rows.Length)
                return sum.Length - sum.Count(symbol => symbol == 0);
            return Enumerable.Range(0, field.Size).Min(coefficient =>
            {
                int[] longer = [.. sum];
                field.MultiplyAdd(coefficient, rows[next], longer);
                return Least(longer, next + 1);
            });
        }
        return rows.Select((row, i) => Least(row, i + 1)).DefaultIfEmpty(int.MaxValue).Min();
    }
}
