namespace ConvCodes.Cli.Input;

/// <summary>The files of a command that turns one input into one output.</summary>
/// <param name="Input">The data; <c>-</c> for standard input.</param>
/// <param name="Output">Likewise.</param>
/// <param name="CodeFiles">The path without an option that holds the code, if one does.</param>
/// <param name="Inputs">All that is read, and so must not be written.</param>
internal sealed record DataPaths(string Input, string Output, string[] CodeFiles, string[] Inputs);

/// <summary>The options that name those files. Paths without an option fill in what is missing: the code, the input, the output.</summary>
internal sealed class DataOptions
{
    private readonly Option<string> _input = new("--input", "-i") { Description = "The file to read. [default: standard input]", HelpName = "path" };
    private readonly Option<string> _output = Destination.NewOption();

    public DataOptions(Command command)
    {
        Codes = new(command, "The code's file, unless an option names the code; then the input file and the output file.");
        command.Add(_input);
        command.Add(_output);
    }

    public CodeOptions Codes { get; }

    public DataPaths Read(ParseResult parsed)
    {
        string[] paths = Codes.PathsOf(parsed), codeFiles = Codes.NamesCode(parsed) ? [] : [.. paths.Take(1)];
        var rest = new Queue<string>(paths.Skip(codeFiles.Length));
        string input = parsed.GetValue(_input) ?? (rest.TryDequeue(out string? first) ? first : "-");
        string output = parsed.GetValue(_output) ?? (rest.TryDequeue(out string? second) ? second : "-");
        return rest.Count == 0 ? new(input, output, codeFiles, [input, .. codeFiles, .. Codes.Files(parsed).Except(paths)])
            : throw new InputException($"There is one input and one output, so '{rest.Peek()}' is too many.");
    }
}
