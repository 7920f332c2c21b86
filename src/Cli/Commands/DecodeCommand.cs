using System.Runtime.InteropServices;
using ConvCodes.Frames;

namespace ConvCodes.Cli.Commands;

internal sealed class DecodeCommand : CodingCommand
{
    // A thread's share of a read is long enough that waking it costs little.
    private const int ThreadBytes = 1 << 20, MostThreads = 16;

    private readonly Option<SoftFormat?> _soft = CommandExtensions.Choice<SoftFormat>("--soft",
        "One soft value for each sent bit. For int8 and float32 positive means 0; for uint8, as in libfec, 0 means 0 and 255 means 1.");
    private readonly Option<bool> _negate = new("--negate") { Description = "For --soft: positive means 1, as after GNU Radio's usual bit mapping." };
    private readonly Option<float?> _scale = new("--scale")
    {
        Description = "For float32: the factor before rounding to ±127. [default: from the level of the first samples]",
        HelpName = "factor",
    };
    private readonly Option<long?> _length = new("--length")
    {
        Description = "The length of the message, in bytes or symbols, where the input leaves it open.",
        HelpName = "N",
    };
    private readonly Option<int?> _depth = new("--traceback-depth") { Description = "In steps. [default: by memory and rate]", HelpName = "steps" };
    private readonly Option<bool> _join = new("--join") { Description = "The input starts in the middle of a stream, not in the zero state." };
    private readonly Option<int?> _threads = new("--threads")
    {
        Description = $"For a stream of packed bytes; the result does not depend on it. [default: every core, up to {MostThreads}]",
        HelpName = "N",
    };

    public DecodeCommand() : base("decode",
        "Decode hard or soft input, and report the corrections on standard error.\nExample: convcodes decode --standard Ccsds --soft float32 -i capture.f32 -o frames.bin") =>
        this.AddAll(_soft, _negate, _scale, _length, _depth, _join, _threads);

    /// <summary>Has the decoder compiled on another core while the command line is read, which takes about as long.</summary>
    public static void WarmUp() => new Thread(() =>
    {
        StreamDecoder decoder = Codec.Create(ConvolutionalCode.FromStandard(StandardCode.Dvb)).CreateDecoder();
        decoder.WriteSoft(new sbyte[ChunkBytes], new byte[decoder.GetMaxOutputLength(ChunkBytes)]);
    })
    { IsBackground = true }.Start();

    protected override void Run(ParseResult parsed, Job job)
    {
        SoftFormat? format = parsed.GetValue(_soft);
        if (format is null ? parsed.GetValue(_negate) || parsed.GetValue(_scale) is not null : !job.Codec.Code.IsBinary)
            throw new InputException(format is null ? "--negate and --scale belong to --soft."
                : $"--soft needs a binary code, and this one is over {job.Codec.Code.Ring}.");
        if (!job.Streams && (parsed.GetValue(_join) || parsed.GetValue(_depth) is not null))
            throw new InputException("--join and --traceback-depth belong to a stream, not to --frame-length or tail-biting.");
        SoftStream? soft = format is { } given ? new(job.Source, given, parsed.GetValue(_negate), parsed.GetValue(_scale)) : null;
        job = soft is null ? job : job with { Source = soft };
        long? length = parsed.InRange(_length, 0, 1L << 48);
        DecodeResult result = job.Streams ? DecodeStream(job, soft is not null, length, parsed) : DecodeFrames(job, soft is not null, length);
        Terminal.Note($"Corrected {Notation.Quoting.Count(result.CorrectedSymbols, job.Codec.Code.IsBinary ? "bit" : "symbol")}{(soft is null ? "" : $", metric {result.Metric}")}.");
    }

