using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ConvCodes.Cli.Output;

/// <summary>Where a command's data goes: standard output, or a file that appears whole or not at all.</summary>
internal static class Destination
{
    private static volatile string? s_temporary;

    public static Option<string> NewOption(string description = "The file to write. [default: standard output]") =>
        new("--output", "-o") { Description = description, HelpName = "path" };

    /// <summary>EPIPE, or its two counterparts on Windows.</summary>
    public static bool IsClosedPipe(IOException error) => (error.HResult & 0xFFFF) is 109 or 232 ? OperatingSystem.IsWindows() : error.HResult == 32;

    /// <summary>Refuses a path that could not be written, or that is one of the inputs under any name. Long work calls it first.</summary>
    public static void Check(string? path, IEnumerable<string> inputs)
    {
        if (path is null or "-")
            return;
        if (path.Length == 0 || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new InputException($"Cannot write '{path}': {(Directory.Exists(path) ? "it is a folder" : "its folder does not exist")}.");
        if (inputs.Select(input => input == "-" ? "/dev/stdin" : input)
            .Any(input => File.Exists(input) && !Paths.IsSpecial(path) && Paths.AreSame(input, path)))
            throw new InputException($"The output '{path}' is the input, which would be lost. Name another file.");
    }

    public static void Write(string? path, IEnumerable<string> inputs, Action<Stream> write)
    {
        Check(path, inputs);

        // A device or a named pipe must be written, not replaced.
        if (path is null or "-" || Paths.IsSpecial(path))
        {
            using Stream stream = path is null or "-" ? StandardOutput() : new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0);
            write(stream);
            return;
        }
        string target = Paths.Resolve(path), temporary = s_temporary = Path.Combine(Path.GetDirectoryName(target)!, $".convcodes-{Guid.NewGuid():N}.tmp");
        try
        {
            using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete))
            {
                if (File.Exists(target) && !OperatingSystem.IsWindows())
                    File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
                write(file);
                file.Flush(flushToDisk: true);
            }
            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            Abandon();
        }
    }

    public static void WriteText(string? path, IEnumerable<string> inputs, Action<TextWriter> write) => Write(path, inputs, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    /// <summary>Removes the file that is being written, if there is one.</summary>
    public static void Abandon()
    {
        if (Interlocked.Exchange(ref s_temporary, null) is { } temporary)
            File.Delete(temporary);
    }

    // The console's stream swallows the error of a closed pipe, and an endless input would then never stop. A file stream reports it, but
    // keeps its own position, which is wrong for a file that the shell shares between commands.
    private static Stream StandardOutput()
    {
        if (OperatingSystem.IsWindows())
            return Console.OpenStandardOutput();
        var raw = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0);
        return raw.CanSeek ? Console.OpenStandardOutput() : raw;
    }
}
