using System.Text.Json.Nodes;
using ConvCodes.Notation;

namespace ConvCodes.Cli.Commands;

internal sealed class SearchCommand : Command
{
    private readonly Option<int?> _inputs = new("--inputs") { Description = "The number of inputs, k.", HelpName = "K" };
    private readonly Option<int?> _outputs = new("--outputs") { Description = "The number of outputs, n.", HelpName = "N" };
    private readonly Option<int?> _memory = new("--memory") { Description = "The memory, m.", HelpName = "M" };
    private readonly Option<bool> _all = new("--all") { Description = "Print every best encoder." };
    private readonly Option<bool> _systematic = new("--systematic") { Description = "Only systematic encoders." };
    private readonly Option<bool> _profile = new("--optimum-profile") { Description = "Rank by the distance profile first." };
    private readonly Option<bool> _spectrum = new("--best-spectrum") { Description = "Break ties by the bit spectrum, as [Optimal] does." };
    private readonly Option<bool> _fiveSteps = new("--five-steps", "--five-step") { Description = "Run Palines and Sison's method as printed instead." };
    private readonly Option<int?> _target = new("--target")
    {
        Description = "For --five-steps: the distance to look for. [default: the Griesmer bound]",
        HelpName = "D",
    };
    private readonly Option<FiveStepEnsemble?> _ensemble = CommandExtensions.Choice<FiveStepEnsemble>("--ensemble",
        "For --five-steps: the matrices to start from. [default: general]");
    private readonly Option<string> _shard = new("--shard")
    {
        Description = "Do part I of N, counted from 1, and write it to --output for 'search merge'.",
        HelpName = "I/N",
    };
    private readonly Option<int?> _threads = new("--threads") { Description = "[default: every core]", HelpName = "N" };
    private readonly Option<bool> _json = new("--json") { Description = "Print JSON.", Recursive = true };
    private readonly Option<string> _output = Destination.NewOption();

    public SearchCommand() : base("search", "Find the binary encoders of the best free distance.\nExample: convcodes search --inputs 1 --outputs 2 --memory 6")
    {
        _output.Recursive = true;
        this.AddAll(_inputs, _outputs, _memory, _all, _systematic, _profile, _spectrum, _fiveSteps, _target, _ensemble, _shard, _threads, _json, _output);
        SetAction(Run);
        var files = new Argument<string[]>("files") { Description = "The result of every shard.", Arity = ArgumentArity.OneOrMore };
        var merge = new Command("merge", "Join the shards of a search into its result.\nExample: convcodes search merge shard-*.json") { files, _all };
        merge.SetAction(parsed => Merge(parsed, parsed.GetValue(files)!));
        Add(merge);
    }

    private static string Declare(PolynomialMatrix encoder) =>
        $"[Generator(\"{encoder}\")]{(ConvolutionalCode.FromMatrix(encoder).IsSystematic ? "" : " [NonSystematic]")}";

    private static int Required(ParseResult parsed, Option<int?> option) =>
        parsed.GetValue(option) ?? throw new InputException($"{option.Name} is required, as in: convcodes search --inputs 1 --outputs 2 --memory 6");

    private void Run(ParseResult parsed)
    {
        var options = new SearchOptions(Required(parsed, _inputs), Required(parsed, _outputs), Required(parsed, _memory))
        {
            All = parsed.GetValue(_all),
            Systematic = parsed.GetValue(_systematic),
            OptimumProfile = parsed.GetValue(_profile),
            BestSpectrum = parsed.GetValue(_spectrum),
        };
        (string? shard, string? output) = (parsed.GetValue(_shard), parsed.GetValue(_output));
        Destination.Check(output, []);
        if (parsed.GetValue(_fiveSteps))
        {
            if (shard is not null || options.Systematic || options.OptimumProfile || options.BestSpectrum)
                throw new InputException("--five-steps takes no --shard, --systematic, --optimum-profile or --best-spectrum.");
            Print(parsed, FiveStepSearch.Run(options.Inputs, options.Outputs, options.Memory,
                parsed.GetValue(_target), parsed.GetValue(_ensemble) ?? FiveStepEnsemble.General));
            return;
        }
        if (parsed.GetValue(_target) is not null || parsed.GetValue(_ensemble) is not null)
            throw new InputException("--target and --ensemble belong to --five-steps.");
        if (shard is not null)
        {
            options = shard.Split('/') is [string index, string count] && int.TryParse(index, out int i) && int.TryParse(count, out int n)
                ? options with { Shard = i, ShardCount = n }
                : throw new InputException($"--shard is I/N, such as 3/16, not {Quoting.Quote(shard)}.");
            _ = output ?? throw new InputException("--shard needs --output FILE, for 'search merge' to read.");
        }
        SearchResult result = Terminal.WithProgress(report => CodeSearch.Run(options, parsed.InRange(_threads, 1, 1024), new Reporter(report)));
        if (shard is null)
            Print(parsed, result, []);
        else
            Destination.WriteText(output, [], writer => writer.WriteLine(ShardFile.Write(result)));
    }

