using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ConvCodes.Notation;

/// <summary>Reads the names of rings and group rings, in any letter case and spacing.</summary>
internal static class RingNames
{
    private const int MostCharacters = 200;
    private const string Forms = "Write a field as F7, F4 or GF(2^8), residues as Z4, a semi-local ring as F2+vF2, or a group ring as F2[C4xC2].";
    private const string FieldPattern = @"G?F(?:\((?<n>[0-9]+)(?:\^(?<e>[0-9]+))?\)|(?<n>[0-9]+)(?:\^(?<e>[0-9]+))?)";

    private static readonly Regex Fields = new($@"^{FieldPattern}$", RegexOptions.CultureInvariant);
    private static readonly Regex Residues = new(@"^Z/?\(?(?<n>[0-9]+)(?:\^(?<e>[0-9]+))?\)?Z?$", RegexOptions.CultureInvariant);
    private static readonly Regex Factors = new(@"^(?<kind>[CDS])(?<n>[0-9]+)$", RegexOptions.CultureInvariant);

    /// <summary>The named ring; one that is no group ring comes with the trivial group.</summary>
    public static GroupRing Read(string name)
    {
        string plain = name.Length <= MostCharacters ? Normalise(name) : "";
        int bracket = plain.IndexOf('[');
        if (bracket < 0 || plain[^1] != ']')
            return new(ReadScalars(plain, name), FiniteGroup.Trivial);
        FiniteRing field = ReadScalars(plain.Substring(0, bracket), name);
        if (!field.IsField)
            throw NoSuchRing($"The coefficients of a group ring must be a field, and {field} is none.");
        return new(field, ReadGroup(plain.Substring(bracket + 1, plain.Length - bracket - 2)));
    }

    /// <summary>The named group ring over ℂ or ℝ; null for any other name.</summary>
    public static ContinuousRing? ReadContinuous(string name) =>
        name.Length <= MostCharacters && Normalise(name) is ['C' or 'R', '[', .. string group, ']'] plain ? new(plain[0] == 'R', ReadGroup(group)) : null;

    /// <summary>The same ring, with w the root of another polynomial.</summary>
    public static GroupRing WithModulus(GroupRing ring, string text)
    {
        if (ring.Field.Modulus is not { } conway)
            throw NoSuchRing($"{ring} takes no Modulus: only an extension field such as GF(256) has one.");
        Polynomial modulus = MatrixNotation.ReadPolynomial(text, conway.Ring, "xXwDzaα", WorkBudget.Unlimited());
        string shown = modulus.ToString("x"), example = $"{conway.ToString("x")} would work, and is the default.";
        if (modulus.Degree != conway.Degree)
            throw NoSuchRing(Invariant(
                $"The Modulus {Quoting.Quote(shown)} has degree {Math.Max(0, modulus.Degree)}, but {ring} needs degree {conway.Degree}. {example}"));
        modulus = modulus.Scale(conway.Ring.Reciprocal(modulus.Leading));
        if (ConwayPolynomials.FindFactor(modulus) is { } factor)
            throw NoSuchRing($"The Modulus {shown} is reducible over {conway.Ring} (it has the factor {factor.ToString("x")}), so it gives no field. {example}");
        var field = new ExtensionField(modulus);
        return new(ring.Field is SplitRing ? new SplitRing(field) : field, ring.Group);
    }

    /// <summary>The text that <see cref="WithModulus"/> needs to restore the ring, or null for the Conway polynomial.</summary>
    public static string? OwnModulus(FiniteRing ring) =>
        ring.Modulus is { } modulus && !modulus.Equals(ConwayPolynomials.Of(ring.Characteristic, modulus.Degree)) ? modulus.ToString("x") : null;

    private static string Normalise(string name)
    {
        var plain = new StringBuilder();
        bool raised = false;
        foreach (char c in name.Replace(@"\mathbb", "").Replace(@"\mathcal", "").Replace(@"\times", "x").Replace("**", "^").Replace("𝔽", "F"))
        {
            int superscript = "⁰¹²³⁴⁵⁶⁷⁸⁹".IndexOf(c);
            if (superscript >= 0)
                plain.Append(raised ? "" : "^").Append((char)('0' + superscript));
            else if (c is >= '₀' and <= '₉')
                plain.Append((char)('0' + c - '₀'));
            else if (!Quoting.IsBlank(c) && !"_{}$".Contains(c))
                plain.Append(c switch { 'ℤ' => 'Z', 'ℂ' => 'C', 'ℝ' => 'R', '×' or '*' => 'X', _ => char.ToUpperInvariant(c) });
            raised = superscript >= 0;
        }
        return plain.Replace("+VX", "+V").ToString();
    }

