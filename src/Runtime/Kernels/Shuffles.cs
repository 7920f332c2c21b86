using System.Numerics;

namespace ConvCodes.Kernels;

/// <summary>The index vectors that depend on a plan's group sizes: first the one that compacts, then one for each piece of a gather.</summary>
internal static class Shuffles
{
    /// <summary>The most planes that are gathered or interleaved by shuffles.</summary>
    public const int MostPlanes = 16;

    private const int Size = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref byte Pick(ref byte shuffles, int piece) => ref Unsafe.Add(ref shuffles, Size * (piece + 1));

    public static AlignedBuffer Build(int vectorBytes, int inputStride, int outputStride)
    {
        (inputStride, outputStride) = (Math.Min(inputStride, MostPlanes), Math.Min(outputStride, MostPlanes));
        var buffer = new AlignedBuffer();
        Span<byte> table = buffer.Reserve<byte>(Size * (inputStride + 1));
        int block = vectorBytes == 64 ? 64 : 16, padded = (int)BitOperations.RoundUpToPowerOf2((uint)outputStride);
        for (int i = 0; i < Size; i++)
        {
            int lane = i % block;
            table[i] = (byte)((lane / outputStride * padded + lane % outputStride) % block);
            for (int piece = 0; piece < inputStride; piece++)
            {
                // A 512-bit permute takes the plane so far and one more piece; the others take one piece and give zero elsewhere.
                int index = lane * inputStride - piece * block;
                table[Size * (piece + 1) + i] = (byte)(block == 64
                    ? (index >= 0 || piece == 1 ? index + 64 : lane) & 127
                    : index >= 0 && index < block ? index : 0x80);
            }
        }
        return buffer;
    }
}
