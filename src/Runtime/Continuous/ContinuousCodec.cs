using System.ComponentModel;
using ConvCodes.Continuous;
using ConvCodes.Frames;

namespace ConvCodes.Kernels;

/// <summary>For generated code only. The frames of a code over the complex or real numbers. Safe to call from many threads.</summary>
/// <typeparam name="T"><see cref="System.Numerics.Complex"/> or <see cref="double"/>.</typeparam>
/// <typeparam name="TStep">The encoder's step.</typeparam>
/// <param name="inputs">k.</param>
/// <param name="outputs">n.</param>
/// <param name="memory">The length of a zero tail in steps.</param>
/// <param name="step">The encoder's step.</param>
/// <param name="recovery">The weights of the <see cref="TableStep"/> that undoes the encoder; empty if there is none.</param>
/// <param name="lead">The steps that it looks ahead.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ContinuousCodec<T, TStep>(int inputs, int outputs, int memory, TStep step, double[] recovery, int lead)
    where T : unmanaged where TStep : struct, ILinearStep
{
    private static int Parts => Unsafe.SizeOf<T>() / sizeof(double);

    private Filter Encoder => new(inputs * Parts, outputs * Parts, memory + 1);

    private Filter Inverse => new(outputs * Parts, inputs * Parts, recovery.Length / (inputs * outputs * Parts * Parts), lead);

    /// <summary>The number of symbols for a message of this many, padded to a whole step.</summary>
    public int GetEncodedSymbolCount(int messageLength, Termination? termination)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(messageLength);
        return Spans.Length((Integers.CeilingDivide((long)messageLength, inputs) + Tail(termination)) * outputs, nameof(messageLength));
    }

    /// <summary>The number of message symbols that encode to this many.</summary>
    public int GetDecodedSymbolCount(int symbolCount, Termination? termination)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(symbolCount);
        return MessageLength(symbolCount, termination, nameof(symbolCount));
    }

    /// <summary>Encodes a whole number of steps.</summary>
    public T[] EncodeSymbols(ReadOnlySpan<T> message, Termination? termination)
    {
        var symbols = new T[FrameLength(message, termination)];
        EncodeSymbols(message, symbols, termination);
        return symbols;
    }

    /// <summary>Encodes symbols into a span, and gives the number written.</summary>
    public int EncodeSymbols(ReadOnlySpan<T> message, Span<T> symbols, Termination? termination)
    {
        symbols = Spans.Room(symbols, FrameLength(message, termination));
        CheckApart(message, symbols, nameof(symbols));
        Encoder.Run(step, Numbers(message), Numbers(symbols), termination == Termination.TailBiting);
        return symbols.Length;
    }

    /// <summary>Whether the symbols are a frame with a zero tail, within the tolerance.</summary>
    public bool IsCodeword(ReadOnlySpan<T> symbols, double tolerance)
    {
        using var message = new Rented<T>(MessageLength(symbols.Length, Termination.Zero, nameof(symbols)));
        return Recover(symbols, message.Span, tolerance);
    }

    /// <summary>If the symbols are a frame with a zero tail, within the tolerance, writes its message.</summary>
    public bool TryRecover(ReadOnlySpan<T> symbols, Span<T> message, double tolerance)
    {
        if (FrameLength(message, Termination.Zero) is var expected && expected != symbols.Length)
        {
            throw new ArgumentException(
                Invariant($"A message of {message.Length} symbols makes a frame of {expected} with a zero tail; received {symbols.Length}."), nameof(symbols));
        }
        CheckApart(symbols, message, nameof(message));
        using var found = new Rented<T>(message.Length);
        bool fits = Recover(symbols, found.Span, tolerance);
        if (fits)
            found.Span.CopyTo(message);
        return fits;
    }

    private static ReadOnlySpan<double> Numbers(ReadOnlySpan<T> symbols) => MemoryMarshal.Cast<T, double>(symbols);

    private static Span<double> Numbers(Span<T> symbols) => MemoryMarshal.Cast<T, double>(symbols);

    private static void CheckApart(ReadOnlySpan<T> source, ReadOnlySpan<T> destination, string name)
    {
        if (source.Overlaps(destination, out int offset))
            throw new ArgumentException(Invariant($"The destination overlaps the source at offset {offset}; they must be apart."), name);
    }

    private bool Recover(ReadOnlySpan<T> symbols, Span<T> message, double tolerance)
    {
        if (!(tolerance is >= 0 and < 1))
            throw new ArgumentOutOfRangeException(nameof(tolerance),
                Invariant($"The tolerance is a share of the largest symbol, from 0 to below 1; received {tolerance}."));
        ReadOnlySpan<double> received = Numbers(symbols);
        using var frame = new Rented<double>(received.Length);
        Inverse.Run(new TableStep(recovery), received, Numbers(message), isCyclic: false);
        Encoder.Run(step, Numbers(message), frame.Span, isCyclic: false);

        // Math.Max passes a NaN on, and an infinity leaves one or an infinite error.
        double largest = 0, error = 0;
        for (int i = 0; i < received.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs(received[i]));
            error = Math.Max(error, Math.Abs(received[i] - frame.Span[i]));
        }
        return double.IsFinite(error) && error <= tolerance * largest;
    }

    private int Tail(Termination? termination) => termination switch
    {
        null or Termination.Zero => memory,
        Termination.Truncated or Termination.TailBiting => 0,
        _ => throw Framing.NoSuchTermination(termination.Value),
    };

    private int FrameLength(ReadOnlySpan<T> message, Termination? termination) =>
        message.Length % inputs == 0 ? GetEncodedSymbolCount(message.Length, termination) : throw Framing.NotWhole(message.Length, inputs, nameof(message));

    private int MessageLength(int symbolCount, Termination? termination, string parameter)
    {
        int steps = symbolCount / outputs, tail = Tail(termination);
        if (steps >= tail && symbolCount % outputs == 0)
            return (steps - tail) * inputs;
        string allowed = steps < tail ? Invariant($"the shortest is {tail * outputs}")
            : Invariant($"the nearest are {steps * outputs} and {(steps + 1L) * outputs}");
        throw new ArgumentException(Invariant($"No frame with Termination.{termination ?? Termination.Zero} is {symbolCount} symbols long; {allowed}."), parameter);
    }
}
