using System.Runtime.CompilerServices;

namespace ConvCodes.Algebra;

/// <summary>Argument checks for the public API.</summary>
internal static class Guard
{
    public static T NotNull<T>(T? value, [CallerArgumentExpression(nameof(value))] string? name = null) where T : class =>
        value ?? throw new ArgumentNullException(name);

    public static int InRange(int value, int least, int most, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value >= least && value <= most
            ? value
            : throw new ArgumentOutOfRangeException(name, Invariant($"{name} must be from {least} to {most}; received {value}."));
}
