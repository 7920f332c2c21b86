using System.Buffers;
using ConvCodes.Frames;

namespace ConvCodes.Encoders;

/// <summary>Encodes whole frames in one symbol format: feedback, termination and padding around a <see cref="Convolver"/>.</summary>
internal sealed class FrameEncoder
{
    private readonly Framing _framing;
    private readonly int _historySymbols;

    public FrameEncoder(Framing framing, SymbolFormat format, Convolver convolver)
    {
        (_framing, Format, Convolver, _historySymbols) = (framing, format, convolver, framing.Plan.Memory * framing.Plan.Inputs);
        Divider = framing.Plan.HasFeedback ? new(framing.Plan, format) : null;
        HistoryBytes = (int)format.BytesFor(_historySymbols);
    }

    public SymbolFormat Format { get; }

    public Convolver Convolver { get; }

    public FeedbackDivider? Divider { get; }

    /// <summary>The bytes that hold what the registers remember.</summary>
    public int HistoryBytes { get; }

    /// <summary>Fills <paramref name="coded"/>, whose length has been checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Encode(ReadOnlySpan<byte> message, Span<byte> coded, in FrameShape frame)
    {
        if (Divider is not null)
            EncodeWithFeedback(message, coded, frame);
        else if (frame.Termination == Termination.TailBiting)
            EncodeCyclic(message, coded, frame);
        else
            Convolver.Run(default, message, coded);
        Format.ClearPadding(coded, frame.SentSymbols);
    }

    private void EncodeCyclic(ReadOnlySpan<byte> message, Span<byte> coded, in FrameShape frame)
    {
        long length = frame.MessageSteps * _framing.Plan.Inputs;
        if (length == frame.MessageSymbols && message.Length >= HistoryBytes)
        {
            Convolver.Run(message, message, coded);
            return;
        }

        // A frame shorter than the registers goes round several times, and the padding of its last step counts.
        Span<byte> history = stackalloc byte[HistoryBytes];
        for (int back = 1; back <= _historySymbols && length > 0; back++)
        {
            long index = (length - back % length) % length;
            Format.Set(history, Format.SymbolsIn(HistoryBytes) - back, index < frame.MessageSymbols ? Format.Get(message, index) : 0);
        }
        Convolver.Run(history, message, coded);
    }

    private void EncodeWithFeedback(ReadOnlySpan<byte> message, Span<byte> coded, in FrameShape frame)
    {
        CyclicStart? cyclic = _framing.CyclicStartOf(frame);
        long symbols = frame.MessageSteps * _framing.Plan.Inputs, start = Format.SymbolsIn(HistoryBytes);
        int size = checked(HistoryBytes + (int)Format.BytesFor(symbols));
        byte[] rented = ArrayPool<byte>.Shared.Rent(size);
        Span<byte> buffer = rented.AsSpan(0, size);
        buffer[..HistoryBytes].Clear();
        Divide(message, buffer, symbols);
        if (cyclic is not null)
        {
            Span<int> state = stackalloc int[_historySymbols];
            for (int i = 0; i < state.Length; i++)
                state[i] = Format.Get(buffer, start + symbols - state.Length + i);
            cyclic.Solve(state);
            for (int i = 0; i < state.Length; i++)
                Format.Set(buffer, start - state.Length + i, state[i]);
            Divide(message, buffer, symbols);
        }
        Convolver.Run(buffer[..HistoryBytes], buffer[HistoryBytes..], coded);
        ArrayPool<byte>.Shared.Return(rented);
    }

    private void Divide(ReadOnlySpan<byte> message, Span<byte> buffer, long symbols)
    {
        message.CopyTo(buffer[HistoryBytes..]);
        buffer[(HistoryBytes + message.Length)..].Clear();
        Divider!.Divide(buffer, HistoryBytes, symbols);
    }
}
