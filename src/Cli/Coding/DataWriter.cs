using System.Text;

namespace ConvCodes.Cli.Coding;

/// <summary>Writes packed bits or symbols in the job's output format. A frame starts on a byte, and in text on a line.</summary>
internal sealed class DataWriter(Stream destination, Job job)
{
    private const int TextBytes = 1 << 15;

    private readonly List<byte> _unpacked = [];
    private bool _isLineOpen;

    /// <summary>The bits or symbols that have been given.</summary>
    public long Count { get; private set; }

    private bool WantsSymbols => job.Symbols || job.Output == DataFormat.Bits;

    /// <summary>Only the last write of a frame may end inside a byte.</summary>
    public void WritePacked(ReadOnlySpan<byte> packed, long? bits = null)
    {
        long count = Math.Clamp(bits ?? long.MaxValue, 0, 8L * packed.Length);
        Count += count;
        if (!WantsSymbols)
            Emit(packed);
        for (long done = 0; WantsSymbols && done < count; done += TextBytes)
            Emit(PackedBits.Unpack(packed[(int)(done / 8)..], (int)Math.Min(TextBytes, count - done), job.BitOrder));
    }

    public void WriteSymbols(ReadOnlySpan<byte> symbols)
    {
        Count += symbols.Length / job.SymbolBytes;
        if (WantsSymbols)
        {
            Emit(symbols);
            return;
        }
        _unpacked.AddRange(symbols);
        Pack(_unpacked.Count / 8 * 8);
    }

    public void EndFrame()
    {
        Pack(_unpacked.Count);
        if (_isLineOpen)
            destination.Write("\n"u8);
        _isLineOpen = false;
    }

    private void Pack(int bits)
    {
        Emit(PackedBits.Pack(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_unpacked)[..bits], job.BitOrder));
        _unpacked.RemoveRange(0, bits);
    }

    private void Emit(ReadOnlySpan<byte> bytes)
    {
        if (job.Output == DataFormat.Bytes && !bytes.IsEmpty)
            destination.Write(bytes);
        for (int done = 0; job.Output != DataFormat.Bytes && done < bytes.Length; done += TextBytes)
        {
            ReadOnlySpan<byte> part = bytes.Slice(done, Math.Min(TextBytes, bytes.Length - done));
            destination.Write(job.Output == DataFormat.Hex
                ? Encoding.ASCII.GetBytes(Convert.ToHexString(part))
                : Array.ConvertAll(part.ToArray(), bit => (byte)('0' + bit)));
            _isLineOpen = true;
        }
    }
}
