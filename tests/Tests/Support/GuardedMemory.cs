using System.Runtime.InteropServices;

namespace ConvCodes.Tests.Support;

/// <summary>Pages between two that cannot be touched. Only on Unix; elsewhere the memory is unguarded.</summary>
internal sealed unsafe partial class GuardedMemory : IDisposable
{
    private const int Guard = 1 << 16, Size = 1 << 18;

    private readonly byte* _start = (byte*)NativeMemory.AlignedAlloc(Size + 2 * Guard, Guard) + Guard;

    public GuardedMemory() => Protect(0);

    public Span<T> Holding<T>(T[] values, bool atEnd) where T : unmanaged
    {
        var span = new Span<T>(atEnd ? _start + Size - values.Length * sizeof(T) : _start, values.Length);
        values.CopyTo(span);
        return span;
    }

    public void Dispose()
    {
        Protect(3);
        NativeMemory.AlignedFree(_start - Guard);
    }

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int ProtectPages(byte* start, nuint length, int access);

    private void Protect(int access) =>
        Assert.True(OperatingSystem.IsWindows() || (ProtectPages(_start - Guard, Guard, access) | ProtectPages(_start + Size, Guard, access)) == 0);
}
