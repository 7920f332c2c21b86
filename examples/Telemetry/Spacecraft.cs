using System.Buffers.Binary;
using System.Text;
using ConvCodes;

namespace Telemetry;

/// <summary>The sender: frames that each start with the CCSDS synchronisation marker, in one endless code stream.</summary>
internal static class Spacecraft
{
    public const uint Marker = 0x1ACFFC1D;
    public const int PayloadLength = 60;

    public static string Report(int frame) => $"frame {frame:D4}: battery {28000 - 3 * frame} mV, wheel {frame * 37 % 6000} rpm".PadRight(PayloadLength);

    /// <summary>What an antenna hears of so many frames.</summary>
    public static float[] Transmit(int frames, double ebN0Db)
    {
        byte[] marker = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(marker, Marker);
        byte[] stream = [.. Enumerable.Range(0, frames).SelectMany(frame => marker.Concat(Encoding.ASCII.GetBytes(Report(frame))))];
        byte[] coded = Downlink.Encode(stream, Termination.Truncated);
        float[] samples = new float[8 * coded.Length];
        new GaussianChannel(ebN0Db).Transmit(coded, samples, Downlink.Code.Rate, seed: 1);
        return samples;
    }
}
