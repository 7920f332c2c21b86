using ConvCodes.Codes;
using ConvCodes.Encoders;

namespace ConvCodes.Codecs;

/// <summary>The lengths of one frame.</summary>
/// <param name="Termination">How it starts and ends.</param>
/// <param name="MessageSymbols">Before any padding to a whole step.</param>
/// <param name="MessageSteps">The steps that take the message.</param>
/// <param name="Steps">Those and the tail.</param>
/// <param name="SentSymbols">After puncturing, and before any padding to a whole byte.</param>
internal readonly record struct Frame(Termination Termination, long MessageSymbols, long MessageSteps, long Steps, long SentSymbols);

/// <summary>Which lengths a code allows, and what follows from them.</summary>
internal sealed class Framing(ConvolutionalCode code)
{
    // Tail-biting can confuse messages of a punctured code only on frames about as short as its runs of weight zero.
    private const int MostCheckedSymbols = 512;

    private CyclicStart? _cyclicStart;
    private long _distinctSteps;

    public ConvolutionalCode Code => code;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Termination Resolve(Termination? termination) => termination switch
    {
        null => code.DefaultTermination,
        >= Termination.Zero and <= Termination.TailBiting => termination.GetValueOrDefault(),
        _ => throw NoSuchTermination(termination.GetValueOrDefault()),
    };

    /// <summary>The frame of a message that is padded with zeros to a whole step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame Padded(long symbols, Termination? termination)
    {
        Termination resolved = Resolve(termination);
        long messageSteps = code.Inputs == 1 ? symbols : Integers.CeilingDivide(symbols, code.Inputs), steps = messageSteps + Tail(resolved);
        return new(resolved, symbols, messageSteps, steps, code.Pattern.SentIn(steps));
    }

    /// <summary>The frame of a message that must be whole steps.</summary>
    public Frame Whole(long symbols, Termination? termination, string parameter) => symbols % code.Inputs == 0
        ? Padded(symbols, termination)
        : throw new ArgumentException(Invariant(
            $"A message is a whole number of steps of {code.Inputs} symbols, such as {symbols - symbols % code.Inputs} or {symbols - symbols % code.Inputs + code.Inputs}; received {symbols}."), parameter);

    public int Tail(Termination termination) => termination == Termination.Zero ? code.Memory : 0;

    /// <summary>The longest message, in steps, whose frame sends no more than this; negative if not even the tail fits.</summary>
    public long MessageStepsIn(long sentSymbols, Termination termination) => code.Pattern.StepsIn(sentSymbols) - Tail(termination);

    /// <summary>The longest message of whole units (steps, or bytes) whose frame is this many units (symbols, or bytes) long.</summary>
    /// <exception cref="ArgumentException">No frame has this length.</exception>
    public Frame OfSent(long length, bool packed, Termination? termination, string parameter)
    {
        int unit = packed ? 8 : code.Inputs;
        long Sent(long units) => packed ? (Padded(units * unit, termination).SentSymbols + 7) / 8 : Padded(units * unit, termination).SentSymbols;
        long most = MessageStepsIn(packed ? 8 * length : length, Resolve(termination)) is >= 0 and long steps ? steps * code.Inputs / unit : -1;
        if (most >= 0 && Sent(most) == length)
            return Padded(most * unit, termination);
        string allowed = most < 0 ? Invariant($"the shortest is {Sent(0)}") : Invariant($"the nearest are {Sent(most)} and {Sent(most + 1)}");
        throw new ArgumentException(
            Invariant($"No frame with Termination.{Resolve(termination)} is {length} {(packed ? "bytes" : "symbols")} long; {allowed}."), parameter);
    }

    /// <summary>For a tail-biting frame with feedback, how to start; otherwise null.</summary>
    /// <exception cref="ArgumentException">The length has no solution.</exception>
    public CyclicStart? CyclicStartOf(in Frame frame)
    {
        if (frame.Termination != Termination.TailBiting || !code.HasFeedback || frame.Steps == 0)
            return null;
        CyclicStart? known = _cyclicStart;
        return known?.Steps == frame.Steps ? known : _cyclicStart = new(code, frame.Steps);
    }

    /// <summary>Refuses a tail-biting length at which even a noiseless frame could not be decoded.</summary>
    public void CheckDecodable(in Frame frame)
    {
        CyclicStartOf(frame);
        if (frame.Termination == Termination.TailBiting && !code.Pattern.SendsAll
            && frame.Steps * code.Inputs <= MostCheckedSymbols && frame.Steps != Volatile.Read(ref _distinctSteps))
            CheckDistinct((int)frame.Steps);
    }

    private void CheckDistinct(int steps)
    {
        (int k, int n) = (code.Inputs, code.Outputs);
        int[] sent = [.. Enumerable.Range(0, steps * n).Where(position => code.Pattern.IsSent(position % n, position / n))];
        int Tap(int input, int position)
        {
            int sum = 0;
            for (int delay = Integers.Modulo(position / n - input / k, steps); delay <= code.Memory; delay += steps)
                sum = code.Ring.Sum(sum, code.Numerators[input % k, position % n][delay]);
            return sum;
        }
        var cyclic = new PolynomialMatrix(code.Ring, steps * k, sent.Length, (input, j) => Polynomial.Constant(code.Ring, Tap(input, sent[j])));
        if (!Independence.SurvivesPuncturing(cyclic, code.IsPEncoder, WorkBudget.Unlimited()))
            throw new ArgumentException(
                Invariant($"A tail-biting frame of {steps} steps cannot be decoded: after puncturing, different messages give the same {sent.Length} symbols. Use a longer frame, or another termination."));
        Volatile.Write(ref _distinctSteps, steps);
    }

    private static ArgumentOutOfRangeException NoSuchTermination(Termination termination) =>
        new(nameof(termination), Invariant($"The terminations are Zero, Truncated and TailBiting; received {(int)termination}."));
}
