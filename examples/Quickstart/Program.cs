using System.Diagnostics;
using ConvCodes;
using Quickstart;

const int FrameLength = 64 * 1024;
string path = args.Length > 0 ? args[0] : Path.Combine(AppContext.BaseDirectory, "README.md");
byte[] file;
try
{
    file = File.ReadAllBytes(path);
}
catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
{
    Console.Error.WriteLine($"Cannot read '{path}': {error.Message}");
    return 2;
}

Console.WriteLine($"{Path.GetFileName(path)}: {file.Length:N0} bytes, encoded with {Codec.InstructionSet}\n");
Console.WriteLine($"Beacon: rate {Beacon.Inputs}/{Beacon.Outputs}, memory {Beacon.Memory}, free distance {Beacon.FreeDistance}, G(D) = [{Beacon.GeneratorMatrix}]");
TimeEncoder(Beacon.Codec);
Console.WriteLine($"Voyager: rate {Voyager.Inputs}/{Voyager.Outputs}, memory {Voyager.Memory}, free distance {Voyager.FreeDistance}, G(D) = [{Voyager.GeneratorMatrix}]");
TimeEncoder(Voyager.Codec);

// The more bits a file has, the less noise it can pass through without a single error.
var channel = new GaussianChannel(ebN0Db: file.Length <= FrameLength ? 6 : 8);
(long corrected, int wrong, ulong seed) = (0, 0, 1);
foreach (byte[] frame in file.Chunk(FrameLength))
{
    float[] samples = new float[Voyager.GetEncodedSymbolCount(8 * frame.Length)];
    channel.Transmit(Voyager.Encode(frame), samples, Voyager.Code.Rate, seed++);
    byte[] decoded = new byte[frame.Length];
    corrected += Voyager.DecodeSoft(samples, decoded).CorrectedSymbols;
    wrong += decoded.Where((value, i) => value != frame[i]).Count();
}
Console.WriteLine($"Through Gaussian noise at Eb/N0 = {channel.EbN0Db} dB, Voyager corrected {corrected:N0} bits.");
Console.WriteLine(wrong == 0 ? "The file came back whole." : $"{wrong:N0} bytes came back wrong.");
return wrong == 0 ? 0 : 1;

// Repeats the work for a while, so that the JIT compiler has optimised it, and reports the best round.
void TimeEncoder(Codec codec)
{
    byte[] coded = new byte[codec.GetEncodedLength(FrameLength)];
    (double best, long written, int repeats) = (double.MaxValue, 0, 1 + 1_000_000 / (file.Length + 100));
    for (var clock = Stopwatch.StartNew(); clock.ElapsedMilliseconds < 600;)
    {
        long start = Stopwatch.GetTimestamp();
        written = 0;
        for (int i = 0; i < repeats; i++)
        {
            for (long at = 0; at < file.Length; at += FrameLength)
                written += codec.Encode(file.AsSpan((int)at, (int)Math.Min(FrameLength, file.Length - at)), coded);
        }
        best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds / repeats);
    }
    Console.WriteLine($"  {written / repeats:N0} bytes out, at {(file.Length == 0 ? 0 : 8e-9 * file.Length / best):N1} Gbit/s\n");
}