    private static FiniteRing ReadScalars(string plain, string name)
    {
        if (plain is "C" or "R" or "Q" or ['C' or 'R', 'C' or 'D' or 'S', ..])
        {
            throw NoSuchRing($"{Quoting.Quote(name)} is no finite ring. Codes over the complex and real numbers are only declared, by a unit of a group ring: "
                + "[Ring(\"C[C4]\"), Unit(\"e1 + e2 z + e3 z^2 + e4 z^3\", Rows = 1)].");
        }
        if (Residues.Match(plain) is { Success: true } residues)
        {
            int modulus = Size(residues, name);
            return modulus > 1 ? new ResidueRing(modulus, Invariant($"Z{modulus}"))
                : throw NoSuchRing(Invariant($"Z{modulus} is no alphabet: the modulus must be at least 2, as in Z2 or Z4."));
        }
        Match[] parts = [.. plain.Split(["+V"], StringSplitOptions.None).Select(part => Fields.Match(part))];
        if (parts.Length > 2 || !parts.All(part => part.Success))
            throw NoSuchRing($"{Quoting.Quote(name)} names no ring. {Forms}");
        int size = Size(parts[0], name);
        if (!Integers.IsPrimePower(size))
            throw NoSuchField(size);
        if (parts.Length == 1)
            return ConwayPolynomials.Field(size);
        if (Size(parts[1], name) != size)
            throw NoSuchRing(Invariant($"Both fields of {Quoting.Quote(name)} must be the same, as in F{size}+vF{size}."));
        Limits.Check((long)size * size, Limits.AlphabetSize, $"The number of elements of {Quoting.Quote(name)}");
        return new SplitRing(ConwayPolynomials.Field(size));
    }

    private static FiniteGroup ReadGroup(string plain)
    {
        var factors = new List<GroupFactor>();
        double order = 1;
        foreach (string part in plain.Split('X'))
        {
            Match match = Factors.Match(part);
            int size = match.Success ? Number(match.Groups["n"].Value) : 0;
            if (size == 0)
                throw NoSuchRing($"{Quoting.Quote(part)} names no group. The groups are Cn, Dn (of order 2n), Sn and their products, as in F2[C4xC2].");
            order *= GroupFactor.OrderOf(part[0], size);
            if (order > Limits.GroupOrder)
                throw new InvalidCodeException(Fault.Limit,
                    Invariant($"The group {Quoting.Quote(plain.Replace('X', 'x'))} has more than {Limits.GroupOrder} elements, which is the limit."));
            factors.Add(new(part[0], size));
        }
        return new(factors);
    }

    private static int Size(Match match, string name)
    {
        int radix = Number(match.Groups["n"].Value), exponent = match.Groups["e"].Success ? Number(match.Groups["e"].Value) : 1;
        long size = radix == 0 ? 0 : Integers.SaturatingPow(radix, exponent);
        return size <= Limits.AlphabetSize ? (int)size
            : throw new InvalidCodeException(Fault.Limit,
                Invariant($"{Quoting.Quote(name)} has more than {Limits.AlphabetSize} elements, which is the limit; GF(2^16) and Z65536 are the largest."));
    }

    private static int Number(string digits) => int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : int.MaxValue;

    private static InvalidCodeException NoSuchField(int size)
    {
        int above = Enumerable.Range(size, Limits.AlphabetSize).First(Integers.IsPrimePower);
        string others = size < 2 ? "F2 is the smallest."
            : Invariant($"F{Enumerable.Range(2, size - 1).Last(Integers.IsPrimePower)} and F{above} are fields, and Z{size} is the integers modulo {size}.");
        return NoSuchRing(Invariant($"There is no field with {size} elements, because {size} is no prime power. {others}"));
    }

    private static InvalidCodeException NoSuchRing(string message) => new(Fault.Ring, message);
}
