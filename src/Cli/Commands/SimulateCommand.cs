using System.Globalization;
using ConvCodes.Analysis;
using ConvCodes.Cli.Drawing;
using ConvCodes.Notation;
using Spectre.Console;

namespace ConvCodes.Cli.Commands;

internal sealed class SimulateCommand : Command
{
    private const int SpectrumTerms = 12, MostPoints = 1000;

    private readonly CodeOptions _codes;
    private readonly Option<string> _ebN0 = new("--ebn0") { Description = "Eb/N0 in dB: FROM:TO, FROM:STEP:TO or a list. [default: 0:5]", HelpName = "range" };
    private readonly Option<string> _probability = new("--error-probability")
    {
        Description = "Use the q-ary symmetric channel instead, at these probabilities.",
        HelpName = "range",
    };
    private readonly Option<bool> _hard = new("--hard") { Description = "Give the decoder only the samples' signs." };
    private readonly Option<int> _frame = new("--frame-length")
    {
        Description = "Message symbols in a frame.",
        DefaultValueFactory = _ => 8192,
        HelpName = "N",
    };
    private readonly Option<long> _errors = new("--frame-errors")
    {
        Description = "Stop a point at this many failed frames.",
        DefaultValueFactory = _ => 100,
        HelpName = "N",
    };
    private readonly Option<long> _bits = new("--max-bits")
    {
        Description = "Or at this many message symbols.",
        DefaultValueFactory = _ => 50_000_000,
        HelpName = "N",
    };
    private readonly Option<Termination?> _termination = CommandExtensions.Choice<Termination>("--termination", "How frames end. [default: the code's]");
    private readonly Option<ulong> _seed = new("--seed") { Description = "Chooses the noise.", DefaultValueFactory = _ => 1, HelpName = "N" };
    private readonly Option<int?> _threads = new("--threads") { Description = "[default: every core]", HelpName = "N" };
    private readonly Option<string> _csv = new("--csv") { Description = "Also write CSV; - for standard output, instead of the table.", HelpName = "path" };
    private readonly Option<string> _svg = new("--svg") { Description = "Also plot the bit error rates; - likewise.", HelpName = "path" };

    public SimulateCommand() : base("simulate",
        "Measure error rates, for one code or several.\nExample: convcodes simulate --standard Ccsds --standard CcsdsRate3Of4 --ebn0 1:0.5:5 --svg ber.svg")
    {
        _codes = new(this);
        this.AddAll(_ebN0, _probability, _hard, _frame, _errors, _bits, _termination, _seed, _threads, _csv, _svg);
        SetAction(Run);
    }

    private static double[] Points(string range, string option)
    {
        double[] Numbers(string[] words) =>
            [.. words.Select(word => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value
            : throw new InputException($"{option} takes FROM:TO, FROM:STEP:TO or a list of numbers; {Quoting.Quote(word)} is no number."))];
        if (!range.Contains(':'))
            return Numbers(range.Split(','));
        (double from, double step, double to) =
            Numbers(range.Split(':')) switch { [var a, var b] => (a, 1, b), [var a, var s, var b] => (a, s, b), _ => (0, 0, 0) };
        return step > 0 && to >= from && (to - from) / step < MostPoints
            ? [.. Enumerable.Range(0, (int)((to - from) / step + 1e-9) + 1).Select(i => Math.Round(from + i * step, 10))]
            : throw new InputException($"{option} {Quoting.Quote(range)} must rise, as FROM:STEP:TO, in fewer than {MostPoints} steps.");
    }

    // A leading =, +, - or @ would make a spreadsheet run the name as a formula.
    private static string Cell(string text) => $"\"{(text is ['=' or '+' or '-' or '@', ..] ? "'" : "")}{Quoting.Printable(text).Replace("\"", "\"\"")}\"";

    private static void WriteCsv(TextWriter writer, List<Curve> curves, bool gaussian)
    {
        writer.WriteLine($"code,{(gaussian ? "ebn0_db" : "error_probability")},bits,bit_errors,ber,ber_lower,ber_upper,frames,frame_errors,fer,fer_lower,fer_upper,union_bound");
        foreach ((Curve curve, (double x, SimulationResult r)) in curves.SelectMany(curve => curve.Points.Select(point => (curve, point))))
        {
            (ErrorRate bits, ErrorRate frames) = (r.BitErrorRate, r.FrameErrorRate);
            writer.WriteLine($"{Cell(curve.Name)},{x},{r.Bits},{r.BitErrors},{bits.Value:G6},{bits.Lower:G6},{bits.Upper:G6},{r.Frames},{r.FrameErrors},{frames.Value:G6},{frames.Lower:G6},{frames.Upper:G6},{curve.Bound?.Invoke(x):G6}");
        }
    }

