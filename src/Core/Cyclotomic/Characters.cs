namespace ConvCodes.Cyclotomic;

/// <summary>The irreducible complex characters of a group, each as its values in the group's listing.</summary>
internal static class Characters
{
    /// <summary>
    /// By degree, and then with the first factor running fastest. Declarations name idempotents by their place here, so the order is fixed.
    /// </summary>
    public static List<CyclotomicNumber[]> Of(FiniteGroup group, CyclotomicField field)
    {
        List<CyclotomicNumber[]> characters = [[field.One]];
        foreach (GroupFactor factor in group.Factors)
        {
            characters = [.. from last in Of(factor, field)
                             from first in characters
                             select Enumerable.Range(0, factor.Order).Select(last).SelectMany(_ => first, (a, b) => a * b).ToArray()];
        }
        return [.. characters.OrderBy(Degree)];
    }

    public static int Degree(CyclotomicNumber[] character) => (int)character[0].Numerators[0];

    private static IEnumerable<Func<int, CyclotomicNumber>> Of(GroupFactor factor, CyclotomicField field) => factor.Kind switch
    {
        'C' => Enumerable.Range(0, factor.Size).Select(Func<int, CyclotomicNumber> (j) => t => field.Root(j * t, factor.Size)),
        'D' => Dihedral(factor.Size, field),
        _ => Partitions(factor.Size, factor.Size).Select(Func<int, CyclotomicNumber> (shape) => x => field.Rational(Symmetric(factor, shape, x))),
    };

    // The element a^i b^j is number i + n·j.
    private static IEnumerable<Func<int, CyclotomicNumber>> Dihedral(int n, CyclotomicField field)
    {
        foreach (int signs in Enumerable.Range(0, n % 2 == 0 ? 4 : 2))
            yield return x => field.Root(signs % 2 * (x / n) + signs / 2 * (x % n), 2);
        foreach (int h in Enumerable.Range(1, (n - 1) / 2))
            yield return x => x < n ? field.Root(h * x, n) + field.Root(-h * x, n) : field.Zero;
    }

    private static IEnumerable<int[]> Partitions(int sum, int largest) => sum == 0 ? [[]]
        : Enumerable.Range(1, Math.Min(sum, largest)).Reverse().SelectMany(first => Partitions(sum - first, first), int[] (first, rest) => [first, .. rest]);

    private static int Symmetric(GroupFactor factor, int[] shape, int element)
    {
        int[] cycles = [.. factor.Cycles(element).Select(cycle => cycle.Count)];
        return RimHooks([.. shape.Select((part, i) => part + shape.Length - 1 - i)], [.. cycles, .. Enumerable.Repeat(1, factor.Size - cycles.Sum())]);
    }

    // Murnaghan and Nakayama's rule on an abacus: a cycle moves one bead down by its length, with a sign for each bead that is passed.
    private static int RimHooks(int[] beads, int[] cycles) => cycles.Length == 0 ? 1 : beads
        .Select(bead => (From: bead, To: bead - cycles[0]))
        .Where(move => move.To >= 0 && !beads.Contains(move.To))
        .Sum(move => (beads.Count(bead => bead > move.To && bead < move.From) % 2 == 0 ? 1 : -1)
            * RimHooks([.. beads.Select(bead => bead == move.From ? move.To : bead)], [.. cycles.Skip(1)]));
}
