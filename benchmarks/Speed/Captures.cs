using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ConvCodes.Benchmarks;

/// <summary>Long inputs: how time and memory grow with them, and the tool beside the library.</summary>
internal static class Captures
{
    private const int Chunk = 1 << 16;

    public static void Growth()
    {
        (byte[] data, sbyte[] soft) = Capture(160_000_000);
        (byte[] coded, byte[] decoded) = (new byte[K7.GetEncodedLength(data.Length)], new byte[data.Length]);
        Console.WriteLine("| ms (MB allocated by the first call) | 0.1 MB of data | 1 MB | 10 MB |\n|---|---:|---:|---:|");
        Row("Encode", length => K7.Encode(data.AsSpan(0, length), coded));
        Row("DecodeSoft, one frame", length => K7.DecodeSoft(soft.AsSpan(0, 16 * length), decoded.AsSpan(0, length), Termination.Truncated));
        Row("Streaming decoder", length => Stream(K7.Codec, soft.AsSpan(0, 16 * length)));

        static void Row(string name, Action<int> run) =>
            Console.WriteLine($"| {name} | " + string.Concat(((int[])[100_000, 1_000_000, 10_000_000]).Select(length =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            run(length);
            double megabytes = (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6;
            return $"{1e3 * Enumerable.Range(0, 50_000_000 / length).Min(_ => Shell.Seconds(() => run(length))):G3} ({megabytes:F1}) | ";
        })));
    }

    public static void Tool()
    {
        using var folder = new ScratchFolder();
        Shell.Run("dotnet", "publish", Path.Combine(Shell.Root, "src", "Cli"), "-f", "net10.0", "-o", folder["tool"]);
        (byte[] data, sbyte[] soft) = Capture(200_000_000);
        File.WriteAllBytes(folder["capture"], MemoryMarshal.AsBytes(soft.AsSpan()));
        (double generated, double library, double tool, double alone) = (double.MaxValue, double.MaxValue, double.MaxValue, double.MaxValue);
        long peak = 0;
        double Decode(params string[] options) => Shell.Seconds(() => peak = Math.Max(peak, PeakMemory([
            folder["tool/ConvCodes.Cli.dll"], "decode", "--standard", "Dvb", "--soft", "int8", "--termination", "truncated",
            "-i", folder["capture"], "-o", folder["decoded"], .. options])));
        for (int turn = 0; turn < 9; turn++)
        {
            generated = Math.Min(generated, Shell.Seconds(() => Stream(K7.Codec, soft)));
            library = Math.Min(library, Shell.Seconds(() => Stream(Codec.Create(K7.Code), soft)));
            alone = Math.Min(alone, Decode("--threads", "1"));
            tool = Math.Min(tool, Decode());
        }
        if (File.ReadAllBytes(folder["decoded"]).Zip(data).Count(pair => pair.First == pair.Second) < 0.99 * data.Length)
            throw new InvalidOperationException("The tool did not decode the capture.");
        Console.WriteLine($"200 MB of soft values in memory, on one thread: Codec.Create {library:F2} s, generated code {generated:F2} s.");
        foreach ((string name, double seconds) in new[] { ("every core", tool), ("one thread", alone) })
            Console.WriteLine($"The tool on {name}, from start to exit: {seconds:F2} s, {library / seconds:F2} and {generated / seconds:F2} of their speeds.");
        Console.WriteLine($"Its peak memory: {peak >> 20} MB.");
    }

    private static long PeakMemory(params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardError = true })!;
        long peak = 0;
        try
        {
            for (; !process.WaitForExit(10); process.Refresh())
                peak = Math.Max(peak, process.PeakWorkingSet64);
        }
        catch (InvalidOperationException)
        {
            // It ended between the two calls.
        }
        return peak;
    }

    private static void Stream(Codec codec, ReadOnlySpan<sbyte> soft)
    {
        StreamDecoder decoder = codec.CreateDecoder();
        byte[] buffer = new byte[decoder.GetMaxOutputLength(Chunk)];
        for (int at = 0; at < soft.Length; at += Chunk)
            decoder.WriteSoft(soft.Slice(at, Math.Min(Chunk, soft.Length - at)), buffer);
        decoder.Flush(buffer, Termination.Truncated);
    }

    private static (byte[] Data, sbyte[] Soft) Capture(int values)
    {
        byte[] data = Encoding.RandomSymbols(values / 16, 256), coded = K7.Encode(data, Termination.Truncated);
        (float[] samples, sbyte[] soft) = (new float[Chunk], new sbyte[values]);
        for (int at = 0; at < values; at += Chunk)
        {
            Span<float> part = samples.AsSpan(0, Math.Min(Chunk, values - at));
            new GaussianChannel(3).Transmit(coded.AsSpan(at / 8), part, K7.Code.Rate, (ulong)at);
            SoftValues.Quantize(part, soft.AsSpan(at), SoftValues.DefaultScale);
        }
        return (data, soft);
    }
}
