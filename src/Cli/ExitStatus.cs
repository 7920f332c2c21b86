namespace ConvCodes.Cli;

internal static class ExitStatus
{
    public const int Success = 0;

    /// <summary>The report is complete, and a code in it has an error.</summary>
    public const int CodeHasErrors = 1;

    public const int BadInput = 2;
    public const int Interrupted = 130;
    public const int Terminated = 143;
}
