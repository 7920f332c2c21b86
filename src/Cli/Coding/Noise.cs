using System.Runtime.InteropServices;

namespace ConvCodes.Cli.Coding;

/// <summary>What a decoder makes of noise: it is run on values of the input's sizes with random signs.</summary>
internal static class Noise
{
    /// <summary>Fewer symbols than this tell nothing.</summary>
    public const int LeastSymbols = 40;

    private const int NoiseSymbols = 2048, MostRounds = 64;

    /// <summary>The share of corrections that noise needs, in values like these; null if it cannot be measured.</summary>
    public static double? Share(Decoder decoder, byte[] sample)
    {
        var random = new Algebra.SplitMix(1);
        DecodeResult total = default;
        for (int round = 0; round < MostRounds && total.ReceivedSymbols < NoiseSymbols; round++)
        {
            if (decoder.Try(Scrambled(sample, decoder, ref random)) is not { } result)
                return null;
            total += result;
        }
        return Findings.Heard(total) == 0 ? null : total.CorrectedShare;
    }

    private static byte[] Scrambled(byte[] sample, Decoder decoder, ref Algebra.SplitMix random)
    {
        byte[] noise = [.. sample];
        FiniteRing ring = decoder.Job.Plan.Ring;
        for (int i = 0; i < noise.Length / decoder.Input.ValueBytes; i++)
        {
            if (decoder.Input.Kind == ValueKind.Symbols)
                Frames.SymbolFormat.Of(ring).Set(noise, i, random.Next(ring.Size));
            else if (decoder.Input.Kind == ValueKind.Packed)
                noise[i] = (byte)random.Next(256);
            else if (decoder.Input.Kind == ValueKind.Floats)
                MemoryMarshal.Cast<byte, float>(noise.AsSpan())[i] *= 1 - 2 * random.Next(2);
            else
                noise[i] = (byte)(Math.Max((sbyte)noise[i], (sbyte)-sbyte.MaxValue) * (1 - 2 * random.Next(2)));
        }
        return noise;
    }
}
