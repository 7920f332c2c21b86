using System.Buffers;
using ConvCodes.Decoders;

namespace ConvCodes;

// A long write on several threads. Each helper joins the stream shortly before its part. If its metrics a block before the part are
// those of the decoder before it, so are all its survivors from there on; if not, the part is decoded again. So the result is exact.
public sealed partial class StreamDecoder
{
    private const int JoiningUnits = 4, LeastPartUnits = 64, MostHelperBytes = 1 << 25;

    private readonly List<StreamDecoder> _helpers = [];
    private int[] _startSeam = [], _endSeam = [];

    /// <summary>Does what <c>Write</c> or <c>WriteSoft</c> does, on at most so many threads.</summary>
    internal unsafe int Write(ReadOnlySpan<byte> source, Span<byte> destination, bool soft, int threads)
    {
        // A unit is a whole number of blocks, of puncturing periods and of bytes.
        (ReceivedKind kind, int perByte) = soft ? (ReceivedKind.Values, 1) : (ReceivedKind.PackedBits, 8);
        long unit = Plan.Pattern.SentIn((long)_block * Plan.Pattern.Period), first = _received, count = (long)source.Length * perByte;
        long helpers = MostHelperBytes / ((_lanes > 1 ? _sweep.Wide! : _sweep.Single).BytesPerStep * _block);
        int parts = (int)Math.Min(Math.Min(threads, 1 + helpers), count / unit / LeastPartUnits);
        if (parts < 2)
            return Write(new(Binary(kind), source), count, destination, packed: true);

        destination = Admit(new(Binary(kind), source), count, destination, packed: true);
        while (_helpers.Count < parts - 1)
            _helpers.Add(new(_framing, _plan, TracebackDepth));
        fixed (byte* from = source, to = destination)
        {
            var whole = new PinnedWrite(kind, (nint)from, first, (nint)to, Written, destination.Length);
            long Cut(int part) => part == parts ? first + count : (first + count * part / parts) / unit * unit;
            Parallel.For(0, parts, part => (part == 0 ? this : _helpers[part - 1].JoinBefore(whole, Cut(part), unit)).WritePart(whole, Cut(part + 1), unit));
            for (int part = 1; part < parts; part++)
            {
                if (_endSeam.AsSpan().SequenceEqual(_helpers[part - 1]._startSeam))
                    TakeOver(_helpers[part - 1]);
                else
                    WritePart(whole, Cut(part + 1), unit);
            }
        }
        return destination.Length;
    }

    private StreamDecoder JoinBefore(PinnedWrite whole, long start, long unit)
    {
        Join();
        _received = start - JoiningUnits * unit;
        _steps = _firstStep = _received / unit * _block * Plan.Pattern.Period;
        byte[] unwanted = ArrayPool<byte>.Shared.Rent(GetMaxOutputLength((int)(start - _received)));
        WriteUpTo(whole, start - unit, unwanted);
        Remember(ref _startSeam);
        WriteUpTo(whole, start, unwanted);
        ArrayPool<byte>.Shared.Return(unwanted);
        _result = default;
        return this;
    }

    private void WritePart(PinnedWrite whole, long end, long unit)
    {
        WriteUpTo(whole, end - unit, whole.DestinationFrom(Written));
        Remember(ref _endSeam);
        WriteUpTo(whole, end, whole.DestinationFrom(Written));
    }

    private void WriteUpTo(PinnedWrite whole, long end, Span<byte> destination) =>
        Write(whole.Source(_received, end), end - _received, destination, packed: true);

    private void Remember(ref int[] seam) => _metrics.CopyTo(seam = seam.Length > 0 ? seam : new int[_metrics.Length], 0);

    private void TakeOver(StreamDecoder helper)
    {
        helper._metrics.CopyTo(_metrics, 0);
        helper._pending.CopyTo(_pending, 0);
        (_previous, helper._previous, _endSeam, helper._endSeam) = (helper._previous, _previous, helper._endSeam, _endSeam);
        (_received, _steps, _result) = (helper._received, helper._steps, _result + helper._result);
    }

    /// <summary>The buffers of a write, addressed by places in the whole stream. Spans cannot be handed to other threads.</summary>
    private readonly unsafe record struct PinnedWrite(ReceivedKind Kind, nint From, long FirstSymbol, nint To, long FirstBit, int Room)
    {
        public Received Source(long start, long end)
        {
            int perByte = Kind == ReceivedKind.PackedBits ? 8 : 1;
            return new(Kind, new((byte*)From + (start - FirstSymbol) / perByte, (int)((end - start) / perByte)));
        }

        public Span<byte> DestinationFrom(long bit) => new Span<byte>((byte*)To, Room)[(int)((bit - FirstBit) / 8)..];
    }
}
