namespace ConvCodes.Algebra;

/// <summary>
/// One factor of a ring under the Chinese remainder theorem: a field, or Z_{p^r}. Every question about a code over a ring is
/// answered in these factors.
/// </summary>
/// <param name="Ring">The local ring.</param>
/// <param name="Field">Its residue field.</param>
/// <param name="Depth">r for Z_{p^r}; 1 for a field.</param>
/// <param name="Project">The image of an element of the whole ring.</param>
/// <param name="Embed">The element of the whole ring that has this image here and zero in the other factors.</param>
internal sealed record LocalComponent(FiniteRing Ring, FiniteRing Field, int Depth, Func<int, int> Project, Func<int, int> Embed)
{
    /// <summary>p^(r−1), whose multiples are a copy of the residue field.</summary>
    public int Socle => Ring.Size / Field.Size;

    public PolynomialMatrix Local(PolynomialMatrix matrix) => matrix.Map(Ring, Project);

    public PolynomialMatrix Residue(PolynomialMatrix matrix) => matrix.Map(Field, x => Project(x) % Field.Size);

    /// <summary>Copies a matrix over the residue field into the socle of the whole ring, which keeps its weight and its zeros.</summary>
    public PolynomialMatrix FromResidue(PolynomialMatrix matrix, FiniteRing whole) => matrix.Map(whole, x => Embed(x * Socle));

    /// <summary>Solves a problem in each factor and joins the answers; null if any factor has none. Missing rows count as zero.</summary>
    public static PolynomialMatrix? Solve(PolynomialMatrix matrix, Func<PolynomialMatrix, PolynomialMatrix?> solveLocal)
    {
        FiniteRing ring = matrix.Ring;
        var parts = new List<PolynomialMatrix>();
        foreach (LocalComponent component in ring.Components)
        {
            if (solveLocal(component.Local(matrix)) is not { } part)
                return null;
            parts.Add(part.Map(ring, component.Embed));
        }
        return new(ring, parts.Max(part => part.Rows), parts[0].Columns,
            (i, j) => parts.Where(part => i < part.Rows).Aggregate(Polynomial.Zero(ring), (sum, part) => sum + part[i, j]));
    }
}
