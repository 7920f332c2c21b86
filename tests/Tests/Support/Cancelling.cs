namespace ConvCodes.Tests.Support;

internal static class Cancelling
{
    /// <summary>A token that a thread of its own cancels, since a timer waits for the pool, which other tests keep busy.</summary>
    public static CancellationToken After(int milliseconds)
    {
        var source = new CancellationTokenSource();
        new Thread(() =>
        {
            Thread.Sleep(milliseconds);
            source.Cancel();
        }).Start();
        return source.Token;
    }
}