    /// <summary>The length of the message that was sent as this many bytes or values; null if none was. Soft values may cover the last byte's padding.</summary>
    private static long? LengthOf(Job job, bool soft, long received, long? given)
    {
        Framing framing = job.Codec.Framing;
        (int unit, int step) = job.Symbols ? (1, job.Codec.Code.Inputs) : (8, 1);
        long bits = job.Symbols || soft ? received : 8 * received, most = framing.MessageStepsIn(bits, job.Termination) * job.Codec.Code.Inputs / unit;
        bool Fits(long length) => length >= 0 && length % step == 0 && framing.Padded(length * unit, job.Termination).SentSymbols is var sent
            && (bits == sent || (!job.Symbols && bits == (sent + 7) / 8 * 8));
        if (given is { } known)
            return Fits(known) ? known
                : throw new InputException(
                    $"A message of --length {known} is sent as {framing.Padded(known * unit, job.Termination).SentSymbols} symbols, but the input holds {bits}.");
        return !Fits(most) ? null : !Fits(most - step) ? most
            : throw new InputException($"Padding leaves the length of the message open: it could be {most - step} or {most}. Say which with --length.");
    }

    private static InputException NoSuchFrame(Job job, long received) => new(
        $"No message is sent as {received} bytes or values with --termination {job.Termination}. The input may be cut short or of another code; for a capture that just stops, use --termination truncated.");

    private static DecodeResult DecodeFrames(Job job, bool soft, long? length)
    {
        (Codec codec, Termination termination, DecodeResult total) = (job.Codec, job.Termination, default);
        long? full = job.FrameLength is not { } size ? null : job.Symbols ? codec.GetEncodedSymbolCount(size, termination)
            : soft ? codec.GetEncodedSymbolCount(8 * size, termination) : codec.GetEncodedLength(size, termination);
        foreach (byte[] frame in Frames(job, full * job.SymbolBytes, job.SymbolBytes))
        {
            long received = frame.Length / job.SymbolBytes;
            long count = received == full && !(length < job.FrameLength)
                ? job.FrameLength!.Value
                : LengthOf(job, soft, received, length) ?? throw NoSuchFrame(job, received);
            byte[] message = new byte[count * job.SymbolBytes];
            ReadOnlySpan<sbyte> values = MemoryMarshal.Cast<byte, sbyte>(frame.AsSpan());
            total += (soft, job.Symbols) switch
            {
                (true, true) => codec.DecodeSoftSymbols(values, message, termination),
                (true, false) => codec.DecodeSoft(values[..codec.GetEncodedSymbolCount(8 * message.Length, termination)], message, termination),
                (false, false) => codec.Decode(frame, message, termination),
                _ => job.SymbolBytes == 2
                    ? codec.DecodeSymbols(Wide(frame.AsSpan()), Wide(message.AsSpan()), termination)
                    : codec.DecodeSymbols(frame, message, termination),
            };
            job.Destination.Write(message);
            length -= count;
        }
        return length is null or 0 ? total : throw new InputException($"The input ends {length} short of --length.");
    }

    private DecodeResult DecodeStream(Job job, bool soft, long? length, ParseResult parsed)
    {
        StreamDecoder decoder = job.Codec.CreateDecoder(parsed.GetValue(_depth));
        if (parsed.GetValue(_join))
            decoder.Join();
        int threads = parsed.InRange(_threads, 1, MostThreads) ?? Math.Min(Environment.ProcessorCount, MostThreads);
        int chunk = job.Symbols || threads == 1 ? job.Chunk : threads * ThreadBytes;
        Converter write = (soft, job.Symbols) switch
        {
            (true, true) => (source, destination) => decoder.WriteSoftSymbols(MemoryMarshal.Cast<byte, sbyte>(source), destination),
            (_, false) => (source, destination) => decoder.Write(source, destination, soft, threads),
            _ => job.SymbolBytes == 2 ? (source, destination) => 2 * decoder.WriteSymbols(Wide(source), Wide(destination)) : decoder.WriteSymbols,
        };
        write([], []);
        long received = Pump(job, chunk, job.SymbolBytes * decoder.GetMaxOutputLength(chunk), write);
        length = LengthOf(job, soft, received, length) ?? (job.Termination == Termination.Truncated ? null : throw NoSuchFrame(job, received));
        byte[] rest = new byte[job.SymbolBytes * decoder.GetMaxOutputLength(0)];
        job.Destination.Write(rest, 0, job.SymbolBytes == 2 ? 2 * decoder.Flush(Wide(rest.AsSpan()), job.Termination)
            : length is { } known && !job.Symbols ? decoder.Flush(rest, job.Termination, known)
            : decoder.Flush(rest, job.Termination));
        return new(decoder.CorrectedSymbols, decoder.Metric);
    }
}
