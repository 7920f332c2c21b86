using ConvCodes.Notation;

namespace ConvCodes.Generators.Emit;

/// <summary>Writes a ring's arithmetic on symbol numbers. Its tables are constant data, so nothing is set up at run time.</summary>
internal static class ArithmeticEmitter
{
    /// <summary>The largest ring that gets tables of bytes.</summary>
    public const int MostTabulated = 256;

    public static void Write(CodeWriter writer, FiniteRing ring, PolynomialMatrix? blockGenerator)
    {
        using (writer.Summary($"The arithmetic of {ring} on symbol numbers. Invert gives 0 where there is no inverse.")
            .Generated().Text("file static class Arithmetic").Block())
        {
            string spelling = $"{CodeWriter.Literal(ring.Name)}, {CodeWriter.Literal(RingNames.OwnModulus(ring))}";
            writer.Text("private static FiniteRing? s_ring;").Gap()
                .Text($"public static FiniteRing Ring => s_ring ??= FiniteRing.Parse({spelling});");
            if (blockGenerator is not null)
                WriteTable(writer, "public", "ushort", "BlockGenerator", blockGenerator.Block(0).SelectMany(row => row));
            if (ring is SplitRing split)
                WriteSplit(writer, split);
            else
                WriteOperations(writer, ring, "public", "");
        }
    }

    private static void WriteOperations(CodeWriter writer, FiniteRing ring, string access, string suffix)
    {
        (int p, int size) = (ring.Characteristic, ring.Size);
        string sum = p == 2 ? "a ^ b" : ring is ResidueRing ? Invariant($"(int)((uint)(a + b) % {size})") : Invariant($"Elements.AddDigits(a, b, 1, {p})");
        WriteMethod(writer, access, $"Add{suffix}(int a, int b)", sum);
        WriteMethod(writer, access, $"Multiply{suffix}(int a, int b)", ring switch
        {
            ExtensionField { Size: <= MostTabulated } => "a == 0 || b == 0 ? 0 : Exp[Log[a] + Log[b]]",
            ExtensionField { Characteristic: 2 } large =>
                Invariant($"Elements.MultiplyBinary(a, b, 0x{size + large.Pow(large.Root, large.Degree):X}, {large.Degree})"),
            ExtensionField large => Invariant($"Elements.MultiplyDigits(a, b, {p}, {size / p}, {large.Pow(large.Root, large.Degree)})"),
            _ => Invariant($"(int)((uint)a * (uint)b % {size})"),
        });
        if (size <= MostTabulated || ring is ResidueRing)
            WriteMethod(writer, access, $"Invert{suffix}(int a)", size <= MostTabulated ? "Inverses[a]" : Invariant($"Elements.InvertResidue(a, {size})"));
        if (size > MostTabulated)
            return;
        WriteTable(writer, "private", "byte", "Inverses", Enumerable.Range(0, size).Select(ring.Reciprocal));
        if (ring is not ExtensionField field)
            return;
        WriteTable(writer, "private", "byte", "Log", Enumerable.Range(0, size).Select(field.Log));
        WriteTable(writer, "private", "byte", "Exp", Enumerable.Range(0, 2 * size - 3).Select(power => field.Pow(field.Primitive, power)));
    }

    // Sums go part by part; products and inverses go through the values at v = 0 and v = 1.
    private static void WriteSplit(CodeWriter writer, SplitRing ring)
    {
        int q = ring.V;
        string negative = ring.Characteristic == 2 ? "atZero" : Invariant($"MultiplyInField(atZero, {ring.Characteristic - 1})");
        WriteMethod(writer, "public", "Add(int a, int b)", ring.Characteristic == 2 ? "a ^ b"
            : Invariant($"AddInField(a % {q}, b % {q}) + {q} * AddInField(a / {q}, b / {q})"));
        WriteMethod(writer, "public", "Multiply(int a, int b)", Invariant($"Join(MultiplyInField(a % {q}, b % {q}), MultiplyInField(AtOne(a), AtOne(b)))"));
        WriteMethod(writer, "public", "Invert(int a)", Invariant($"a % {q} == 0 || AtOne(a) == 0 ? 0 : Join(InvertInField(a % {q}), InvertInField(AtOne(a)))"));
        WriteMethod(writer, "private", "AtOne(int a)", Invariant($"AddInField(a % {q}, a / {q})"));
        WriteMethod(writer, "private", "Join(int atZero, int atOne)", Invariant($"atZero + {q} * AddInField(atOne, {negative})"));
        WriteOperations(writer, ring.Field, "private", "InField");
    }

    private static void WriteMethod(CodeWriter writer, string access, string signature, string body) =>
        writer.Gap().Text($"[MethodImpl(MethodImplOptions.AggressiveInlining)]\n{access} static int {signature} => {body};");

    private static void WriteTable(CodeWriter writer, string access, string type, string name, IEnumerable<int> values) =>
        writer.Gap().Text($"{access} static ReadOnlySpan<{type}> {name} => new {type}[]").Table(values, ";");
}
