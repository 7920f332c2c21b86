using System.Buffers.Binary;

namespace ConvCodes.Cli.Samples;

/// <summary>What stands before the samples of a WAV file.</summary>
/// <param name="Encoding">How a value is stored.</param>
/// <param name="Channels">One, or I and Q.</param>
/// <param name="DataBytes">The length of the samples; null if they run to the end, as in a pipe or an unfinished recording.</param>
internal sealed record WavHeader(SampleEncoding Encoding, int Channels, long? DataBytes)
{
    private const int Pcm = 1, IeeeFloat = 3, Extensible = 0xFFFE;
    private const int FormatBytes = 16, ExtendedFormatBytes = 26, ChannelsAt = 2, BitsAt = 14, SubformatAt = 24;

    // Programs that write to a pipe promise one of these lengths.
    private static readonly uint[] UnknownLengths = [0, 0x7FFFF000, 0x7FFFFFFF, 0x80000000, 0xFFFFFFFF];

    public static bool Starts(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= 12 && (bytes.StartsWith("RIFF"u8) || bytes.StartsWith("RF64"u8)) && bytes[8..].StartsWith("WAVE"u8);

    /// <summary>Reads up to the first sample, without seeking.</summary>
    public static WavHeader Read(Stream source)
    {
        Span<byte> bytes = stackalloc byte[ExtendedFormatBytes];
        if (!Starts(bytes[..source.ReadAtLeast(bytes[..12], 12, throwOnEndOfStream: false)]))
            throw new InputException("The input is no WAV file: it does not start with RIFF and WAVE. For raw samples, name their type, as in --soft int16.");
        for (WavHeader? header = null; ;)
        {
            Fill(source, bytes[..8]);
            uint length = BinaryPrimitives.ReadUInt32LittleEndian(bytes[4..]);
            if (bytes.StartsWith("data"u8))
            {
                return header is null ? throw new InputException("The WAV file is damaged: its samples come before their format.")
                    : header with { DataBytes = UnknownLengths.Contains(length) ? null : length };
            }
            int used = bytes.StartsWith("fmt "u8) && length >= FormatBytes ? (int)Math.Min(length, ExtendedFormatBytes) : 0;
            if (used > 0)
                header = FromFormat(Fill(source, bytes[..used]));

            // A chunk of odd length is followed by a spare byte.
            Pass(source, (long)length + length % 2 - used);
        }
    }

    private static WavHeader FromFormat(ReadOnlySpan<byte> format)
    {
        int tag = BinaryPrimitives.ReadUInt16LittleEndian(format);
        int channels = BinaryPrimitives.ReadUInt16LittleEndian(format[ChannelsAt..]);
        int bits = BinaryPrimitives.ReadUInt16LittleEndian(format[BitsAt..]);
        if (tag == Extensible && format.Length == ExtendedFormatBytes)
            tag = BinaryPrimitives.ReadUInt16LittleEndian(format[SubformatAt..]);
        SampleEncoding encoding = (tag, bits) switch
        {
            (Pcm, 8) => SampleEncoding.Offset8,
            (Pcm, 16) => SampleEncoding.Int16,
            (Pcm, 24) => SampleEncoding.Int24,
            (Pcm, 32) => SampleEncoding.Int32,
            (IeeeFloat, 32) => SampleEncoding.Float32,
            (IeeeFloat, 64) => SampleEncoding.Float64,
            _ => throw new InputException(
                $"The WAV file has format {tag} with {bits} bits. The tool reads PCM of 8, 16, 24 or 32 bits, and floats of 32 or 64."),
        };
        return channels is 1 or 2 ? new(encoding, channels, null)
            : throw new InputException($"The WAV file has {channels} channels. The tool reads one, or two as I and Q.");
    }

    private static void Pass(Stream source, long count)
    {
        Span<byte> unused = stackalloc byte[4096];
        for (; count > 0; count -= unused.Length)
            Fill(source, unused[..(int)Math.Min(count, unused.Length)]);
    }

    private static Span<byte> Fill(Stream source, Span<byte> bytes) => source.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length
        ? bytes
        : throw new InputException("The WAV file ends before its samples begin.");
}
