using System.Text.Json;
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
        : base("analyze", "Report a code's matrices, structure, distances, bounds and diagnostics.\n"
            + "Example: convcodes analyze --octal \"171 133\" --constraint-length 7 --spectrum 5")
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
        Destination.Check(parsed.GetValue(_output), _codes.Files(parsed));

        // What cannot be read at all is bad input. Among several codes it is one more diagnostic, so that the others are still reported.
        Problem? refused = codes is [{ Resolution: { Code: null, Complex: null, Problems: [.., var last] } }]
            && last.Fault is Fault.Notation or Fault.Ring or Fault.Argument or Fault.Conflict or Fault.Limit ? last : null;

        // A code that is only past the budget or a limit was understood, and a script still gets its line.
        if (refused is not null && !(refused.Fault == Fault.Limit && parsed.GetValue(_json)))
            throw codes[0].Refusal(refused);
        int status = ExitStatus.Success;
        Destination.WriteText(parsed.GetValue(_output), _codes.Files(parsed), writer =>
        {
            foreach (NamedCode code in codes)
            {
                var assessment = Assessment.Of(code.Declaration, Interruption.Token);
                List<Problem> problems = [.. assessment.Problems,
                    .. Judgements.Faults.Select(fault => Judgements.Judge(fault, code.Declaration, Interruption.Token)).OfType<Problem>()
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
        return refused is null ? status : throw codes[0].Refusal(refused);
    }

    private JsonObject Describe(NamedCode named, Assessment assessment, List<Problem> problems, ParseResult parsed)
    {
        var report = new JsonObject { ["name"] = named.Name };
        if (assessment is { Resolution.Code: { } code, Facts: { } facts })
        {
            var more = new CodeReport(named.Declaration, code, assessment.Resolution, facts, Interruption.Token);
            AddKnown(report, Facts(code, facts, more, assessment.Resolution.Unit).Concat(AskedFor(facts, more, parsed)));
            if (more.Unsettled.Count > 0)
                report["unsettled"] = Json.Texts(more.Unsettled.Select(JsonNamingPolicy.CamelCase.ConvertName));
            problems.AddRange(more.Problems);
        }
        else if (assessment.Resolution.Complex is { } complex)
        {
            AddKnown(report, ComplexFacts.Of(complex));
            if (Count(parsed, _columns) + Count(parsed, _rows) + Count(parsed, _spectrum) > 0)
                Terminal.Note($"No column distances, row distances or spectrum: they need a finite alphabet, and this code is over {complex.Ring}.");
        }
        report["diagnostics"] = new JsonArray([.. problems.Select(problem =>
            new JsonObject { ["id"] = problem.Id, ["severity"] = $"{problem.Severity}".ToLowerInvariant(), ["message"] = problem.Message })]);
        return report;
    }

    private static void AddKnown(JsonObject report, IEnumerable<(string Key, JsonNode? Value)> facts)
    {
        foreach ((string key, JsonNode? value) in facts.Where(fact => fact.Value is not null))
            report[key] = value;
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
        ("rate", SentRate(code)),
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
        ("isSelfOrthogonal", more.IsSelfOrthogonal),
        ("isSelfDual", more.IsSelfDual),
        .. Distance("freeDistance", "witness", facts.Distance),
        .. Distance("leeDistance", "leeWitness", more.LeeDistance),
        ("blockDistance", more.BlockDistance),
        ("blockCodeDistance", more.BlockCodeDistance),
        ("imageDistance", more.ImageDistance),
        ("pParameters", more.PParameters is { } parameters ? Json.Numbers(parameters) : null),
        ("singletonBound", more.Bounds?.Singleton),
        ("hellerBound", more.Bounds?.Heller),
        ("hellerSystematicBound", more.Bounds?.HellerSystematic),
        ("griesmerBound", more.Bounds?.Griesmer),
        ("degreeGriesmerBound", more.Bounds?.DegreeGriesmer),
        ("boundsMet", more.Bounds is { } bounds && facts.Distance.IsExact ? Json.Texts(bounds.MetBy(facts.Distance.UpperBound)) : null),
        ("isMds", more.IsMds),
        ("isMdp", more.IsMdp),
        ("isStronglyMds", more.IsStronglyMds),
    ];

    // A punctured code's rate is known in lowest terms; a mother code's k/n says more as it stands.
    private static string SentRate(ConvolutionalCode code)
    {
        (int taken, int sent) = (code.Inputs * code.Pattern.Period, code.Pattern.SentPerPeriod);
        int common = code.Puncturing is null ? 1 : Algebra.Integers.Gcd(taken, sent);
        return $"{taken / common}/{sent / common}";
    }

    private static (string, JsonNode?)[] Distance(string name, string witnessName, FreeDistanceResult? distance) => distance is null ? [] :
    [
        distance.IsExact ? (name, distance.UpperBound) : (name + "Range", Json.Numbers([distance.LowerBound, distance.UpperBound])),
        (witnessName, distance.Witness.ToString()),
    ];

    private static (string, JsonNode?)[] Spectrum(string pathsName, string bitsName, DistanceSpectrum? spectrum) =>
        spectrum is null ? [] : [(pathsName, Json.Numbers(spectrum.Paths)), (bitsName, Json.Numbers(spectrum.Bits))];

    private List<(string, JsonNode?)> AskedFor(CodeFacts facts, CodeReport more, ParseResult parsed)
    {
        (int columns, int rows, int terms) = (Count(parsed, _columns), Count(parsed, _rows), Count(parsed, _spectrum));
        List<(string, JsonNode?)> answers = [];
        if (columns > 0 && more.ColumnDistances(columns) is { } columnDistances)
            answers.Add(("columnDistances", Json.Numbers(columnDistances)));
        if (rows > 0 && more.RowDistances(rows) is { } rowDistances)
            answers.Add(("rowDistances", Json.Numbers(rowDistances)));
        if (terms > 0 && facts.IsCatastrophic)
        {
            Terminal.Note("No spectrum: the encoder is catastrophic, so its trellis has a cycle of weight zero and some weight has endlessly many paths.");
        }
        else if (terms > 0)
        {
            answers.AddRange(Spectrum("pathSpectrum", "bitSpectrum", more.Spectrum(terms)));
            answers.AddRange(Spectrum("leePathSpectrum", "leeBitSpectrum", more.LeeSpectrum(terms)));
        }
        return answers;
    }
}
