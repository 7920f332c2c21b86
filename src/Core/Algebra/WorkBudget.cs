namespace ConvCodes.Algebra;

/// <summary>
/// Counts work, never time, so that a build gives the same answer on every machine. A unit is about one ring operation.
/// Not thread-safe.
/// </summary>
internal sealed class WorkBudget(long limit, CancellationToken cancellation = default)
{
    private const long PollInterval = 1 << 16;
    private long _nextPoll;

    public long Limit => limit;

    public long Spent { get; private set; }

    public CancellationToken Cancellation => cancellation;

    public static WorkBudget Unlimited(CancellationToken cancellation = default) => new(long.MaxValue, cancellation);

    public void Spend(long work)
    {
        Spent += work;
        if (Spent >= _nextPoll)
            Poll();
    }

    private void Poll()
    {
        cancellation.ThrowIfCancellationRequested();
        if (Spent > limit)
            throw new BudgetExceededException();
        _nextPoll = Spent + PollInterval;
    }
}

/// <summary>Unwinds a computation whose <see cref="WorkBudget"/> is spent, or whose tables would not fit in memory.</summary>
internal sealed class BudgetExceededException(string message = "The work budget is spent.") : InvalidOperationException(message);
