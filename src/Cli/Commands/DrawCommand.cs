using ConvCodes.Cli.Drawing;

namespace ConvCodes.Cli.Commands;

internal sealed class DrawCommand : Command
{
    private readonly CodeOptions _codes;
    private readonly Option<Diagram?> _diagram = CommandExtensions.Choice<Diagram>("--diagram", "What to draw. [default: register; states for DOT]");
    private readonly Option<PictureFormat?> _format = CommandExtensions.Choice<PictureFormat>("--format",
        "DOT is for the state diagram. [default: by --output's extension, else svg]");
    private readonly Option<int?> _steps = new("--steps") { Description = "For the trellis. [default: memory + 2]", HelpName = "N" };
    private readonly Option<string> _output = Destination.NewOption();

    public DrawCommand() : base("draw",
        "Draw the shift registers, the state diagram or the trellis.\n"
        + "Example: convcodes draw --octal \"7 5\" --constraint-length 3 --diagram trellis -o trellis.svg")
    {
        _codes = new(this);
        this.AddAll(_diagram, _format, _steps, _output);
        SetAction(Run);
    }

    private enum Diagram
    {
        Register,
        States,
        Trellis,
    }

    private enum PictureFormat
    {
        Svg,
        Dot,
    }

    private void Run(ParseResult parsed)
    {
        (NamedCode named, string? output) = (_codes.ReadOne(parsed), parsed.GetValue(_output));
        if (parsed.GetValue(_format) is null)
            Svg.CheckName(output);
        PictureFormat format = parsed.GetValue(_format)
            ?? (Path.GetExtension(output)?.ToUpperInvariant() is ".DOT" or ".GV" ? PictureFormat.Dot : PictureFormat.Svg);
        string picture = (parsed.GetValue(_diagram), format) switch
        {
            (null or Diagram.States, PictureFormat.Dot) => StateDiagram.AsDot(named.Code, named.Name),
            (_, PictureFormat.Dot) => throw new InputException("Only the state diagram can be written as DOT."),
            (Diagram.States, _) => StateDiagram.Draw(named.Code, named.Name),
            (Diagram.Trellis, _) => TrellisDiagram.Draw(named.Code, named.Name, parsed.InRange(_steps, 1, 64) ?? named.Code.Memory + 2),
            _ => RegisterDiagram.Draw(named.Code, named.Name),
        };
        Destination.WriteText(output, _codes.Files(parsed), writer => writer.WriteLine(picture));
    }
}