    private void Merge(ParseResult parsed, string[] paths)
    {
        List<string> faults = [];
        List<SearchResult> shards = [];
        foreach (string path in paths)
        {
            try
            {
                shards.Add(ShardFile.Read(TextFiles.Read(path)));
            }
            catch (InputException error)
            {
                faults.Add($"'{path}': {error.Message}");
            }
        }
        SearchResult result = faults.Count == 0 ? CodeSearch.Merge(shards, i => $"'{paths[i]}'")
            : throw new InputException($"Cannot merge. {string.Join(' ', faults)}");
        if (parsed.GetValue(_all) && !result.Options.All)
            throw new InputException("These shards kept only their first best encoder. Run them with --all.");
        Print(parsed, result, paths);
    }

    // The encoders may be far too many to hold, so they are written as they come.
    private void Print(ParseResult parsed, SearchResult result, string[] inputs) => Destination.WriteText(parsed.GetValue(_output), inputs, writer =>
    {
        SearchOptions search = result.Options;
        if (!parsed.GetValue(_json))
        {
            writer.WriteLine($"// Rate {search.Inputs}/{search.Outputs}, memory {search.Memory}: the best free distance is {result.FreeDistance}{(result.IsProvenOptimal ? ", proven" : "")}."
                + $" Encoders that tie: {result.Count}.");
            foreach (PolynomialMatrix encoder in result.Encoders)
                writer.WriteLine(Declare(encoder));
            return;
        }
        writer.Write($"{{\"inputs\":{search.Inputs},\"outputs\":{search.Outputs},\"memory\":{search.Memory},\"griesmerBound\":{DistanceBounds.Griesmer(search.Inputs, search.Outputs, search.Memory)},"
            + $"\"freeDistance\":{result.FreeDistance},\"isProvenOptimal\":{Json.Line(result.IsProvenOptimal)},\"count\":{result.Count},\"encoders\":[");
        foreach (string item in result.Encoders.Select((encoder, i) => (i == 0 ? "" : ",") + Json.Line($"{encoder}")))
            writer.Write(item);
        writer.WriteLine("]}");
    });

    private void Print(ParseResult parsed, FiveStepResult result) => Destination.WriteText(parsed.GetValue(_output), [], writer =>
    {
        if (parsed.GetValue(_json))
        {
            writer.WriteLine(Json.Line(new JsonObject
            {
                ["target"] = result.Target,
                ["ensemble"] = result.Ensemble,
                ["S0"] = result.S0,
                ["S1ByRowOrder"] = Json.Numbers(result.S1ByRowOrder.Select(count => new System.Numerics.BigInteger(count))),
                ["S1"] = result.S1,
                ["L"] = result.L,
                ["S2"] = result.S2.Count,
                ["minimalBasic"] = result.S2.Count(encoder => ConvolutionalCode.FromMatrix(encoder).IsMinimalBasic),
                ["reachTargetAtSomeOrder"] = result.ReachTargetAtSomeOrder,
                ["encoders"] = Json.Texts(result.S2),
            }));
            return;
        }
        writer.WriteLine($"// Target {result.Target}, ensemble {result.Ensemble}: "
            + $"S0 = {result.S0}, S1 = {result.S1}, L = {result.L?.ToString(null, null) ?? "none"}, S2 = {result.S2.Count}.");
        if (result.L is null)
            writer.WriteLine("// No column distance ever reaches the target, so the printed method would not stop. Try a lower --target.");
        foreach (PolynomialMatrix encoder in result.S2)
            writer.WriteLine(Declare(encoder) + (ConvolutionalCode.FromMatrix(encoder).IsCatastrophic ? " // catastrophic" : ""));
    });

    private sealed class Reporter(Action<string, double> report) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => report(value.Target == 0 ? "Best profile" : $"Free distance {value.Target}", value.Fraction);
    }
}
