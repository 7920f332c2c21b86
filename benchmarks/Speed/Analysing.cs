using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ConvCodes.Benchmarks;

/// <summary>Spectra beside IT++, the free distance of every unpunctured code of the conformance data, and proofs over large alphabets.</summary>
internal static partial class Analysing
{
    private static readonly (string Ring, string Source)[] Declarations =
    [
        ("F256", "Mds(32, 40, 0)"), ("F17", "PartialUnitMemory(3, 289)"), ("F256", "PartialUnitMemory(6, 32)"),
        ("F256", "Mds(8, 15, 16)"), ("F256", "Mds(1, 2, 6)"), ("F256", "Mds(4, 6, 4)"),
    ];

    public static void Run()
    {
        Corpus();
        Proofs();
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
        Console.WriteLine($"Free distances of {times.Count} codes: {times.Sum(time => time.Seconds):F2} s in all; "
            + $"the slowest is {times.Max().Id}, {times.Max().Seconds:F2} s; peak memory {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB.");
    }

    /// <summary>What a construction and its proof add to a clean build in a new compiler process, which pays for the JIT too.</summary>
    public static void Constructions()
    {
        using var project = new UserProject();
        File.WriteAllText(project["Program.cs"], "System.Console.WriteLine(Code.FreeDistance);");
        double Build(string code)
        {
            File.WriteAllText(project["Code.cs"], code);
            return Shell.Seconds(() => project.Dotnet("build", "--no-restore", "--no-incremental", "-p:UseSharedCompilation=false"));
        }

        // Each round builds the project without a declaration too, so that a busy spell does not fall on that build alone.
        string[] sources =
        [
            "static class Code { public const int FreeDistance = 0; }",
            .. Declarations.Select(code => $"using ConvCodes; [Ring(\"{code.Ring}\"), {code.Source}] partial class Code;"),
        ];
        double[] seconds = Enumerable.Range(0, 3).Select(_ => Array.ConvertAll(sources, Build)).Aggregate((a, b) => [.. a.Zip(b, Math.Min)]);
        Console.WriteLine("| Declaration | Seconds added to a clean build |\n|---|---:|");
        foreach (((string ring, string source), double time) in Declarations.Zip(seconds.Skip(1)))
            Console.WriteLine($"| {ring} `{source}` | {time - seconds[0]:F2} |");
    }

    private static void Proofs()
    {
        const string Fast = "1+D+D^2 1+wD+w^5D^2", Quaternary = "1+D+2D^2+D^3+3D^4+D^6 1+2D+D^2+3D^4+D^5+D^6";
        (string Name, Func<object> Prove)[] proofs =
        [
            ("Five column distances, rate 1/2 over F65536", () => string.Join(' ', ConvolutionalCode.Parse(Fast, "F65536").GetColumnDistances(5))),
            ("Whether that code is strongly MDS", () => ConvolutionalCode.Parse(Fast, "F65536").IsStronglyMds()),
            ("Whether Mds(1, 2, 6) over F65536 is MDP", () => CodeConstructions.Mds(FiniteRing.Parse("F65536"), 1, 2, 6).IsMdp()),
            ("Lee distance, rate 1/2 and memory 6 over Z4", () => ConvolutionalCode.Parse(Quaternary, "Z4").GetLeeDistance()),
            ("Five terms of its Lee spectrum", () => string.Join(' ', ConvolutionalCode.Parse(Quaternary, "Z4").GetLeeSpectrum(5).Paths)),
        ];
        Console.WriteLine("\n| Question | Answer | ms |\n|---|---|---:|");
        foreach ((string name, Func<object> prove) in proofs)
            Console.WriteLine($"| {name} | {prove()} | {1e3 * Enumerable.Range(0, 5).Min(_ => Shell.Seconds(() => prove())):F2} |");
    }

    private static JsonArray Cases(string file) => JsonNode.Parse(File.ReadAllText(Path.Combine(Shell.Root, "tests", "Tests", "Conformance", file)))!.AsArray();

    [GeneratedRegex("""^\[Octal\("([^"]*)", ([\d, ]+)\)\]$""")]
    private static partial Regex OctalDeclaration();

    [GeneratedRegex(@"K=(\d+).*\((.*)\)")]
    private static partial Regex PeerCode();
}
