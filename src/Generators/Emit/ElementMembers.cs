using ConvCodes.Generators.Reading;

namespace ConvCodes.Generators.Emit;

/// <summary>The members of a ring's element type. The arithmetic on symbol numbers is in the file-local class that <see cref="ArithmeticEmitter"/> writes.</summary>
internal static class ElementMembers
{
    private const string Arithmetic = SourceEmitter.Support + "::Arithmetic", Elements = "global::ConvCodes.Kernels.Elements";

    public static IEnumerable<string> Names =>
        Of(new SplitRing(FiniteRing.F2), new("struct", "Element", "")).Select(member => member.Name).Where(name => name.Length > 0);

    public static string Interface(TypeLevel type) => $"global::ConvCodes.IRingElement<{type.Name}{type.TypeParameters}>";

    public static string Summary(FiniteRing ring) =>
        $"An element of {ring}" + (ring.Modulus is { } modulus ? $", where w is a root of {modulus.ToString("x")}." : ".");

    public static IEnumerable<Member> Of(FiniteRing ring, TypeLevel type)
    {
        string self = type.Name + type.TypeParameters, symbol = CodeMembers.SymbolType(ring), size = Invariant($"{ring.Size}");
        string New(string number) => $"new(({symbol}){number})";
        Member Operator(string summary, string signature, string body) => new("", summary, $"public static {signature} => {body};");
        Member Binary(string summary, char sign, string body) => Operator(summary, $"{self} operator {sign}({self} left, {self} right)", body);

        // A large field has no table of inverses.
        (int degree, FiniteRing field) = (ring.Modulus?.Degree ?? 1, (ring as SplitRing)?.Field ?? ring);
        string inverse = ring is ExtensionField { Size: > 256 } ? Invariant($"Pow({ring.Size - 2})") : New($"{Arithmetic}.Invert(Value)");
        List<Member> members =
        [
            new("", null, $"private {type.Name}({symbol} value) => Value = value;"),
            new("Zero", "The additive identity.", $"public static {self} Zero => default;"),
            new("One", "The multiplicative identity.", $"public static {self} One => {New("1")};"),
            new("Ring", "The ring as a value.", $"public static global::ConvCodes.FiniteRing Ring => {Arithmetic}.Ring;", Yields: true),
            new("Value", Invariant($"The symbol number, from 0 to {ring.Size - 1}."), $"public {symbol} Value {{ get; }}"),
            new("IsUnit", "Whether the element has an inverse.", $"public readonly bool IsUnit => {(ring.IsField ? "Value != 0" : "TryInvert(out _)")};"),
            new("IsZeroDivisor", "Whether the element is neither zero nor a unit.", "public readonly bool IsZeroDivisor => Value != 0 && !IsUnit;"),
            new("Inverse", "The multiplicative inverse. Zero and zero divisors throw <see cref=\"global::System.DivideByZeroException\"/>.",
                $"public readonly {self} Inverse => TryInvert(out {self} inverse) ? inverse : throw {Elements}.NoInverse({Arithmetic}.Ring, Value);"),
            new("Trace", "The sum of the conjugates over the prime field.",
                $"public readonly {self} Trace => {(degree == 1 ? "this" : Invariant($"{Elements}.Trace(this, {field.Characteristic}, {degree})"))};"),
            .. ring is SplitRing split ? SplitMembers(split, self) : [],
            Operator("The element with this symbol number.", $"explicit operator {self}(int value)",
                New($"{Elements}.Checked(value, {size}, {CodeWriter.Literal(ring.Name)})")),
            Operator("The symbol number.", $"explicit operator int({self} element)", "element.Value"),
            Binary("The sum.", '+', New($"{Arithmetic}.Add(left.Value, right.Value)")),
            Binary("The difference.", '-', "left + -right"),
            Binary("The product.", '*', New($"{Arithmetic}.Multiply(left.Value, right.Value)")),
            Binary("The quotient; the divisor must be a unit.", '/', "left * right.Inverse"),
            Operator("The additive inverse.", $"{self} operator -({self} element)", ring.Characteristic == 2 ? "element"
                : New(Invariant($"{Arithmetic}.Multiply(element.Value, {ring.Characteristic - 1})"))),
            Operator("The element itself.", $"{self} operator +({self} element)", "element"),
            .. type.Keyword == "struct" ? Equality(self) : [],
            new("TryInvert", "Finds the multiplicative inverse, if the element is a unit.",
                $"public readonly bool TryInvert(out {self} inverse) => (inverse = {inverse}).Value != 0;"),
            new("Pow", "The power; a negative exponent needs a unit.", $"public readonly {self} Pow(long exponent) => {Elements}.Pow(this, exponent);"),
            new("MultiplyAdd", "Adds factor · source to the destination, element by element, on the processor's vectors.",
                $"public static void MultiplyAdd({self} factor, global::System.ReadOnlySpan<{self}> source, global::System.Span<{self}> destination) =>\n"
                + Invariant($"    global::ConvCodes.Kernels.ElementSpans.MultiplyAdd(factor, source, destination, {size}, {ring.Characteristic});")),
            new("Parse", "Reads an element, as an entry of a matrix is written.",
                $"public static {self} Parse(string text) => {New($"{Arithmetic}.Ring.ParseElement(text)")};"),
            new("TryParse", "Reads an element, if the text is one.", $"public static bool TryParse(string? text, out {self} element)\n{{\n"
                + $"    bool read = {Elements}.TryParse({Arithmetic}.Ring, text, out int value);\n    element = {New("value")};\n    return read;\n}}"),
            new("ToString", "Writes the element as <see cref=\"Parse\"/> reads it.",
                $"public readonly override string ToString() => {Arithmetic}.Ring.Format(Value);"),
            new("", null, $"static global::ConvCodes.FiniteRing {Interface(type)}.Ring => {Arithmetic}.Ring;\n"
                + $"static {self} global::System.Numerics.IAdditiveIdentity<{self}, {self}>.AdditiveIdentity => Zero;\n"
                + $"static {self} global::System.Numerics.IMultiplicativeIdentity<{self}, {self}>.MultiplicativeIdentity => One;\n"
                + $"static {self} global::System.IParsable<{self}>.Parse(string text, global::System.IFormatProvider? provider) => Parse(text);\n"
                + $"static bool global::System.IParsable<{self}>.TryParse(string? text, global::System.IFormatProvider? provider, out {self} element) => TryParse(text, out element);"),
        ];
        return members;
    }

