using System.Runtime.InteropServices;

namespace ConvCodes.Platforms;

/// <summary>Gives one piece of work its seeded input, and hashes what comes out. It calls no mathematical library, as those round differently.</summary>
internal sealed class Trial
{
    private const ulong FnvOffset = 14695981039346656037, FnvPrime = 1099511628211;
    private const int Level = 40;

    private readonly Random _random = new(1);
    private ulong _hash = FnvOffset;
    private long _length;

    /// <summary>Runs the work, and prints its digest.</summary>
    public static void Run(string name, Action<Trial> work)
    {
        var trial = new Trial();
        work(trial);
        Console.WriteLine($"{trial._hash:x16} {trial._length,8} {name}");
    }

    public static int BitAt(byte[] packed, int index) => packed[index / 8] >> (7 - index % 8) & 1;

    public int Next(int count) => _random.Next(count);

    public byte[] Symbols(int length, int alphabet = 256) => [.. Enumerable.Range(0, length).Select(_ => (byte)Next(alphabet))];

    /// <summary>Packed bits as soft values, with triangular noise of at most this size.</summary>
    public sbyte[] Soft(byte[] coded, int count, int noise = 70) =>
        [.. Enumerable.Range(0, count).Select(i => (sbyte)(Level * (1 - 2 * BitAt(coded, i)) + Next(noise) - Next(noise)))];

    public float[] Samples(byte[] coded, int count, int noise = 70) => [.. Soft(coded, count, noise).Select(value => value * 0.037f)];

    public void Add<T>(params ReadOnlySpan<T> values) where T : unmanaged
    {
        foreach (byte value in MemoryMarshal.AsBytes(values))
            (_hash, _length) = ((_hash ^ value) * FnvPrime, _length + 1);
    }

    public void Add(DecodeResult result, ReadOnlySpan<byte> data)
    {
        Add(result.CorrectedSymbols, result.Metric);
        Add(data);
    }
}
