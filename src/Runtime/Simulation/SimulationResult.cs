namespace ConvCodes;

/// <summary>When a simulation stops, and what it sends.</summary>
public sealed record SimulationOptions
{
    /// <summary>The message symbols in a frame, rounded up to a whole step.</summary>
    public int FrameLength { get; init; } = 8192;

    /// <summary>It stops at this many frames with errors. Symbol errors come in bursts, so frames are the better measure.</summary>
    public long FrameErrors { get; init; } = 100;

    /// <summary>Or once it has sent this many message symbols.</summary>
    public long MaxSymbols { get; init; } = 100_000_000;

    /// <summary>How frames end; null for the code's default.</summary>
    public Termination? Termination { get; init; }

    /// <summary>Chooses the messages and the noise.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>How many threads to use; every core if null. The result does not depend on it.</summary>
    public int? Threads { get; init; }
}

/// <summary>A measured rate with its 95 % confidence interval.</summary>
/// <param name="Value">The measured rate.</param>
/// <param name="Lower">The interval's lower end.</param>
/// <param name="Upper">Its upper end.</param>
public readonly record struct ErrorRate(double Value, double Lower, double Upper);

/// <summary>What a simulation counted. For a code that is not binary, read message symbols for bits.</summary>
public sealed record SimulationResult
{
    /// <summary>The frames sent.</summary>
    public long Frames { get; private init; }

    /// <summary>Those decoded with any error.</summary>
    public long FrameErrors { get; private init; }

    /// <summary>The message bits sent.</summary>
    public long Bits { get; private init; }

    /// <summary>Those decoded wrongly.</summary>
    public long BitErrors { get; private init; }

    /// <summary>The frame error rate, with Wilson's interval.</summary>
    public ErrorRate FrameErrorRate => Statistics.Wilson((double)FrameErrors / Frames, Frames);

    /// <summary>
    /// The bit error rate. Errors come in bursts, so the interval is Wilson's for as many independent bits as would give the spread that
    /// was seen between frames; with no errors, or one frame, a frame counts as one trial.
    /// </summary>
    public ErrorRate BitErrorRate
    {
        get
        {
            double rate = (double)BitErrors / Bits, variance = (SquaredErrors - (double)BitErrors * BitErrors / Frames) * Frames / (Frames - 1) / Bits / Bits;
            return Statistics.Wilson(rate, variance > 0 ? Math.Min(Bits, rate * (1 - rate) / variance) : Frames);
        }
    }

    private double SquaredErrors { get; init; }

    internal SimulationResult WithFrame(int bits, int errors) => this with
    {
        Frames = Frames + 1,
        FrameErrors = FrameErrors + Math.Sign(errors),
        Bits = Bits + bits,
        BitErrors = BitErrors + errors,
        SquaredErrors = SquaredErrors + (double)errors * errors,
    };
}
