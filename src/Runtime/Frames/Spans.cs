using System.Diagnostics.CodeAnalysis;

namespace ConvCodes.Frames;

/// <summary>The checks on callers' spans. All of them come before anything is written.</summary>
internal static class Spans
{
    /// <summary>The start of the destination that the result will fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Room<T>(Span<T> destination, long needed, [CallerArgumentExpression(nameof(destination))] string? name = null)
    {
        if (needed > destination.Length)
            ThrowShort(destination.Length, needed, name);
        return destination[..(int)needed];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckApart(ReadOnlySpan<byte> source, ReadOnlySpan<byte> destination, string name)
    {
        if (source.Overlaps(destination))
            ThrowOverlap(source, destination, name);
    }

    /// <summary>Checks that a span has the code's symbol type and only symbols of the alphabet, and views it as bytes.</summary>
    public static ReadOnlySpan<byte> Symbols<T>(ReadOnlySpan<T> symbols, FiniteRing ring,
        int size, [CallerArgumentExpression(nameof(symbols))] string? name = null)
        where T : unmanaged
    {
        CheckType<T>(ring, name);
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(symbols);
        ReadOnlySpan<ushort> wide = MemoryMarshal.Cast<byte, ushort>(bytes);
        int bad = size == 1 << (8 * Unsafe.SizeOf<T>()) ? -1
            : typeof(T) == typeof(byte) ? bytes.IndexOfAnyExceptInRange((byte)0, (byte)(size - 1))
            : wide.IndexOfAnyExceptInRange((ushort)0, (ushort)(size - 1));
        return bad < 0 ? bytes : throw new ArgumentOutOfRangeException(name, Invariant(
            $"The symbol at index {bad} is {symbols[bad]}, but {(size < ring.Size ? "a p-encoder's inputs" : $"the symbols of {ring}")} are 0 to {size - 1}."));
    }

    public static void CheckType<T>(FiniteRing ring, string? name) where T : unmanaged
    {
        if (Unsafe.SizeOf<T>() != ByteMap.SymbolBytes(ring))
            throw new ArgumentException(
                $"The symbols of {ring} are held in {(ByteMap.SymbolBytes(ring) == 1 ? "byte, not in ushort" : "ushort, not in byte")}.", name);
    }

    /// <summary>A length that must fit a span.</summary>
    public static int Length(long length, string name) => length <= Array.MaxLength ? (int)length
        : throw new ArgumentOutOfRangeException(name,
            Invariant($"The result would be {length} long, and a span holds at most {Array.MaxLength}. Use a stream."));

    [DoesNotReturn]
    private static void ThrowShort(int length, long needed, string? name) =>
        throw new ArgumentException(Invariant($"The destination has room for {length}, but at least {needed} are needed."), name);

    [DoesNotReturn]
    private static void ThrowOverlap(ReadOnlySpan<byte> source, ReadOnlySpan<byte> destination, string name)
    {
        source.Overlaps(destination, out int offset);
        throw new ArgumentException(Invariant(
            $"The destination ({destination.Length} bytes) overlaps the source ({source.Length} bytes) at offset {offset}; they must be apart."), name);
    }
}
