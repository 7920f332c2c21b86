using System.Runtime.InteropServices;

namespace ConvCodes.Cli.Commands;

/// <summary>What <c>encode</c> and <c>decode</c> share: a code, a source, a destination, and a loop in constant memory.</summary>
internal abstract class CodingCommand : Command
{
    /// <summary>Small enough for a piece and its result to stay in the cache.</summary>
    protected const int ChunkBytes = 1 << 18;

    // A tail-biting frame cannot be streamed, so it is held whole.
    private const int MostFrameBytes = 1 << 26;

    private readonly CodeOptions _codes;
    private readonly Option<string> _input = new("--input", "-i") { Description = "The file to read. [default: standard input]", HelpName = "path" };
    private readonly Option<string> _output = Destination.NewOption();
    private readonly Option<bool> _symbols = new(
        "--symbols")
    { Description = "One symbol a byte on both sides (two bytes, low first, past 256 elements). Always so for a code that is not binary." };
    private readonly Option<Termination?> _termination = CommandExtensions.Choice<Termination>("--termination", "How the frame ends. [default: the code's]");
    private readonly Option<int?> _frame = new("--frame-length")
    {
        Description = "Cut the message into frames of this many bytes or symbols, each terminated. [default: one frame]",
        HelpName = "N",
    };

    protected CodingCommand(string name, string description) : base(name, description)
    {
        _codes = new(this, "The code's file, unless an option names the code; then the input file and the output file.");
        this.AddAll(_input, _output, _symbols, _termination, _frame);
        SetAction(Run);
    }

    protected delegate int Converter(ReadOnlySpan<byte> source, Span<byte> destination);

    protected static Span<ushort> Wide(Span<byte> bytes) => MemoryMarshal.Cast<byte, ushort>(bytes);

    protected static ReadOnlySpan<ushort> Wide(ReadOnlySpan<byte> bytes) => MemoryMarshal.Cast<byte, ushort>(bytes);

    /// <summary>Converts the source piece by piece, as it arrives, and gives its length in units.</summary>
    protected static long Pump(Job job, int chunk, int room, Converter convert)
    {
        (byte[] source, byte[] destination, long total, int held, int unit) = (new byte[chunk], new byte[room], 0, 0, job.SymbolBytes);
        for (int read; (read = job.Source.Read(source.AsSpan(held))) > 0; held %= unit)
        {
            int whole = (held += read) / unit * unit;
            job.Destination.Write(destination, 0, Located(total, () => convert(source.AsSpan(0, whole), destination)));
            source.AsSpan(whole, held - whole).CopyTo(source);
            total += whole / unit;
        }
        return held == 0 ? total : throw new InputException($"The input ends in the middle of a value: values are {unit} bytes, and {held} are left over.");
    }

    /// <summary>The source in pieces of one length, the last perhaps shorter; with no length, all of it.</summary>
    protected static IEnumerable<byte[]> Frames(Job job, long? frameBytes, int unit)
    {
        if (frameBytes > MostFrameBytes)
            throw new InputException($"A frame of {frameBytes} bytes is too long; the limit is {MostFrameBytes}.");
        byte[] frame = GC.AllocateUninitializedArray<byte>((int)(frameBytes ?? MostFrameBytes + 1));
        for (int read; (read = job.Source.ReadAtLeast(frame, frame.Length, throwOnEndOfStream: false)) > 0;)
        {
            yield return read > MostFrameBytes
                ? throw new InputException(
                    $"A tail-biting frame is held whole, and this one is over {MostFrameBytes >> 20} MB. Use --frame-length, or --termination zero.")
                : read % unit != 0 ? throw new InputException(
                    $"The input ends in the middle of a value: values are {unit} bytes, and {read % unit} are left over.")
                : frame[..read];
        }
    }

    protected abstract void Run(ParseResult parsed, Job job);

    private static int Located(long start, Func<int> convert)
    {
        try
        {
            return convert();
        }
        catch (ArgumentOutOfRangeException error) when (start > 0)
        {
            throw new ArgumentOutOfRangeException(error.ParamName, $"Counting from symbol {start} of the input: {error.Message}");
        }
    }

    private void Run(ParseResult parsed)
    {
        string[] paths = _codes.PathsOf(parsed), codeFiles = _codes.NamesCode(parsed) ? [] : [.. paths.Take(1)];
        var rest = new Queue<string>(paths.Skip(codeFiles.Length));
        string input = parsed.GetValue(_input) ?? (rest.TryDequeue(out string? first) ? first : "-"), output = parsed.GetValue(_output)
            ?? (rest.TryDequeue(out string? second) ? second : "-");
        if (rest.Count > 0)
            throw new InputException($"There is one input and one output, so '{rest.Peek()}' is too many.");
        ConvolutionalCode code = _codes.ReadOne(parsed, codeFiles).Code;
        using Stream source = input == "-" ? Console.OpenStandardInput() : TextFiles.Open(input);
        Destination.Write(output, [input, .. codeFiles, .. _codes.Files(parsed).Except(paths)], destination => Run(parsed, new(
            Codec.Create(code), source, destination, parsed.GetValue(_symbols) || !code.IsBinary,
                parsed.GetValue(_termination) ?? code.DefaultTermination, parsed.InRange(_frame, 1, MostFrameBytes))));
    }

    protected sealed record Job(Codec Codec, Stream Source, Stream Destination, bool Symbols, Termination Termination, int? FrameLength)
    {
        public int SymbolBytes => Planning.ByteMap.SymbolBytes(Codec.Code.Ring);

        public bool Streams => FrameLength is null && Termination != Termination.TailBiting;

        /// <summary>A code of very low rate takes smaller pieces, so that their result stays small.</summary>
        public int Chunk => ChunkBytes / Algebra.Integers.CeilingDivide(Codec.Code.Outputs, 16);
    }
}
