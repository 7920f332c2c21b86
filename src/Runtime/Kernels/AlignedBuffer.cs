namespace ConvCodes.Kernels;

/// <summary>A reusable buffer on a cache-line boundary. A vector that straddles two lines costs twice as much to load or store.</summary>
internal sealed unsafe class AlignedBuffer
{
    private const int Line = 64;
    private byte[] _bytes = [];
    private int _offset;

    /// <summary>Makes room, losing the contents if it must grow. A line of slack follows, for vectors that reach past the end.</summary>
    public Span<T> Reserve<T>(long count) where T : unmanaged
    {
        int size = checked((int)(count * sizeof(T)));
        if (size + 2 * Line > _bytes.Length)
        {
            _bytes = GC.AllocateArray<byte>(checked(size + size / 8 + 2 * Line), pinned: true);
            _offset = (int)(-(nint)Unsafe.AsPointer(ref _bytes[0]) & (Line - 1));
        }
        return MemoryMarshal.CreateSpan(ref First<T>(), (int)count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T First<T>() where T : unmanaged => ref Unsafe.As<byte, T>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_bytes), _offset));

    /// <summary>The same start as a pointer, valid until the buffer grows and while it is alive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Pointer<T>() where T : unmanaged => (T*)Unsafe.AsPointer(ref First<T>());
}
