using System.Text;

namespace ConvCodes.Cli.Output;

/// <summary>Writes what a receiver gives, as bytes or as JSON lines. Without a marker a line is a locked stretch, written as it grows.</summary>
/// <param name="stream">Where to write. It stays open.</param>
/// <param name="json">Whether to write JSON.</param>
/// <param name="hasMarker">Whether each call brings a whole frame.</param>
/// <param name="skipped">The values of the input that the receiver has not seen.</param>
/// <param name="codeNames">The receiver's codes. If there are several, each line names its own.</param>
internal sealed class FrameWriter(Stream stream, bool json, bool hasMarker, long skipped, string[] codeNames) : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly MemoryStream _buffer = new();
    private long _samples, _corrected;
    private bool _isInLine;

    public void Write(ReceivedFrame frame)
    {
        if (!json)
        {
            _buffer.Write(frame.Data);
        }
        else
        {
            if (!_isInLine)
                Append($"{{\"sample\":{skipped + frame.Sample},{(codeNames.Length > 1 ? $"\"code\":{Json.Line(codeNames[frame.CodeIndex])}," : "")}\"data\":\"");
            Append(Convert.ToHexString(frame.Data).ToLowerInvariant());
            _isInLine = true;
            _samples += frame.SampleCount;
            _corrected += frame.CorrectedSamples;
        }
        if (hasMarker)
            EndStretch();
        if (_buffer.Length >= BufferBytes)
            Flush();
    }

    public void EndStretch()
    {
        if (_isInLine)
            Append($"\",\"correctedShare\":{Json.Line(Math.Round((double)_corrected / Math.Max(1, _samples), 6))}}}\n");
        (_isInLine, _samples, _corrected) = (false, 0, 0);
    }

    public void Flush()
    {
        if (_buffer.Length > 0)
            _buffer.WriteTo(stream);
        _buffer.SetLength(0);
    }

    public void Dispose()
    {
        Flush();
        _buffer.Dispose();
    }

    private void Append(string text) => _buffer.Write(Encoding.UTF8.GetBytes(text));
}
