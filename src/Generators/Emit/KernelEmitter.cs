using ConvCodes.Notation;
using ConvCodes.Planning;

namespace ConvCodes.Generators.Emit;

/// <summary>Writes a code's kernels, and the codec that binds them to the drivers.</summary>
internal static class KernelEmitter
{
    private const string TableBytes = "TableByteKernel", TableTrellis = "TableTrellisKernel";

    public static void Write(CodeWriter writer, ConvolutionalCode code)
    {
        string packed = code.IsBinary ? Encoder(writer, code, "PackedEncoder", "packed bits",
            () => ByteMap.ForPackedBits(code.Numerators, code.Pattern, code.InvertedOutputs)) : TableBytes;
        string symbols = Encoder(writer, code, "SymbolEncoder", "symbols", () => ByteMap.ForSymbols(code.Numerators, code.Pattern, code.InvertedOutputs));
        string trellis = Trellis.Fits(code) && TrellisKernelEmitter.TryWrite(writer, "Viterbi", new(code)) ? "Viterbi" : TableTrellis;
        using (writer.Summary("The codec, which is built on first use.").Text("file static class Declared").Block())
        {
            writer.Text($"public static readonly Codec Codec = GeneratedCodecs.Create<{packed}, {symbols}, {trellis}>(")
                .Text($"    generator: {CodeWriter.Literal(code.GeneratorMatrix)},")
                .Text($"    ring: {CodeWriter.Literal(code.Ring.Name)},")
                .Text($"    modulus: {CodeWriter.Literal(RingNames.OwnModulus(code.Ring))},")
                .Text($"    puncturing: {CodeWriter.Literal(code.Puncturing?.ToString())},")
                .Text($"    inverted: {(code.InvertedOutputs.Count == 0 ? "Array.Empty<int>()" : $"new[] {{ {CodeWriter.Numbers(code.InvertedOutputs)} }}")},")
                .Text($"    termination: Termination.{code.DefaultTermination});");
        }
    }

    private static string Encoder(CodeWriter writer, ConvolutionalCode code, string name, string what, Func<ByteMap?> plan)
    {
        // A plan with this many taps cannot be small, so it is not even made.
        ByteMap? map = (long)code.Numerators.Weight * code.Pattern.Period <= 64 * ByteKernelEmitter.MostTerms ? plan() : null;
        if (map is not null && ByteKernelEmitter.Fits(map))
        {
            ByteKernelEmitter.Write(writer, name, what, map);
            return name;
        }
        writer.Gap().Text(ByteMap.Serves(code.Ring)
            ? $"// The encoder for {what} is too large to unroll, so the same vector steps are driven by tables."
            : $"// Sums in {code.Ring} are not bytewise, so its encoder works on vectors of digits, driven by tables.");
        return TableBytes;
    }
}
