using ConvCodes.Planning;

namespace ConvCodes.Generators.Emit;

/// <summary>Writes a code's kernels, and the codec that binds them to the drivers.</summary>
internal static class KernelEmitter
{
    private const string TableBytes = "TableByteKernel", TableTrellis = "TableTrellisKernel";

    /// <param name="writer">Where to write.</param>
    /// <param name="code">The code.</param>
    /// <param name="isOptimized">Whether the JIT will optimise the declaring assembly. If not, the library's own kernels are the faster.</param>
    public static void Write(CodeWriter writer, ConvolutionalCode code, bool isOptimized = true)
    {
        CodePlan plan = code.Plan;
        ByteMap? packed = plan.IsBinary ? Encoder(writer, code, "PackedEncoder", "packed bits", BytePlanner.ForPackedBits) : null;
        ByteMap? symbols = Encoder(writer, code, "SymbolEncoder", "symbols", BytePlanner.ForSymbols);
        bool hasViterbi = Trellis.Fits(plan) && TrellisKernelEmitter.TryWrite(writer, "Viterbi", new(plan));
        string Kernel(bool isUnrolled, string name, string tables) => isUnrolled && isOptimized ? name : tables;
        using (writer.Summary("The codec, which is built on first use.").Text("file static class Declared").Block())
        {
            PlanEmitter.Write(writer, code, packed, symbols);
            writer.Gap();
            if (!isOptimized)
                writer.Text("// This build is not optimised, so the library's table-driven kernels run in place of the unrolled ones.");
            writer.Text($"public static readonly Codec Codec = GeneratedCodecs.FromPlan<{Kernel(packed is not null, "PackedEncoder", TableBytes)}, "
                + $"{Kernel(symbols is not null, "SymbolEncoder", TableBytes)}, {Kernel(hasViterbi, "Viterbi", TableTrellis)}>(Plan);");
        }
    }

    /// <summary>Writes an unrolled encoder and gives its map, or says why there is none.</summary>
    private static ByteMap? Encoder(CodeWriter writer, ConvolutionalCode code, string name, string what, Func<CodePlan, ByteMap?> planner)
    {
        // A map with this many taps cannot be small, so it is not even made.
        ByteMap? map = (long)code.Numerators.Weight * code.Pattern.Period <= 64 * ByteKernelEmitter.MostTerms ? planner(code.Plan) : null;
        if (map is not null && ByteKernelEmitter.Fits(map))
        {
            ByteKernelEmitter.Write(writer, name, what, map);
            return map;
        }
        writer.Gap().Text(ByteMap.Serves(code.Ring)
            ? $"// The encoder for {what} is too large to unroll, so the same vector steps are driven by tables."
            : $"// Sums in {code.Ring} are not bytewise, so its encoder works on vectors of digits, driven by tables.");
        return null;
    }
}
