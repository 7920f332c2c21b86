using System.Text;

namespace ConvCodes.Cli.Output;

/// <summary>Standard error. A message that cannot be written is dropped, since a full log or a closed terminal must not cost the result.</summary>
internal sealed class ErrorWriter : TextWriter
{
    private static readonly TextWriter Standard = Synchronized(new ErrorWriter());

    private TextWriter? _writer;

    public static TextWriter Instance => StandardStreams.Substitutes.Value?.Error ?? Standard;

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value) => Write($"{value}");

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            // Windows would write a redirected message in a code page that has no ≤ or ω.
            _writer ??= StandardStreams.IsClosed(StandardStreams.Error) ? Null
                : Console.IsErrorRedirected ? new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true }
                : Console.Error;
            _writer.Write(value);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            _writer = Null;
        }
    }
}
