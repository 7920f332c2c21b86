using System.Diagnostics;
using System.Xml.Linq;

namespace ConvCodes.Benchmarks;

/// <summary>
/// Frame error rates of tail-biting codes with 64 message bits and a 10-bit CRC, decoded until the CRC holds, beside those of Yang, Liang,
/// Pan and Wesel, "CRC-aided list decoding of convolutional codes in the short blocklength regime".
/// </summary>
internal static class ListErrorRates
{
    private const int DataBits = 64, CrcBits = 10, Candidates = 1 << 24, Decades = 6;
    private const double Left = 70, Right = 620, Top = 20, Bottom = 400, FromDb = 1.5, ToDb = 3.25;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly double[] Decibels = [1.63, 2.13, 2.63, 3.13];

    // The frames, in thousands, are few enough for about a minute of one core in all.
    private static readonly Curve[] Curves =
    [
        new("13 17", 4, 0x49D, "#0072B2", [3.25e-2, 8.62e-3, 1.84e-3, 2.71e-4], [15, 50, 200, 800]),
        new("133 171", 7, 0x571, "#D55E00", [1.23e-2, 2.29e-3, 2.48e-4, 2.90e-5], [20, 80, 400, 1500]),
        new("561 753", 9, 0x4F5, "#009E73", [9.78e-3, 1.45e-3, 1.43e-4, 1.02e-5], [12, 50, 250, 800]),
    ];

    /// <param name="plot">The SVG file to write; none if empty.</param>
    public static void Run(string plot)
    {
        Console.WriteLine("| Code | Eb/N0 (dB) | Lost | Frames | Rate | 95% interval | Published | Seconds |\n|---|---:|---:|---:|---:|---|---:|---:|");
        ErrorRate[][] rates = [.. Curves.Select(curve => Decibels.Select((_, point) => Measure(curve, point)).ToArray())];
        if (plot.Length > 0)
            File.WriteAllText(plot, Draw(rates) + "\n");
    }

    private static ErrorRate Measure(Curve curve, int point)
    {
        var watch = Stopwatch.StartNew();
        var codec = Codec.Create(ConvolutionalCode.FromOctal(curve.Taps, [curve.ConstraintLength]));
        SimulationResult result = Simulator.Run(codec, new GaussianChannel(Decibels[point]), new()
        {
            Frame = new(DataBits + CrcBits) { Termination = Termination.TailBiting },
            Decoder = new() { Kind = DecoderKind.List, Crc = new(CrcBits, curve.Polynomial), MaxCandidates = Candidates },
            FrameErrors = long.MaxValue,
            MaxSymbols = 1000L * curve.ThousandFrames[point] * DataBits,
            Seed = (ulong)(Decibels.Length * curve.ConstraintLength + point),
            Threads = 1,
        });
        ErrorRate rate = result.FrameErrorRate;
        Console.WriteLine($"| {curve.Taps} | {Decibels[point]} | {result.FrameErrors} | {result.Frames:N0} | {rate.Value:0.00e0} "
            + $"| {rate.Lower:0.00e0} to {rate.Upper:0.00e0} | {curve.Published[point]:0.00e0} | {watch.Elapsed.TotalSeconds:F1} |");
        return rate;
    }

    private static XElement Draw(ErrorRate[][] rates)
    {
        List<XElement> parts = [Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white"))];
        for (int decade = 1; decade <= Decades; decade++)
        {
            double y = Y(Math.Pow(10, -decade));
            parts.AddRange(Line($"M{Left} {y}H{Right}", "#ddd"), Text(Left - 8, y + 4, $"1e-{decade}", "end"));
        }
        foreach (double decibels in Decibels)
            parts.AddRange(Line($"M{X(decibels)} {Top}V{Bottom}", "#ddd"), Text(X(decibels), Bottom + 18, $"{decibels}", "middle"));
        XElement title = Text(-(Top + Bottom) / 2, 20, "Frame error rate", "middle");
        title.SetAttributeValue("transform", "rotate(-90)");
        parts.AddRange(title, Text((Left + Right) / 2, Bottom + 38, "Eb/N0 (dB)", "middle"));
        parts.Add(Text(Left + 12, Bottom - 12, "Lines: published. Dots: ListDecoder, with 95% intervals.", "start"));
        foreach ((int index, Curve curve) in Curves.Index())
        {
            double legend = Bottom - 12 - 20 * (Curves.Length - index);
            parts.Add(Line("M" + string.Join("L", Decibels.Zip(curve.Published, (decibels, rate) => $"{X(decibels)} {Y(rate)}")), curve.Colour));
            parts.Add(Line($"M{Left + 12} {legend - 4}h28", curve.Colour));
            parts.Add(Text(Left + 48, legend, $"{curve.Taps}, CRC 0x{curve.Polynomial:X}", "start"));
            foreach ((double decibels, ErrorRate rate) in Decibels.Zip(rates[index]))
            {
                parts.Add(Line($"M{X(decibels) - 4} {Y(rate.Lower)}h8m-4 0V{Y(rate.Upper)}m-4 0h8", curve.Colour));
                parts.Add(Element("circle", ("cx", X(decibels)), ("cy", Y(rate.Value)), ("r", 3), ("fill", curve.Colour)));
            }
        }
        XElement root = Element("svg", ("width", Right + 20), ("height", Bottom + 50), ("font-family", "Arial, sans-serif"), ("font-size", 13));
        root.Add(new XElement(Svg + "title", "Frame error rates of list decoding"), parts);
        return root;
    }

    private static double X(double decibels) => Math.Round(Left + (Right - Left) * (decibels - FromDb) / (ToDb - FromDb), 1);

    private static double Y(double rate) => Math.Round(Math.Min(Top + (Bottom - Top) * (-Math.Log10(rate) - 1) / (Decades - 1), Bottom), 1);

    private static XElement Line(string path, string colour) => Element("path", ("d", path), ("stroke", colour), ("stroke-width", 1.4), ("fill", "none"));

    private static XElement Text(double x, double y, string text, string anchor) =>
        new(Svg + "text", new XAttribute("x", x), new XAttribute("y", y), new XAttribute("text-anchor", anchor), text);

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private sealed record Curve(string Taps, int ConstraintLength, ulong Polynomial, string Colour, double[] Published, int[] ThousandFrames);
}
