using System.Text.Json.Nodes;
using ConvCodes.Analysis;

namespace ConvCodes.Cli.Commands;

/// <summary>Gathers a code's facts under their JSON keys. The readable report is made from the same object.</summary>
internal sealed class AnalyzeCommand : Command
{
    private readonly CodeOptions _codes;
    private readonly Option<bool> _json = new("--json") { Description = "One line of JSON for each code." };
    private readonly Option<int> _columns = Terms("--column-distances"), _rows = Terms("--row-distances"), _spectrum = Terms("--spectrum");
    private readonly Option<string> _output = Destination.NewOption();

    public AnalyzeCommand()
        : base("analyze", "Report a code's matrices, structure, distances, bounds and diagnostics.\nExample: convcodes analyze --octal \"171 133\" --constraint-length 7 --spectrum 5")
    {
        _codes = new(this);
        this.AddAll(_json, _columns, _rows, _spectrum, _output);
        SetAction(Run);
    }

    private static Option<int> Terms(string name) => new(name) { Description = "Add this many terms.", HelpName = "N" };

    private static int Count(ParseResult parsed, Option<int> option) => parsed.InRange(option, 0, WindowDistances.MostTerms);

    private int Run(ParseResult parsed)
    {
        List<NamedCode> codes = _codes.Read(parsed);
        _ = (Count(parsed, _columns), Count(parsed, _rows), Count(parsed, _spectrum));

        // What cannot be read at all is bad input. Among several codes it is one more diagnostic, so that the others are still reported.
        if (codes is [{ Resolution: { Code: null, Problems: [.., { Fault: Fault.Notation or Fault.Ring or Fault.Argument or Fault.Conflict or Fault.Limit } problem] } } only])
            throw only.Refusal(problem);
        int status = ExitStatus.Success;
        Destination.WriteText(parsed.GetValue(_output), _codes.Files(parsed), writer =>
        {
            foreach (NamedCode code in codes)
            {
                var assessment = Assessment.Of(code.Declaration, default);
                List<Problem> problems = [.. assessment.Problems,
                    .. Judgements.Faults.Select(fault => Judgements.Judge(fault, code.Declaration, default)).OfType<Problem>()
                    .Where(judged => code.Silenced?.Contains(judged.Id) != true)];
                JsonObject report = Describe(code, assessment, problems, parsed);
                if (parsed.GetValue(_json))
                    writer.WriteLine(Json.Line(report));
                else
                    ReadableReport.Write(writer, report, parsed.GetValue(_output) is null, ReferenceEquals(code, codes[0]));
                writer.Flush();
                status = problems.Exists(found => found.Severity == Severity.Error) ? ExitStatus.CodeHasErrors : status;
            }
        });
        return status;
    }

    private JsonObject Describe(NamedCode named, Assessment assessment, List<Problem> problems, ParseResult parsed)
    {
        var report = new JsonObject { ["name"] = named.Name };
        if (assessment is { Resolution.Code: { } code, Facts: { } facts })
        {
            foreach ((string key, JsonNode? value) in Facts(code, facts, new(named.Declaration, code, assessment.Resolution, facts),
                assessment.Resolution.Unit).Concat(AskedFor(code, parsed)))
            {
                if (value is not null)
                    report[key] = value;
            }
        }
        report["diagnostics"] = new JsonArray([.. problems.Select(problem =>
            new JsonObject { ["id"] = problem.Id, ["severity"] = $"{problem.Severity}".ToLowerInvariant(), ["message"] = problem.Message })]);
        return report;
    }

    private static (string, JsonNode?)[] Facts(ConvolutionalCode code, CodeFacts facts, CodeReport more, UnitCode? unit) =>
    [
        ("alphabet", code.Ring.Name),
        ("encoder", code.GeneratorMatrix),
        ("puncturing", code.Puncturing?.ToString()),
        ("invertedOutputs", code.InvertedOutputs.Count == 0 ? null : Json.Numbers(code.InvertedOutputs)),
        ("controlMatrix", more.ControlMatrix?.ToString()),
        ("inputs", code.Inputs),
        ("outputs", code.Outputs),
        ("memory", code.Memory),
        ("rowDegrees", Json.Numbers(code.RowDegrees)),
        ("degree", facts.Degree),
        ("states", Json.Number(code.States)),
        ("minimalStates", more.MinimalStates is { } least ? Json.Number(least) : null),
        ("isPEncoder", code.IsPEncoder),
        ("isSystematic", code.IsSystematic),
        ("isCatastrophic", facts.IsCatastrophic),
        ("isDelayFree", more.IsDelayFree),
        ("isBasic", more.IsBasic),
        ("isReduced", more.IsReduced),
        ("isMinimal", more.IsMinimal),
        ("isMinimalBasic", more.IsMinimalBasic),
        ("isUnit", unit?.IsUnit),
        ("freeDistance", facts.Distance.IsExact ? facts.Distance.UpperBound : null),
        ("freeDistanceRange", facts.Distance.IsExact ? null : Json.Numbers([facts.Distance.LowerBound, facts.Distance.UpperBound])),
        ("witness", facts.Distance.Witness.ToString()),
        ("blockDistance", more.BlockDistance),
        ("blockCodeDistance", more.BlockCodeDistance),
        ("imageDistance", more.ImageDistance),
        ("pParameters", more.PParameters is { } parameters ? Json.Numbers(parameters) : null),
        ("singletonBound", more.Bounds?.Singleton),
        ("hellerBound", more.Bounds?.Heller),
        ("hellerSystematicBound", more.Bounds?.HellerSystematic),
        ("griesmerBound", more.Bounds?.Griesmer),
        ("boundsMet", more.Bounds is { } bounds && facts.Distance.IsExact ? Json.Texts(bounds.MetBy(facts.Distance.UpperBound)) : null),
        ("isMds", more.IsMds),
    ];

    private IEnumerable<(string, JsonNode?)> AskedFor(ConvolutionalCode code, ParseResult parsed)
    {
        if (Count(parsed, _columns) > 0)
            yield return ("columnDistances", Json.Numbers(code.GetColumnDistances(Count(parsed, _columns))));
        if (Count(parsed, _rows) > 0)
            yield return ("rowDistances", Json.Numbers(code.GetRowDistances(Count(parsed, _rows))));
        if (Count(parsed, _spectrum) == 0)
            yield break;
        DistanceSpectrum? spectrum = SpectrumSearch.Of(code, Count(parsed, _spectrum), Algebra.WorkBudget.Unlimited());
        if (spectrum is null)
            Terminal.Note("No spectrum: the trellis has a cycle of weight zero, so some weight has endlessly many paths.");
        yield return ("pathSpectrum", spectrum is null ? null : Json.Numbers(spectrum.Paths));
        yield return ("bitSpectrum", spectrum is null ? null : Json.Numbers(spectrum.Bits));
    }
}
