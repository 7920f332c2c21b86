using Microsoft.CodeAnalysis;

namespace ConvCodes.Cli.Commands;

internal sealed class EmitCommand : Command
{
    private readonly CodeOptions _codes;
    private readonly Option<string> _output = Destination.NewOption();

    public EmitCommand() : base("emit", "Print the C# that the generator would write.\nExample: convcodes emit --ring F4+vF4 --generator \"1 0 w 1+vw^2\"")
    {
        _codes = new(this) { TakesElementTypes = true };
        Add(_output);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        List<NamedCode> codes = _codes.Read(parsed);
        Destination.Check(parsed.GetValue(_output), _codes.Files(parsed));
        Wording wording = codes.TrueForAll(code => code.Declaration.Wording == Phrases.ForFlags) ? Phrases.ForFlags : Phrases.ForAttributes;
        string Describe(Diagnostic diagnostic) => $"{diagnostic.Id}: {wording.Apply(diagnostic.GetMessage(null))}";
        if (codes.Find(code => code.Resolution is { Code: null, Complex: null, Problems.Count: > 0 }) is { } invalid)
            throw invalid.Refusal(invalid.Resolution.Problems[^1]);
        List<GeneratorDriverRunResult> runs = [.. codes.Select(code => code.Source).Distinct()
            .Select(source => new CSharpSource(source, Name).Generate(_codes.Budget(parsed)))];
        List<Diagnostic> complaints = [.. runs.SelectMany(run => run.Diagnostics).Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];
        List<string> files = [.. runs.SelectMany(run => run.Results[0].GeneratedSources)
            .Where(file => codes.Exists(code => (code.HintName ?? file.HintName) == file.HintName)).Select(file => $"{file.SourceText}")];
        if (files.Count == 0)
            throw new InputException(string.Join(' ', complaints.Select(Describe)));
        complaints.ForEach(diagnostic => Terminal.Note($"{Phrases.Word(diagnostic.Severity)} {Describe(diagnostic)}"));
        Destination.WriteText(parsed.GetValue(_output), _codes.Files(parsed), writer => writer.Write(string.Join('\n', files)));
        return complaints.Exists(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error) ? ExitStatus.CodeHasErrors : ExitStatus.Success;
    }
}