    private static Table AsTable(List<Curve> curves, bool gaussian)
    {
        Table table = new Table().Border(TableBorder.None).AddColumn("Code");
        foreach (string heading in new[] { gaussian ? "Eb/N0 (dB)" : "Probability", "Bits", "Errors", "BER", "95% interval", "FER", "Union bound" })
            table.AddColumn(new TableColumn(heading).RightAligned().PadLeft(1));
        foreach ((Curve curve, (double x, SimulationResult r)) in curves.SelectMany(curve => curve.Points.Select(point => (curve, point))))
        {
            string[] cells = [Quoting.Printable(curve.Name), $"{x}", $"{r.Bits}", $"{r.BitErrors}",
                $"{r.BitErrorRate.Value:0.00e0}", $"{r.BitErrorRate.Lower:0.0e0} to {r.BitErrorRate.Upper:0.0e0}",
                $"{r.FrameErrorRate.Value:0.00e0}", $"{curve.Bound?.Invoke(x):0.00e0}"];
            table.AddRow(cells.Select(cell => new Text(cell)));
        }
        return table;
    }

    private void Run(ParseResult parsed)
    {
        (string? csv, string? svg, bool hard, bool gaussian) = (parsed.GetValue(_csv),
            parsed.GetValue(_svg), parsed.GetValue(_hard), parsed.GetValue(_probability) is null);
        if (!gaussian && parsed.GetValue(_ebN0) is not null)
            throw new InputException("Give --ebn0 or --error-probability, not both.");
        if (csv is not null && svg is not null && (csv == svg || Paths.AreSame(csv, svg)))
            throw new InputException("--csv and --svg must be different files.");
        List<NamedCode> codes = _codes.Read(parsed);
        if (gaussian && codes.Find(named => !named.Code.IsBinary) is { } wide)
            throw new InputException($"Eb/N0 needs a binary code, and this one is over {wide.Code.Ring}. Use --error-probability.");
        double[] points = gaussian ? Points(parsed.GetValue(_ebN0) ?? "0:5", _ebN0.Name) : Points(parsed.GetValue(_probability)!, _probability.Name);
        Channel[] channels = [.. points.Select(x => gaussian ? new GaussianChannel(x, hard) : (Channel)new SymmetricChannel(x))];
        var options = new SimulationOptions
        {
            FrameLength = parsed.InRange(_frame, 1, 1 << 24),
            FrameErrors = parsed.InRange(_errors, 1, long.MaxValue),
            MaxSymbols = parsed.InRange(_bits, 1, long.MaxValue / 2),
            Termination = parsed.GetValue(_termination),
            Seed = parsed.GetValue(_seed),
            Threads = parsed.InRange(_threads, 1, 1024),
        };
        Destination.Check(csv, _codes.Files(parsed));
        Destination.Check(svg, _codes.Files(parsed));

        List<Curve> curves = Terminal.WithProgress(report => codes.ConvertAll(named =>
        {
            var codec = Codec.Create(named.Code);
            List<(double, SimulationResult)> measured = [];
            foreach ((double x, Channel channel) in points.Zip(channels))
            {
                measured.Add((x, Simulator.Run(codec, channel, options)));
                report(Quoting.Quote(named.Name), (double)measured.Count / points.Length);
            }
            DistanceSpectrum? spectrum = gaussian ? SpectrumSearch.Of(named.Code, SpectrumTerms, Algebra.WorkBudget.Unlimited()) : null;
            return new Curve(named.Name, measured, spectrum is null ? null : x => new GaussianChannel(x, hard).GetUnionBound(named.Code, spectrum));
        }));
        if (csv is not null)
            Destination.WriteText(csv, [], writer => WriteCsv(writer, curves, gaussian));
        if (svg is not null)
            Destination.WriteText(svg, [], writer => writer.WriteLine(ErrorRatePlot.Draw(curves, gaussian)));
        if (csv != "-" && svg != "-")
            Destination.WriteText(null, [], writer => Terminal.Show(writer, AsTable(curves, gaussian)));
    }
}
