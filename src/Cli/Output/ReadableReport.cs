using System.Text.Json;
using System.Text.Json.Nodes;
using ConvCodes.Notation;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace ConvCodes.Cli.Output;

/// <summary>Lays out a code's facts for people.</summary>
internal static class ReadableReport
{
    private static readonly (string Key, string Label)[] Properties =
    [
        ("isSystematic", "systematic"), ("isCatastrophic", "catastrophic"), ("isDelayFree", "delay-free"), ("isBasic", "basic"), ("isReduced", "reduced"),
        ("isMinimal", "minimal"), ("isMinimalBasic", "minimal-basic"), ("isSelfOrthogonal", "self-orthogonal"), ("isSelfDual", "self-dual"),
        ("isMds", "MDS"), ("isMdp", "MDP"), ("isStronglyMds", "strongly MDS"), ("isUnit", "from a unit"),
    ];

    private static readonly (string Key, string Label)[] Figures =
    [
        ("blockDistance", "Block distance"), ("blockCodeDistance", "Block code's distance"), ("imageDistance", "Image's distance"),
        ("pParameters", "p-parameters"), ("columnDistances", "Column distances"), ("rowDistances", "Row distances"),
        ("pathSpectrum", "Path spectrum"), ("bitSpectrum", "Bit spectrum"), ("leePathSpectrum", "Lee path spectrum"), ("leeBitSpectrum", "Lee bit spectrum"),
    ];

    private static readonly (string Key, string Label)[] Bounds =
    [
        ("singletonBound", "Singleton"), ("hellerBound", "Heller"), ("hellerSystematicBound", "Heller (systematic)"), ("griesmerBound", "Griesmer"),
        ("degreeGriesmerBound", "Griesmer (by degree)"),
    ];

    public static void Write(TextWriter writer, JsonObject report, bool isStandardOutput, bool isFirst)
    {
        Grid grid = new Grid().AddColumn(new GridColumn().NoWrap()).AddColumn();
        foreach ((string label, string? value) in report.ContainsKey("encoder") ? Lines(report) : [])
        {
            if (!string.IsNullOrEmpty(value))
                grid.AddRow(new Text(label, new Style(decoration: Decoration.Dim)), new Text(value));
        }
        IEnumerable<IRenderable> diagnostics = report["diagnostics"]!.AsArray().Select(item => new Text($"{item!["severity"]} {item["id"]}: {item["message"]}",
            new Style($"{item["severity"]}" switch { "error" => Color.Red, "warning" => Color.Yellow, _ => Color.Default })));
        writer.Write(isFirst ? "" : "\n");
        Terminal.Show(writer, new Rows([new Text(Quoting.Printable($"{report["name"]}"), new Style(decoration: Decoration.Bold)), grid, .. diagnostics]),
            isStandardOutput);
    }

    private static IEnumerable<(string, string?)> Lines(JsonObject report)
    {
        string? List(string key) => report[key] is JsonArray terms ? string.Join(", ", terms) : report[key]?.ToString();
        string Having(JsonValueKind kind) =>
            string.Join(", ", Properties.Where(property => report[property.Key]?.GetValueKind() == kind).Select(property => property.Label));
        string after = report.ContainsKey("puncturing") ? ", after puncturing" : "";
        (string, string?)[] Distance(string key, string label, string witness) => report.ContainsKey(key)
            ? [(label, List(key) + after), ("Attained by input", List(witness))]
            : [(label, List(key + "Range") is { } range ? range.Replace(", ", " to ") + after : null), ("Lightest input found", List(witness))];
        return
        [
            ("Rate", $"{report["rate"]} over {report["alphabet"]}{((bool)report["isPEncoder"]! ? ", a p-encoder" : "")}"
                + (report.ContainsKey("puncturing") ? $", punctured from {report["inputs"]}/{report["outputs"]}" : "")),
            ("G(D)", Aligned(List("encoder"))),
            ("Puncturing", Aligned(List("puncturing"))),
            ("Inverted outputs", List("invertedOutputs")),
            ("Control matrix", Aligned(List("controlMatrix"))),
            ("Memory", $"{report["memory"]} (row degrees {List("rowDegrees")}; degree {report["degree"]})"),
            ("States", List("states") + (List("minimalStates") is { } least && least != List("states") ? $" ({least} would do)" : "")),
            ("Is", Having(JsonValueKind.True)),
            ("Is not", Having(JsonValueKind.False)),
            .. Distance("freeDistance", "Free distance", "witness"),
            .. Distance("leeDistance", "Lee distance", "leeWitness"),
            .. Figures.Select(figure => (figure.Label, List(figure.Key))),
            ("Bounds", string.Join(", ", Bounds.Where(bound => report.ContainsKey(bound.Key))
                .Where(bound => bound.Key != "degreeGriesmerBound" || List(bound.Key) != List("griesmerBound"))
                .Select(bound => $"{bound.Label} {report[bound.Key]}{(List(bound.Key) == List("freeDistance") ? " (met)" : "")}"))),
            ("Past --budget", List("unsettled")),
        ];
    }

    private static string? Aligned(string? matrix)
    {
        string[][] rows = [.. (matrix?.Split("; ") ?? []).Select(row => row.Split(' '))];
        int[] widths = [.. (rows.FirstOrDefault() ?? []).Select((_, j) => rows.Max(row => row[j].Length))];
        return string.Join('\n', rows.Select(row => $"[ {string.Join("  ", row.Select((entry, j) => entry.PadRight(widths[j])))} ]"));
    }
}
