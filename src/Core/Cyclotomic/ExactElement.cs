namespace ConvCodes.Cyclotomic;

/// <summary>A term of an <see cref="ExactElement"/>: a coefficient, a power of z and an element of the group.</summary>
internal readonly record struct ExactTerm(CyclotomicNumber Coefficient, int Power = 0, int Element = 0);

/// <summary>A Laurent polynomial in z over the group ring of a cyclotomic field.</summary>
internal sealed class ExactElement
{
    public ExactElement(FiniteGroup group, IEnumerable<ExactTerm> terms)
    {
        var sums = new Dictionary<int, ExactTerm>();
        foreach (ExactTerm term in terms)
        {
            const int LookUpCost = 40;
            term.Coefficient.Field.Budget.Spend(LookUpCost);
            int key = term.Power * group.Order + term.Element;
            sums[key] = sums.TryGetValue(key, out ExactTerm known) ? term with { Coefficient = known.Coefficient + term.Coefficient } : term;
        }
        (Group, Terms) = (group, [.. sums.Values.Where(term => !term.Coefficient.IsZero)]);
    }

    public FiniteGroup Group { get; }

    /// <summary>Those that are not zero, one for each power and element.</summary>
    public IReadOnlyList<ExactTerm> Terms { get; }

    public static ExactElement operator +(ExactElement left, ExactElement right) => new(left.Group, left.Terms.Concat(right.Terms));

    public static ExactElement operator *(ExactElement left, ExactElement right) =>
        new(left.Group, left.Terms.SelectMany(_ => right.Terms, left.Product));

    public ExactElement Times(CyclotomicNumber factor, int power = 0) => this * new ExactElement(Group, [new(factor, power)]);

    /// <summary>Of the product with another element, only the terms of the group's identity.</summary>
    public ExactElement IdentityPartOfProduct(ExactElement right)
    {
        ILookup<int, ExactTerm> partners = right.Terms.ToLookup(term => Group.Inverse(term.Element));
        return new(Group, Terms.SelectMany(term => partners[term.Element], Product));
    }

    private ExactTerm Product(ExactTerm left, ExactTerm right) =>
        new(left.Coefficient * right.Coefficient, left.Power + right.Power, Group.Multiply(left.Element, right.Element));
}
