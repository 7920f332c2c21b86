namespace ConvCodes;

/// <summary>A frame as a standard defines it, for a binary code. Positions count from zero in the code's output, tail included.</summary>
/// <param name="MessageLength">In bits, any number. Each frame's packed data starts on a byte, and spare bits are written as zeros.</param>
/// <param name="Termination">The code's default if null.</param>
/// <param name="Punctured">The positions that are not sent.</param>
/// <param name="Positions">Or else the position of each sent bit. It may omit, reorder and repeat; repeats add up in the decoder.</param>
/// <param name="BitOrder">For packed data and packed coded bits.</param>
/// <param name="StartState">Numbered as in MATLAB's <c>convenc</c>: the first input's register lowest, and each register's newest bit on top.</param>
/// <param name="UnknownStart">Whether the decoder allows any start state, as for a window that is cut from a stream.</param>
public sealed record FrameFormat(
    int MessageLength,
    Termination? Termination = null,
    IReadOnlyList<int>? Punctured = null,
    IReadOnlyList<int>? Positions = null,
    BitOrder BitOrder = BitOrder.MostSignificantFirst,
    int StartState = 0,
    bool UnknownStart = false)
{
    /// <summary>Whether all properties are equal, the lists by their contents.</summary>
    public bool Equals(FrameFormat? other) =>
        other is not null && Scalars() == other.Scalars() && AreEqual(Punctured, other.Punctured) && AreEqual(Positions, other.Positions);

    /// <inheritdoc/>
    public override int GetHashCode() => Scalars().GetHashCode();

    private static bool AreEqual(IReadOnlyList<int>? left, IReadOnlyList<int>? right) => left is null || right is null ? left == right : left.SequenceEqual(right);

    private (int, Termination?, BitOrder, int, bool) Scalars() => (MessageLength, Termination, BitOrder, StartState, UnknownStart);
}
