using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ConvCodes.Cli.Output;

internal static class StandardStreams
{
    public const int Input = 0, Output = 1, Error = 2;

    private const int BrokenPipe = 32, WindowsBrokenPipe = 109, WindowsNoData = 232, WindowsNotConnected = 233, WindowsOutput = -11;

    /// <summary>They hold for the calling flow alone, so that several command lines can run in one process.</summary>
    public static AsyncLocal<(Stream Output, TextWriter Error)?> Substitutes { get; } = new();

    public static bool IsClosedPipe(IOException error) => OperatingSystem.IsWindows()
        ? (error.HResult & 0xFFFF) is WindowsBrokenPipe or WindowsNoData or WindowsNotConnected
        : error.HResult == BrokenPipe;

    /// <summary>Whether the process was started without it. The runtime then has the number for a file of its own, which no child inherits.</summary>
    public static bool IsClosed(int descriptor)
    {
        const int GetFlags = 1, CloseOnExec = 1;
        return !OperatingSystem.IsWindows() && (Control(descriptor, GetFlags) & CloseOnExec) != 0;
    }

    public static Stream OpenInput()
    {
        if (IsClosed(Input))
            throw new InputException("Standard input is closed. Name the file to read.");
        if (!Console.IsInputRedirected)
            Terminal.Note("Reading from the keyboard, since no file is named.");
        return Console.OpenStandardInput();
    }

    // The console's stream swallows the error of a closed pipe, and an endless input would then never stop. A file stream reports it, but
    // keeps its own position, which is wrong for a file that the shell shares between commands.
    public static Stream OpenOutput()
    {
        if (Substitutes.Value is { } substitutes)
            return substitutes.Output;
        if (IsClosed(Output))
            throw new InputException("Standard output is closed. Name the file to write.");
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
            return Console.OpenStandardOutput();
        var raw = new FileStream(new SafeFileHandle(OperatingSystem.IsWindows() ? GetStdHandle(WindowsOutput) : Output, ownsHandle: false),
            FileAccess.Write, 0);
        return raw.CanSeek ? Console.OpenStandardOutput() : raw;
    }

    [DllImport("libc", EntryPoint = "fcntl")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Control(int descriptor, int command);

    [DllImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern nint GetStdHandle(int which);
}
