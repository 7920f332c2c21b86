using System.Numerics;
using System.Text;

namespace ConvCodes.Cyclotomic;

/// <summary>Writes exact matrices in the notation, as in <c>(1+D)/2 (1-iD)/2</c>.</summary>
internal sealed class ExactText(ExactGroupRing ring)
{
    // The text becomes a constant, and an assembly holds 8 million characters of them.
    private const int MostCharacters = 1 << 21;

    // The entries of a group-ring matrix share their numbers.
    private readonly Dictionary<CyclotomicNumber, (BigInteger Factor, int Root)[]> _terms = [];
    private readonly Dictionary<int, (int Sign, string Name)> _names = [];

    public string Write(ExactMatrix matrix)
    {
        var text = new StringBuilder();
        for (int i = 0; i < matrix.Rows; i++)
        {
            for (int j = 0; j < matrix.Columns; j++)
            {
                text.Append(j > 0 ? " " : i > 0 ? "; " : "").Append(Entry([.. matrix.Entry(i, j)]));
                if (text.Length > MostCharacters)
                    throw new InvalidCodeException(Fault.Limit,
                        Invariant($"An exact matrix of this code takes more than {MostCharacters} characters, which is the limit."));
            }
        }
        return text.ToString();
    }

    private static string Sum(IEnumerable<string> terms) => string.Join("+", terms).Replace("+-", "-");

    private static string Product(string factor, string name) => name.Length > 0 && factor is "1" or "-1" ? factor.TrimEnd('1') + name : factor + name;

    private static string Power(string letter, int power) => power == 0 ? "" : power == 1 ? letter : Invariant($"{letter}^{power}");

    private static string Bracketed(string sum) => sum.IndexOfAny(['+', '-'], 1) > 0 ? $"({sum})" : sum;

    private string Entry(CyclotomicNumber[] coefficients)
    {
        BigInteger common = coefficients.Aggregate(BigInteger.One,
            (soFar, next) => soFar / BigInteger.GreatestCommonDivisor(soFar, next.Denominator) * next.Denominator);
        string sum = Sum(coefficients.Select((coefficient, power) => coefficient.IsZero ? ""
            : power == 0 ? Number(coefficient, common) : Product(Bracketed(Number(coefficient, common)), Power("D", power))).Where(term => term.Length > 0));
        return sum.Length == 0 ? "0" : common.IsOne ? sum : Invariant($"{Bracketed(sum)}/{common}");
    }

    private string Number(CyclotomicNumber number, BigInteger multiple)
    {
        if (!_terms.TryGetValue(number, out (BigInteger Factor, int Root)[]? terms))
            _terms[number] = terms = Terms(number);
        return Sum(terms.Select(term =>
        {
            if (!_names.TryGetValue(term.Root, out (int Sign, string Name) root))
                _names[term.Root] = root = NameOf(term.Root);
            return Product(Invariant($"{root.Sign * term.Factor * (multiple / number.Denominator)}"), root.Name);
        }));
    }

    // A multiple of one root is written so: w^2, not -1-w.
    private (BigInteger Factor, int Root)[] Terms(CyclotomicNumber number)
    {
        BigInteger[] own = number.Numerators;
        for (int power = 0; power < ring.Field.Order; power++)
        {
            BigInteger[] root = ring.Field.Root(power, ring.Field.Order).Numerators;
            if (root.Length == own.Length && Enumerable.Range(0, own.Length).All(i => own[i] * root[^1] == root[i] * own[^1]))
                return [(own[^1] / root[^1], power)];
        }
        return [.. own.Select((factor, power) => (factor, power)).Where(term => !term.factor.IsZero)];
    }

    // ζ^power as i^a·w^b, with one letter where that will do.
    private (int Sign, string Name) NameOf(int power)
    {
        (int n, int order) = (ring.RootOrder, ring.Field.Order);
        (int quarters, int turns) = (from b in Enumerable.Range(0, n)
                                     from a in Enumerable.Range(0, 4)
                                     where ((a * n + 4 * b) * order - 4 * n * power) % (4 * n * order) == 0
                                     orderby b > 0 && a % 2 == 1
                                     select (a, b)).First();
        return (quarters < 2 ? 1 : -1, Power("i", quarters % 2) + Power("w", turns));
    }
}
