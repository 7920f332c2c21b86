namespace ConvCodes.Algebra;

/// <summary>The primitive central idempotents of a group ring, as coefficient lists, in the order that <c>e1</c>, <c>e2</c>, … name.</summary>
internal static class CentralIdempotents
{
    public static IReadOnlyList<int[]> Of(FiniteRing field, FiniteGroup group)
    {
        if (group.Factors.All(factor => factor.Kind == 'C' && (field.Size - 1) % factor.Order == 0))
            return Fourier(field, group);

        // The trivial one is the only one whose coefficients do not sum to zero.
        return [.. Split(field, group)
            .OrderBy(e => e.Aggregate(0, field.Sum) == 0)
            .ThenBy(e => RowEchelon.Reduce(field, Translates(group, e), Enumerable.Range(0, group.Order)).Count)
            .ThenBy(e => e, Comparer<int[]>.Create(Integers.Compare))];
    }

    private static int[][] Fourier(FiniteRing field, FiniteGroup group)
    {
        int primitive = ConwayPolynomials.PrimitiveElement(field), scale = field.Reciprocal(group.Order % field.Characteristic);
        int[][] coordinates = [.. Enumerable.Range(0, group.Order).Select(group.Coordinates)];
        return Array.ConvertAll(coordinates, character => Array.ConvertAll(coordinates, element => field.Product(scale, field.Pow(primitive,
            group.Factors.Select((factor, i) => (long)(field.Size - 1) / factor.Order * character[i] * element[i]).Sum()))));
    }

    // As in Berlekamp's factoring: the central x with x^q = x are the combinations of the idempotents, and random ones tell them
    // apart. The result is sorted afterwards, so it does not depend on the draws.
    private static List<int[]> Split(FiniteRing field, FiniteGroup group)
    {
        var centre = new Centre(field, group);
        List<int[]> fixedPoints = centre.FrobeniusFixedPoints(), idempotents = [centre.One];
        var random = new SplitMix(0);
        while (idempotents.Count < fixedPoints.Count)
        {
            int[] x = new int[centre.Dimension];
            foreach (int[] basis in fixedPoints)
                field.MultiplyAdd(random.Next(field.Size), basis, x);
            int[] divider = centre.Divider(x);
            idempotents = [.. idempotents.SelectMany(e =>
            {
                int[] inside = centre.Multiply(e, divider);
                return new[] { inside, [.. e.Zip(inside, field.Difference)] };
            }).Where(e => e.Any(c => c != 0))];
        }
        return [.. idempotents.Select(centre.Expand)];
    }

    private static int[][] Translates(FiniteGroup group, int[] element) =>
        [.. Enumerable.Range(0, group.Order).Select(g => Enumerable.Range(0, group.Order).Select(h => element[group.Multiply(g, h)]).ToArray())];

    /// <summary>The centre of the group ring, on the basis of class sums.</summary>
    private sealed class Centre
    {
        private readonly FiniteRing _field;
        private readonly FiniteGroup _group;
        private readonly int[] _classOf;
        private readonly List<int> _representatives = [];

        public Centre(FiniteRing field, FiniteGroup group)
        {
            (_field, _group, _classOf) = (field, group, new int[group.Order]);
            for (int g = 0; g < group.Order; g++)
            {
                int least = Enumerable.Range(0, group.Order).Min(h => group.Multiply(group.Multiply(h, g), group.Inverse(h)));
                if (least == g)
                    _representatives.Add(g);
                _classOf[g] = _representatives.IndexOf(least);
            }
        }

        public int Dimension => _representatives.Count;

        public int[] One => ClassSum(0);

        public int[] Expand(int[] x) => Array.ConvertAll(_classOf, c => x[c]);

        public int[] Multiply(int[] x, int[] y)
        {
            int[] product = new int[Dimension];
            for (int g = 0; g < _group.Order; g++)
            {
                int factor = x[_classOf[g]];
                for (int c = 0; c < Dimension && factor != 0; c++)
                    product[c] = _field.Sum(product[c], _field.Product(factor, y[_classOf[_group.Multiply(_group.Inverse(g), _representatives[c])]]));
            }
            return product;
        }

        public List<int[]> FrobeniusFixedPoints()
        {
            int[][] rows = [.. Enumerable.Range(0, Dimension).Select(ClassSum).Select(x => Pow(x, _field.Size).Zip(x, _field.Difference).Concat(x).ToArray())];
            int rank = RowEchelon.Reduce(_field, rows, Enumerable.Range(0, Dimension)).Count;
            return [.. rows.Skip(rank).Select(row => row.Skip(Dimension).ToArray())];
        }

        /// <summary>An idempotent that holds about half of the primitive ones, for a random fixed point x.</summary>
        public int[] Divider(int[] x)
        {
            if (_field.Characteristic != 2)
            {
                int[] sign = Pow(x, (_field.Size - 1) / 2);
                return [.. Multiply(sign, sign).Zip(sign, (a, b) => _field.Product(_field.Sum(a, b), _field.Reciprocal(2)))];
            }
            int[] trace = new int[Dimension];
            for (int power = 1; power < _field.Size; power *= 2, x = Multiply(x, x))
                _field.MultiplyAdd(1, x, trace);
            return trace;
        }

        private int[] ClassSum(int index) => [.. Enumerable.Range(0, Dimension).Select(c => c == index ? 1 : 0)];

        private int[] Pow(int[] x, int exponent)
        {
            int[] result = One;
            for (; exponent > 0; exponent /= 2, x = Multiply(x, x))
            {
                if (exponent % 2 == 1)
                    result = Multiply(x, result);
            }
            return result;
        }
    }
}
