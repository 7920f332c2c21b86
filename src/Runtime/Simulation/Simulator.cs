using System.Collections.Concurrent;

namespace ConvCodes;

/// <summary>Measures error rates by sending random frames.</summary>
public static class Simulator
{
    // A round is short enough for progress to show: so many symbols for each thread, and fewer on a trellis of over so many states.
    private const int RoundSymbols = 1 << 20, RoundStates = 256;

    /// <summary>Sends frames until enough have failed or enough have been sent. Each frame's noise depends only on the seed and its number.</summary>
    public static SimulationResult Run(Codec codec, Channel channel, SimulationOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        Guard.NotNull(channel).Check(Guard.NotNull(codec).Plan);
        Guard.InRange(options.FrameLength, 1, 1 << 24);
        Guard.InRange(options.Frame?.MessageLength ?? 1, 1, 1 << 24, nameof(FrameFormat.MessageLength));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.FrameErrors);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaxSymbols);
        var parallel = new ParallelOptions
        {
            CancellationToken = cancellationToken,
            MaxDegreeOfParallelism = Guard.InRange(options.Threads ?? Environment.ProcessorCount, 1, 1024, "Threads"),
        };
        Func<Link> newLink = Link.Maker(codec, channel, options, cancellationToken);

        // The first frame goes alone, so that a refusal reaches the caller as itself.
        Link first = newLink();
        (int length, FrameOutcome outcome) = (first.Length, first.Send(0));
        SimulationResult result = new SimulationResult { BurstLength = BurstLength(codec, options) }.WithFrame(length, outcome.Errors, outcome.IsRejected);
        ConcurrentBag<Link> idle = [first];
        double slowness = Math.Clamp(Math.Pow(codec.Plan.InputAlphabetSize, codec.Plan.Degree) / RoundStates, 1, RoundStates);
        bool IsDone() => result.FrameErrors >= options.FrameErrors || result.Bits >= options.MaxSymbols;
        while (!IsDone())
        {
            options.Progress?.Report(result);

            // Rounds grow, so little is sent in vain; frames are counted in order, so the threads do not matter.
            long done = result.Frames, each = Math.Clamp(done / 4, 1, (long)(RoundSymbols / slowness) / length + 1);
            var outcomes = new FrameOutcome[Math.Min(Integers.CeilingDivide(options.MaxSymbols - result.Bits, length), parallel.MaxDegreeOfParallelism * each)];
            Parallel.For(0, outcomes.Length, parallel, () => idle.TryTake(out Link? link) ? link : newLink(), (i, _, link) =>
            {
                outcomes[i] = link.Send(done + i);
                return link;
            }, idle.Add);
            for (int i = 0; i < outcomes.Length && !IsDone(); i++)
                result = result.WithFrame(length, outcomes[i].Errors, outcomes[i].IsRejected);
        }
        options.Progress?.Report(result);
        return result;
    }

    // At low error rates a burst has fewer wrong bits than this: about 4 against 14 for K = 7 at rate 1/2.
    private static double BurstLength(Codec codec, SimulationOptions options)
    {
        CodePlan plan = codec.Plan;
        bool failsWhole = options.Decoder?.Kind is DecoderKind.List or DecoderKind.Sequential
            || options.Frame is { Punctured: not null } or { Positions: not null };
        return failsWhole || codec.Code.IsCatastrophic ? double.PositiveInfinity : plan.Inputs * (plan.Memory + 1) / (1 - plan.Rate);
    }
}
