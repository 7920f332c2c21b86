using System.Globalization;
using System.Numerics;
using ConvCodes.Cyclotomic;

namespace ConvCodes.Generators.Emit;

/// <summary>Writes the step of a code over ℂ or ℝ as sums of real numbers, and the codec that binds it to the driver.</summary>
internal static class ComplexKernelEmitter
{
    private const int MostUnrolledTerms = 2048;

    // Seventeen digits give back the same double, and the same text on every runtime.
    public static string Literal(double value) => value == 0 ? "0" : value.ToString("G17", CultureInfo.InvariantCulture);

    public static void Write(CodeWriter writer, ComplexCode code)
    {
        double[][] encoder = Weights(code.Generator.Coefficients, code.Ring.IsReal);
        bool isUnrolled = encoder.Sum(row => row.Count(weight => weight != 0)) <= MostUnrolledTerms;
        if (isUnrolled)
            WriteStep(writer, encoder, code);
        else
            writer.Gap().Text("// The encoder is too large to unroll, so a table drives it.");
        using (writer.Summary("The codec, which is built on first use.").Generated().Text("file static class Declared").Block())
        {
            if (!isUnrolled)
                WriteTable(writer, "Weights", encoder);
            WriteTable(writer, "Recovery", code.Recovery is { } recovery ? Weights(recovery.Taps, code.Ring.IsReal) : []);
            writer.Gap().Text($"public static readonly ContinuousCodec<{ComplexMembers.SymbolType(code)}, {(isUnrolled ? "Encoder" : "TableStep")}> Codec =")
                .Line($"    new(inputs: {code.Inputs}, outputs: {code.Outputs}, memory: {code.Memory}, new({(isUnrolled ? "" : "Weights")}), Recovery, lead: {code.Recovery?.Lead ?? 0});");
        }
    }

    // For each real output, the weights of the window's numbers. The window starts with the oldest step, which the highest power takes.
    private static double[][] Weights(Complex[][][] taps, bool isReal)
    {
        Complex[][] window = [.. Enumerable.Reverse(taps).SelectMany(rows => rows)];
        return [.. Enumerable.Range(0, window[0].Length).SelectMany(IEnumerable<double[]> (j) => isReal
            ? [[.. window.Select(row => row[j].Real)]]
            : [[.. window.SelectMany(row => new[] { row[j].Real, -row[j].Imaginary })], [.. window.SelectMany(row => new[] { row[j].Imaginary, row[j].Real })]])];
    }

    private static void WriteStep(CodeWriter writer, double[][] weights, ComplexCode code)
    {
        int parts = code.Ring.IsReal ? 1 : 2;
        string Name(int place) =>
            Invariant($"u{place / parts % code.Inputs}d{code.Memory - place / parts / code.Inputs}{(parts == 1 ? "" : place % 2 == 0 ? "Re" : "Im")}");
        using (writer.Summary("One step. u0d1 is input 0, delayed by one step.").Generated().Text("file readonly struct Encoder : ILinearStep").Block())
        using (writer.Text("public void Apply(ReadOnlySpan<double> window, Span<double> outputs)").Block())
        {
            // The last places come first, which settles the bounds of the others.
            foreach (int place in Enumerable.Range(0, weights[0].Length).Reverse().Where(place => weights.Any(row => row[place] != 0)))
                writer.Line($"double {Name(place)} = window[{place}];");
            for (int j = weights.Length - 1; j >= 0; j--)
                writer.Line($"outputs[{j}] = {Sum(weights[j], Name)};");
        }
    }

    // Inputs whose weights differ only in sign share a multiplication.
    private static string Sum(double[] weights, Func<int, string> name)
    {
        string[] products = [.. Enumerable.Range(0, weights.Length).Where(i => weights[i] != 0).GroupBy(i => Math.Abs(weights[i])).Select(places =>
        {
            string terms = string.Join(" + ", places.Select(i => (weights[i] < 0 ? "-" : "") + name(i)));
            return places.Key == 1 ? terms : $"{Literal(places.Key)} * {(places.Count() > 1 ? $"({terms})" : terms)}";
        })];
        return products.Length == 0 ? "0" : string.Join(" + ", products).Replace("+ -", "- ");
    }

    private static void WriteTable(CodeWriter writer, string name, double[][] weights) => writer.Gap()
        .Text($"private static readonly double[] {name} =\n{{\n{string.Concat(weights.Select(row => $"    {string.Join(", ", row.Select(Literal))},\n"))}}};");
}
