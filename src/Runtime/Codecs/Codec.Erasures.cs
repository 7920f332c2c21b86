using ConvCodes.Codes;
using ConvCodes.Frames;

namespace ConvCodes;

// Recovery by linear algebra, which needs no trellis.
public abstract partial class Codec
{
    private MessageSolver? _solver;

    /// <summary>Whether the symbols are a frame with a zero tail. It needs no trellis.</summary>
    public bool IsCodeword(ReadOnlySpan<byte> symbols) =>
        Recover(symbols, Framing.OfSent(symbols.Length, false, Termination.Zero, nameof(symbols))) is not null;

    /// <inheritdoc cref="IsCodeword(ReadOnlySpan{byte})"/>
    public bool IsCodeword(ReadOnlySpan<ushort> symbols) =>
        Recover(symbols, Framing.OfSent(symbols.Length, false, Termination.Zero, nameof(symbols))) is not null;

    /// <summary>If the symbols are a frame with a zero tail, writes its message; otherwise leaves the span alone. It corrects nothing.</summary>
    public bool TryRecover(ReadOnlySpan<byte> symbols, Span<byte> message) => TryRecover<byte>(symbols, message);

    /// <inheritdoc cref="TryRecover(ReadOnlySpan{byte}, Span{byte})"/>
    public bool TryRecover(ReadOnlySpan<ushort> symbols, Span<ushort> message) => TryRecover<ushort>(symbols, message);

    private bool TryRecover<T>(ReadOnlySpan<T> symbols, Span<T> message) where T : unmanaged
    {
        FrameShape frame = FrameOfSymbols(message.Length, symbols.Length, Termination.Zero, nameof(symbols));
        Span<byte> bytes = MemoryMarshal.AsBytes(message);
        Spans.CheckApart(MemoryMarshal.AsBytes(symbols), bytes, nameof(message));
        if (Recover(symbols, frame) is not { } inputs)
            return false;
        Polynomial[] rows = [.. Polynomial.Deinterleave(Code.Ring, inputs, Code.Inputs).Zip(Code.Denominators, (row, feedback) => feedback * row)];
        for (int i = 0; i < message.Length; i++)
            SymbolFormat.Of(Code.Ring).Set(bytes, i, rows[i % rows.Length][i / rows.Length]);
        return true;
    }

    /// <summary>The registers' inputs that give this frame and leave a zero tail, or null.</summary>
    private int[]? Recover<T>(ReadOnlySpan<T> symbols, in FrameShape frame) where T : unmanaged
    {
        ReadOnlySpan<byte> bytes = Spans.Symbols(symbols, Code.Ring, Code.Ring.Size);
        int[] word = new int[symbols.Length],
            inverted = [.. Code.Pattern.SentPositions.Select(position => Code.InvertedOutputs.Contains(position % Code.Outputs) ? 1 : 0)];
        for (int i = 0; i < word.Length; i++)
            word[i] = SymbolFormat.Of(Code.Ring).Get(bytes, i) ^ inverted[i % inverted.Length];
        int[]? inputs = (_solver ??= new(Code, WorkBudget.Unlimited())).Solve(word, WorkBudget.Unlimited());
        return inputs is not null && inputs.AsSpan().LastIndexOfAnyExcept(0) < frame.MessageSymbols ? inputs : null;
    }
}