    private static IEnumerable<Member> SplitMembers(SplitRing ring, string self)
    {
        string Part(string number) => $"new {self}(({CodeMembers.SymbolType(ring)})({number}))";
        string low = Invariant($"Value % {ring.V}"), high = Invariant($"Value / {ring.V}");
        yield return new("Psi", $"The map ψ: a + bv ↦ (a, b), with both in the subfield {ring.Field}.",
            $"public readonly ({self} A, {self} B) Psi => ({Part(low)}, {Part(high)});");
        yield return new("Split", $"The isomorphism onto {ring.Field} × {ring.Field}: the values at v = 0 and at v = 1.",
            $"public readonly ({self} AtZero, {self} AtOne) Split => (Psi.A, Psi.A + Psi.B);");
        yield return new("Character", "The generating character χ(a + bv) = exp(2πi·tr(b)/p).",
            $"public readonly global::System.Numerics.Complex Character => ((global::ConvCodes.SplitRing){Arithmetic}.Ring).Character(Value);");
    }

    // A record has these already.
    private static IEnumerable<Member> Equality(string self) =>
    [
        new("", "Whether the elements are the same.", $"public static bool operator ==({self} left, {self} right) => left.Value == right.Value;"),
        new("", "Whether the elements differ.", $"public static bool operator !=({self} left, {self} right) => left.Value != right.Value;"),
        new("Equals", "Whether the elements are the same.", $"public readonly bool Equals({self} other) => Value == other.Value;"),
        new("Equals", "Whether the object is the same element.",
            $"public readonly override bool Equals(object? obj) => obj is {self} other && Value == other.Value;"),
        new("GetHashCode", "The symbol number.", "public readonly override int GetHashCode() => Value;"),
    ];
}
