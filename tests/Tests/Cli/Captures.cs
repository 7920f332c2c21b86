using System.Runtime.InteropServices;
using System.Text;

namespace ConvCodes.Tests.Cli;

/// <summary>Signals, as other programs save them.</summary>
internal static class Captures
{
    public static int[] Bits(StandardCode standard, int[] message, Termination termination = Termination.Zero) =>
        new Reference(ConvolutionalCode.FromStandard(standard)).Encode(message, termination);

    /// <summary>±1 in Gaussian noise.</summary>
    public static float[] Samples(this int[] bits, double deviation = 0, int seed = 1) =>
        [.. new Random(seed).Noisy(bits, deviation, gain: 24).Select(value => value / 24f)];

    public static byte[] As<T>(this IEnumerable<float> samples, Func<float, T> convert) where T : struct =>
        MemoryMarshal.AsBytes<T>([.. samples.Select(convert)]).ToArray();

    public static byte[] Int8(this IEnumerable<float> samples) => samples.As(sample => (sbyte)Math.Clamp(Math.Round(24 * sample), -127, 127));

    public static byte[] Int16(this IEnumerable<float> samples) => samples.As(sample => (short)(3001 * sample));

    public static byte[] Float32(this IEnumerable<float> samples) => samples.As(sample => sample);

    public static byte[] Utf8(this string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>With a chunk of odd length before the samples, and another after them.</summary>
    public static byte[] Wav(this byte[] data, short channels = 1, short bits = 16, short format = 1)
    {
        static byte[] Chunk(string name, byte[] body) => [.. name.Utf8(), .. BitConverter.GetBytes(body.Length), .. body, .. new byte[body.Length % 2]];
        byte[] header = MemoryMarshal.AsBytes<short>([format, channels, 9600, 0, 0, 0, (short)(channels * bits / 8), bits]).ToArray();
        return Chunk("RIFF", [.. "WAVE"u8, .. Chunk("fmt ", header), .. Chunk("JUNK", [1, 2, 3]), .. Chunk("data", data), .. Chunk("LIST", [4, 5, 6, 7])]);
    }
}
