using ConvCodes.Frames;

namespace ConvCodes.Decoders.Viterbi;

/// <summary>One thread's workspace for whole frames. It decides whether the lanes hold frames, pieces of one frame, or states.</summary>
internal sealed class FrameDecoder
{
    private const long MostBatchBytes = 1 << 23;

    private readonly ViterbiPlan _plan;
    private readonly MessageWriter _writer;
    private readonly SequenceDecoder _sequence;
    private readonly DecodeResult[] _results = new DecodeResult[256];
    private BatchDecoder? _batch;

    public FrameDecoder(ViterbiPlan plan)
    {
        (_plan, _writer) = (plan, new(plan));
        _sequence = new(plan, _writer);
    }

    /// <summary>Decodes equal frames that lie end to end, and gives their total; each one's own too, unless that span is empty.</summary>
    public DecodeResult Decode(in Received received, in FrameShape frame, int count, in MessageSink sink, Span<DecodeResult> each)
    {
        DecodeResult total = default;
        for (int first = 0; first < count;)
        {
            int together = BatchSize(frame, count - first);
            Span<DecodeResult> results = each.IsEmpty ? _results.AsSpan(0, Math.Max(1, together)) : each.Slice(first, Math.Max(1, together));
            if (together > 0)
                _batch!.Decode(received, frame, first, sink, results);
            else
                results[0] = frame.Steps == 0 ? default : _sequence.Decode(received.Frame(first, frame.SentSymbols), frame, sink.Frame(first));
            foreach (DecodeResult result in results)
                total += result;
            first += results.Length;
        }
        return total;
    }

    /// <summary>How many frames to take at once; 0 for one at a time. Long frames can fill the lanes with their own pieces.</summary>
    private int BatchSize(in FrameShape frame, int count)
    {
        bool isShort = frame.Steps < 4 * _plan.WarmUp;
        if (frame.Steps == 0 || (count < 3 && (_plan.HasStateLanes || frame.Termination != Termination.TailBiting)))
            return 0;
        _batch ??= _plan.NewWideEngine() is { } engine ? new(_plan, engine, _writer) : null;
        return _batch is not null && (isShort || (4L * count >= 3 * _batch.Engine.Lanes && frame.Steps * _batch.Engine.BytesPerStep <= MostBatchBytes))
            ? Math.Min(count, _batch.Capacity(frame.Termination))
            : 0;
    }
}
