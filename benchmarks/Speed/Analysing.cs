using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ConvCodes.Benchmarks;

/// <summary>Spectra beside IT++, and the free distance of every unpunctured code of the conformance data.</summary>
internal static partial class Analysing
{
    public static void Run()
    {
        Corpus();
        Console.WriteLine("\n| Five spectrum terms | ms | IT++ fast, ms | Ratio |\n|---|---:|---:|---:|");
        foreach (JsonNode peer in Peers.Lines("spectrum").Where(line => (string?)line["peer"] == "itpp/fast" && line["ms"] is not null))
        {
            GroupCollection name = PeerCode().Match((string)peer["code"]!).Groups;
            DistanceSpectrum Spectrum() => ConvolutionalCode.FromOctal(name[2].Value, [int.Parse(name[1].ValueSpan, null)]).GetSpectrum(5);
            if (!Spectrum().Paths.Select(count => (long)count).SequenceEqual(peer["paths"]!.AsArray().Select(count => (long)count!)))
                throw new InvalidOperationException($"The spectra of {peer["code"]} differ.");
            double ms = 1e3 * Enumerable.Range(0, 9).Min(_ => Shell.Seconds(() => Spectrum()));
            Console.WriteLine($"| {peer["code"]} | {ms:F2} | {(double)peer["ms"]!:F1} | {(double)peer["ms"]! / ms:F1} |");
        }
    }

    private static void Corpus()
    {
        List<(double Seconds, string Id)> times = [];
        foreach (JsonNode? row in ((string[])["papers.json", "tables.json"]).SelectMany(Cases))
        {
            GroupCollection octal = OctalDeclaration().Match((string)row!["declaration"]!).Groups;
            ConvolutionalCode? code = (string?)row["encoder"] is { } encoder ? ConvolutionalCode.Parse(encoder, (string)row["alphabet"]!)
                : octal[0].Success ? ConvolutionalCode.FromOctal(octal[1].Value, [.. octal[2].Value.Split(',').Select(int.Parse)])
                : null;
            if (code is not null)
                times.Add((Shell.Seconds(() => code.GetFreeDistance()), (string)row["id"]!));
        }
        Console.WriteLine($"Free distances of {times.Count} codes: {times.Sum(time => time.Seconds):F2} s in all; the slowest is {times.Max().Id}, {times.Max().Seconds:F2} s; "
            + $"peak memory {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB.");
    }

    private static JsonArray Cases(string file) => JsonNode.Parse(File.ReadAllText(Path.Combine(Shell.Root, "tests", "Tests", "Conformance", file)))!.AsArray();

    [GeneratedRegex("""^\[Octal\("([^"]*)", ([\d, ]+)\)\]$""")]
    private static partial Regex OctalDeclaration();

    [GeneratedRegex(@"K=(\d+).*\((.*)\)")]
    private static partial Regex PeerCode();
}
