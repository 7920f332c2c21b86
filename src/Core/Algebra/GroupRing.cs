namespace ConvCodes;

/// <summary>The group ring FG of a finite group over a finite field, such as <c>F2[C4xC2]</c> or <c>F7[S3]</c>.</summary>
public sealed partial class GroupRing
{
    private IReadOnlyList<int[]>? _idempotents;

    internal GroupRing(FiniteRing field, FiniteGroup group) => (Field, Group) = (field, group);

    /// <summary>The field of coefficients.</summary>
    public FiniteRing Field { get; }

    /// <summary>The order of the group, which is the size of an element's matrix.</summary>
    public int Order => Group.Order;

    internal FiniteGroup Group { get; }

    /// <summary>Whether a group was named at all. Notation reads plain rings as group rings of no factors.</summary>
    internal bool HasGroup => Group.Factors.Count > 0;

    /// <summary>The primitive central idempotents <c>e1</c>, <c>e2</c>, …, in that order.</summary>
    public IReadOnlyList<GroupRingElement> GetIdempotents() =>
        [.. Idempotents.Select(e => new GroupRingElement(this, Array.ConvertAll(e, c => Polynomial.Constant(Field, c)), 0))];

    /// <inheritdoc/>
    public override string ToString() => HasGroup ? $"{Field}[{Group.Name}]" : Field.Name;

    internal IReadOnlyList<int[]> Idempotents => _idempotents ??= CentralIdempotents.Of(Field, Group);

    /// <summary>The product of two elements, each given as a polynomial for every group element.</summary>
    internal Polynomial[] Multiply(Polynomial[] left, Polynomial[] right, WorkBudget budget)
    {
        Polynomial[] product = [.. Enumerable.Repeat(Polynomial.Zero(Field), Order)];
        for (int g = 0; g < Order; g++)
        {
            for (int h = 0; h < Order && !left[g].IsZero; h++)
            {
                budget.Spend(right[h].IsZero ? 1 : (left[g].Degree + 8) * (right[h].Degree + 8));
                if (!right[h].IsZero)
                    product[Group.Multiply(g, h)] += left[g] * right[h];
            }
        }
        return product;
    }
}
