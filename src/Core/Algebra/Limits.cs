namespace ConvCodes.Algebra;

/// <summary>The sizes past which input is refused at once.</summary>
internal static class Limits
{
    public const int AlphabetSize = 65536;
    public const int GroupOrder = 128;
    public const int Inputs = 64;
    public const int Outputs = 512;
    public const int Memory = 64;
    public const int NotationLength = 65536;
    public const int NotationDepth = 32;
    public const int DecoderBranches = 1 << 20;
    public const int PuncturePeriodInputs = 256;
    public const int PuncturePeriodOutputs = 4096;

    public static void Check(long value, int limit, string what)
    {
        if (value > limit)
            throw new InvalidCodeException(Fault.Limit, Invariant($"{what} is {value}; the limit is {limit}."));
    }
}
