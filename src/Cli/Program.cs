using System.CommandLine.Help;
using System.Runtime.InteropServices;
using ConvCodes;
using ConvCodes.Cli;
using ConvCodes.Cli.Commands;

if (args is ["decode", ..] && Environment.ProcessorCount > 1)
    DecodeCommand.WarmUp();

var root = new Command("convcodes", "Explore, search for and try out convolutional codes.")
{
    new HelpOption(),
    new VersionOption(),
    new AnalyzeCommand(),
    new SearchCommand(),
    new EncodeCommand(),
    new DecodeCommand(),
    new SimulateCommand(),
    new DrawCommand(),
    new EmitCommand(),
};

// A command may be blocked in a read, so a signal ends the process itself. No half-written file is left behind.
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, context => Stop(context, ExitStatus.Interrupted));
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, context => Stop(context, ExitStatus.Terminated));
try
{
    ParseResult parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
    return parsed.Errors is [var error, ..]
        ? throw new InputException($"{error.Message} See 'convcodes --help'.")
        : parsed.Invoke(new() { EnableDefaultExceptionHandler = false });
}
catch (IOException error) when (Destination.IsClosedPipe(error))
{
    return ExitStatus.Success;
}
catch (Exception error) when (error is InputException or ArgumentException or FormatException or IOException or UnauthorizedAccessException
    or NotSupportedException or InvalidOperationException or OutOfMemoryException)
{
    Terminal.Complain(error);
    return ExitStatus.BadInput;
}

static void Stop(PosixSignalContext context, int status)
{
    context.Cancel = true;
    Destination.Abandon();
    Terminal.Restore();
    Environment.Exit(status);
}
