using System.Runtime.InteropServices;

namespace ConvCodes.Cli;

/// <summary>Ctrl+C and the signals that ask a process to end. They end it at once, unless a command has asked for time to keep its work.</summary>
internal static class Interruption
{
    private static readonly TimeSpan UsualGrace = TimeSpan.FromSeconds(30);
    private static readonly CancellationTokenSource Requested = new();
    private static readonly List<PosixSignalRegistration> Registrations = [];
    private static long s_graceTicks;
    private static int s_status;

    /// <summary>Cancelled by the first signal.</summary>
    public static CancellationToken Token => Requested.Token;

    /// <summary>128 plus the number of the first signal, as a shell reports it; null if none came.</summary>
    public static int? Status => Volatile.Read(ref s_status) is > 0 and int status ? status : null;

    public static void Listen()
    {
        (PosixSignal, int)[] signals = [(PosixSignal.SIGHUP, 1), (PosixSignal.SIGINT, 2), (PosixSignal.SIGQUIT, 3), (PosixSignal.SIGTERM, 15)];
        foreach ((PosixSignal signal, int number) in signals)
            Registrations.Add(PosixSignalRegistration.Create(signal, context => Handle(context, ExitStatus.Signalled + number)));
    }

    /// <summary>From here on a signal only cancels <see cref="Token"/>, and the command has so long to keep what is finished and return.</summary>
    public static void Defer(TimeSpan? grace = null) => Volatile.Write(ref s_graceTicks, (grace ?? UsualGrace).Ticks);

    private static void Handle(PosixSignalContext context, int status)
    {
        context.Cancel = true;
        var grace = TimeSpan.FromTicks(Volatile.Read(ref s_graceTicks));
        if (Interlocked.CompareExchange(ref s_status, status, 0) == 0 && grace > TimeSpan.Zero)
        {
            new Thread(() => EndAfter(grace)) { IsBackground = true }.Start();
            Requested.Cancel();
            return;
        }

        // Programs such as timeout signal a process and then its group, so a second signal cuts the grace short but does not end it.
        EndAfter(grace > TimeSpan.Zero ? TimeSpan.FromSeconds(2) : grace);
    }

    private static void EndAfter(TimeSpan delay)
    {
        Thread.Sleep(delay);
        Terminal.Restore();
        PendingFile.EndAll();
        Environment.Exit(s_status);
    }
}
