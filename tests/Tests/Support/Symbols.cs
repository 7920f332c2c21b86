namespace ConvCodes.Tests.Support;

/// <summary>Calls a codec with <c>int</c> symbols, whatever its symbol type.</summary>
internal static class Symbols
{
    public static byte[] Bytes(this int[] symbols) => Array.ConvertAll(symbols, symbol => (byte)symbol);

    public static ushort[] Shorts(this int[] symbols) => Array.ConvertAll(symbols, symbol => (ushort)symbol);

    public static int[] Ints(this byte[] symbols) => Array.ConvertAll(symbols, symbol => (int)symbol);

    public static int[] Ints(this ushort[] symbols) => Array.ConvertAll(symbols, symbol => (int)symbol);

    public static bool IsWide(this Codec codec) => codec.Code.Ring.Size > 256;

    public static int[] EncodeInts(this Codec codec, int[] message, Termination termination) =>
        codec.IsWide() ? codec.EncodeSymbols(message.Shorts(), termination).Ints() : codec.EncodeSymbols(message.Bytes(), termination).Ints();

    public static (int[] Message, DecodeResult Result) DecodeInts(this Codec codec, int[] received, int length, Termination termination)
    {
        (byte[] narrow, ushort[] wide) = (new byte[length], new ushort[length]);
        DecodeResult result = codec.IsWide()
            ? codec.DecodeSymbols(received.Shorts(), wide, termination)
            : codec.DecodeSymbols(received.Bytes(), narrow, termination);
        return (codec.IsWide() ? wide.Ints() : narrow.Ints(), result);
    }

    public static int[] RecoverInts(this Codec codec, int[] symbols, int length)
    {
        (byte[] narrow, ushort[] wide) = (new byte[length], new ushort[length]);
        bool found = codec.IsWide() ? codec.TryRecover(symbols.Shorts(), wide) : codec.TryRecover(symbols.Bytes(), narrow);
        return !found ? null : codec.IsWide() ? wide.Ints() : narrow.Ints();
    }
}
