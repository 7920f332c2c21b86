using ConvCodes.Cli;
using ConvCodes.Cli.Commands;

if (args is ["decode", ..] && Environment.ProcessorCount > 1)
    DecodeCommand.WarmUp();
Interruption.Listen();
return Shell.Run(args);
