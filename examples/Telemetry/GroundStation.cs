using System.Text;
using ConvCodes;

namespace Telemetry;

/// <summary>The receiver, which knows neither where a step nor where a frame begins.</summary>
internal static class GroundStation
{
    private const int TrialLength = 4096, ChunkLength = 1000;

    /// <summary>The decoder's metric on the first samples if so many are skipped. It is least at the true alignment.</summary>
    public static long TrialMetric(float[] samples, int skip)
    {
        StreamDecoder decoder = Downlink.CreateDecoder();
        decoder.Join();
        decoder.WriteSoft(samples.AsSpan(skip, TrialLength), new byte[decoder.GetMaxOutputLength(TrialLength)]);
        return decoder.Metric;
    }

    /// <summary>Decodes chunk by chunk, as a radio delivers them.</summary>
    public static IEnumerable<byte> Decode(IEnumerable<float> samples)
    {
        StreamDecoder decoder = Downlink.CreateDecoder();
        decoder.Join();
        byte[] buffer = new byte[decoder.GetMaxOutputLength(ChunkLength)];
        foreach (byte value in samples.Chunk(ChunkLength).SelectMany(chunk => buffer[..decoder.WriteSoft(chunk, buffer)]))
            yield return value;
        foreach (byte value in buffer[..decoder.Flush(buffer, Termination.Truncated)])
            yield return value;
    }

    /// <summary>The payloads that follow each marker, which may start at any bit.</summary>
    public static IEnumerable<string> Frames(IEnumerable<byte> decoded)
    {
        byte[] payload = new byte[Spacecraft.PayloadLength];
        uint window = 0;
        int? filled = null;
        foreach (int bit in decoded.SelectMany(value => Enumerable.Range(0, 8).Select(i => value >> (7 - i) & 1)))
        {
            window = window << 1 | (uint)bit;
            if (filled is not { } bits)
            {
                filled = window == Spacecraft.Marker ? 0 : null;
                continue;
            }
            payload[bits / 8] = (byte)window;
            filled = bits + 1 < 8 * payload.Length ? bits + 1 : null;
            if (filled is null)
                yield return Encoding.ASCII.GetString(payload);
        }
    }
}
