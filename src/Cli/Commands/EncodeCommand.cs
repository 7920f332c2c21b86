using System.Runtime.InteropServices;

namespace ConvCodes.Cli.Commands;

internal sealed class EncodeCommand() : CodingCommand("encode", "Encode bytes or symbols.\nExample: convcodes encode --standard Ccsds < photo.jpg > coded.bin")
{
    protected override void Run(ParseResult parsed, Job job)
    {
        (Codec codec, bool wide) = (job.Codec, job.SymbolBytes == 2);
        if (!job.Streams)
        {
            foreach (byte[] frame in Frames(job, job.FrameLength * (long)job.SymbolBytes, job.SymbolBytes))
            {
                job.Destination.Write(!job.Symbols ? codec.Encode(frame, job.Termination)
                    : wide ? MemoryMarshal.AsBytes(codec.EncodeSymbols(Wide(frame.AsSpan()), job.Termination).AsSpan())
                    : codec.EncodeSymbols(frame, job.Termination));
            }
            return;
        }
        StreamEncoder encoder = codec.CreateEncoder();
        Converter write = !job.Symbols ? encoder.Write : wide ? (source, destination) =>
            2 * encoder.WriteSymbols(Wide(source), Wide(destination)) : encoder.WriteSymbols;

        // An empty write settles the stream's kind, in case the input is empty too.
        write([], []);
        Pump(job, job.Chunk, job.SymbolBytes * encoder.GetMaxOutputLength(job.Chunk), write);
        byte[] rest = new byte[job.SymbolBytes * encoder.GetMaxOutputLength(0)];
        job.Destination.Write(rest, 0, wide ? 2 * encoder.Flush(Wide(rest.AsSpan()), job.Termination) : encoder.Flush(rest, job.Termination));
    }
}
