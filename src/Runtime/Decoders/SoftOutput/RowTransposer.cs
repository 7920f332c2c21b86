using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static ConvCodes.Decoders.SoftOutput.Reals;

namespace ConvCodes.Decoders.SoftOutput;

/// <summary>
/// Turns a run of floats for each lane into a row of lanes for each float, and back. It works in squares, so it may go on to a multiple
/// of 16 floats, and of 8 lanes.
/// </summary>
internal static unsafe class RowTransposer
{
    private const int Side = 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToRows(float** runs, int lanes, int length, float* rows)
    {
        for (int lane = 0; lane < lanes; lane += Side)
        {
            float* a = runs[lane], b = runs[lane + 1], c = runs[lane + 2], d = runs[lane + 3], row = rows + lane;
            for (nint i = 0; i < length; i += Side, row += Side * RowFloats)
                Square(a + i, b + i, c + i, d + i, row, row + RowFloats, row + 2 * RowFloats, row + 3 * RowFloats);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FromRows(float* rows, int lanes, int length, float** runs)
    {
        for (int lane = 0; lane < lanes; lane += Side)
        {
            float* a = runs[lane], b = runs[lane + 1], c = runs[lane + 2], d = runs[lane + 3], row = rows + lane;
            for (nint i = 0; i < length; i += Side, row += Side * RowFloats)
                Square(row, row + RowFloats, row + 2 * RowFloats, row + 3 * RowFloats, a + i, b + i, c + i, d + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Square(float* a, float* b, float* c, float* d, float* first, float* second, float* third, float* fourth)
    {
        Vector128<float> w = Vector128.Load(a), x = Vector128.Load(b), y = Vector128.Load(c), z = Vector128.Load(d);
        Vector128<float> evenLow = ZipLow(w, y), evenHigh = ZipHigh(w, y), oddLow = ZipLow(x, z), oddHigh = ZipHigh(x, z);
        ZipLow(evenLow, oddLow).Store(first);
        ZipHigh(evenLow, oddLow).Store(second);
        ZipLow(evenHigh, oddHigh).Store(third);
        ZipHigh(evenHigh, oddHigh).Store(fourth);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> ZipLow(Vector128<float> a, Vector128<float> b) =>
        Sse.IsSupported ? Sse.UnpackLow(a, b) : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipLow(a, b) : Vector128.Create(a[0], b[0], a[1], b[1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> ZipHigh(Vector128<float> a, Vector128<float> b) =>
        Sse.IsSupported ? Sse.UnpackHigh(a, b) : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipHigh(a, b) : Vector128.Create(a[2], b[2], a[3], b[3]);
}
