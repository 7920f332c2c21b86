namespace ConvCodes.Benchmarks;

/// <summary>One line of a table: something to time, how much it does, and what it is compared with.</summary>
/// <param name="Name">What it is.</param>
/// <param name="Run">One call.</param>
/// <param name="Amount">The message bits, or symbols, of one call.</param>
/// <param name="Peer">A line of the same suite, or a native library as <c>task:name</c>.</param>
public sealed record Work(string Name, Action Run, double Amount, string? Peer = null)
{
    public override string ToString() => Name;
}
