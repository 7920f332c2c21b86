using ConvCodes.Planning;

namespace ConvCodes.Generators.Emit;

/// <summary>Unrolls a <see cref="ByteMap"/>: x are the input planes and y the output planes.</summary>
internal static class ByteKernelEmitter
{
    /// <summary>Past this, the JIT runs out of registers and of locals to inline with, and tables do as well.</summary>
    public const int MostTerms = 64;

    private const int MostPlanes = 16, TilePlanes = 8, LeastTiledStride = 4;

    public static bool Fits(ByteMap map) => map.TermCount <= MostTerms && map.InputBytes <= MostPlanes && map.OutputBytes <= MostPlanes;

    public static void Write(CodeWriter writer, string name, string what, ByteMap map)
    {
        string summary = $"Encodes {what}: each lane takes {Notation.Quoting.Count(map.InputBytes, "byte")} and gives {map.OutputBytes}.";
        using CodeWriter.Scope type = writer.Summary(summary).Generated().Text($"file readonly struct {name} : IByteKernel").Block();
        using CodeWriter.Scope method = writer.Text("[MethodImpl(MethodImplOptions.AggressiveInlining)]")
            .Text("public void Encode<TLanes, TVector>(ref byte source, ref byte coded, ref byte shuffles)")
            .Text("    where TLanes : struct, IByteLanes<TVector>\n    where TVector : unmanaged").Block();
        WriteLoads(writer, map);
        writer.Text($"TVector {string.Join(", ", map.Outputs.Select((_, j) => Invariant($"y{j}")))};");
        if (map.Modulus != 0 || map.Outputs.All(terms => terms.All(map.IsIdentity)))
        {
            WriteNibbles(writer, map);
        }
        else
        {
            using (writer.Text("if (TLanes.HasAffine)").Block())
                WriteSums(writer, map, (term, plane) => [Invariant($"TLanes.Affine(x{plane}, 0x{term.AffineMatrix:X16})")]);
            using (writer.Text("else").Block())
                WriteNibbles(writer, map);
        }
        WriteStore(writer, map.OutputBytes);
    }

    private static void WriteLoads(CodeWriter writer, ByteMap map)
    {
        int[] offsets = map.Offsets;
        if (map.InputBytes >= LeastTiledStride && offsets.Length > 0 && offsets[offsets.Length - 1] - offsets[0] < TilePlanes)
        {
            IEnumerable<string> planes = Enumerable.Range(offsets[0], TilePlanes)
                .Select(offset => Array.IndexOf(offsets, offset) is >= 0 and int plane ? Invariant($"out TVector x{plane}") : "out _");
            writer.Line($"Planes.Load<TLanes, TVector>(ref source, {offsets[0]}, {map.InputBytes},\n    {string.Join(", ", planes)});");
            return;
        }
        for (int i = 0; i < offsets.Length; i++)
            writer.Line($"TVector x{i} = TLanes.Gather(ref source, {offsets[i]}, {map.InputBytes}, ref shuffles);");
    }

    private static void WriteNibbles(CodeWriter writer, ByteMap map)
    {
        IEnumerable<(string Nibbles, bool High)> Halves(ByteTerm term, int plane)
        {
            if ((uint)term.Images != 0)
                yield return (Invariant($"{(map.InputsAreNibbles ? "x" : "low")}{plane}"), false);
            if (term.Images >> 32 != 0)
                yield return (Invariant($"high{plane}"), true);
        }
        for (int plane = 0; plane < map.Offsets.Length && !map.InputsAreNibbles; plane++)
        {
            List<string> halves = [.. map.Outputs.SelectMany(terms => terms).Where(term => term.Offset == map.Offsets[plane] && !map.IsIdentity(term))
                .SelectMany(term => Halves(term, plane)).Distinct().OrderBy(half => half.High)
                .Select(half => Invariant($"{half.Nibbles} = TLanes.{(half.High ? "High" : "Low")}(x{plane})"))];
            if (halves.Count > 0)
                writer.Text($"TVector {string.Join(", ", halves)};");
        }
        WriteSums(writer, map, (term, plane) => Halves(term, plane).Select(half =>
        {
            (ulong first, ulong second) = term.NibbleTable(half.High, map.Modulus);
            return Invariant($"TLanes.Lookup({half.Nibbles}, TLanes.Table(0x{first:X16}, 0x{second:X16}))");
        }));
    }

    private static void WriteSums(CodeWriter writer, ByteMap map, Func<ByteTerm, int, IEnumerable<string>> apply)
    {
        for (int j = 0; j < map.OutputBytes; j++)
        {
            List<string> terms = [.. map.Outputs[j].Select(term => (term, plane: Array.IndexOf(map.Offsets, term.Offset)))
                .SelectMany(entry => map.IsIdentity(entry.term) ? [Invariant($"x{entry.plane}")] : apply(entry.term, entry.plane))];
            if (map.Constants[j] != 0 || terms.Count == 0)
                terms.Add(Invariant($"TLanes.Broadcast(0x{map.Constants[j]:X2})"));
            writer.Line($"y{j} = {terms[0]};");
            foreach (string term in terms.Skip(1))
                writer.Text(map.Modulus == 0 ? Invariant($"y{j} = TLanes.ExclusiveOr(y{j}, {term});")
                    : Invariant($"y{j} = TLanes.AddModulo(y{j}, {term}, {map.Modulus});"));
        }
    }

    private static void WriteStore(CodeWriter writer, int count)
    {
        const string Store = "Planes.Store<TLanes, TVector>(ref coded";
        int padded = 1 << (Bits.Log2((ulong)count - 1) + 1);
        string planes = string.Join(", ", Enumerable.Range(0, count).Select(j => Invariant($"y{j}")).Concat(Enumerable.Repeat("default", padded - count)));
        if (count == 1)
            writer.Text("TLanes.Store(y0, ref coded, 0, 1, 1);");
        else if (count == 2)
            writer.Text($"{Store}, {planes});");
        else if (count <= 8)
            writer.Line($"{Store}, {count}, ref shuffles, {planes});");
        else
            writer.Text("Span<TVector> planes = stackalloc TVector[32];")
                .Text(string.Join(" ", Enumerable.Range(0, count).Select(j => Invariant($"planes[{j}] = y{j};"))))
                .Line($"{Store}, {count}, ref shuffles, planes);");
    }
}
