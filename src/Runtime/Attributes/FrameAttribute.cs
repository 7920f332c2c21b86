namespace ConvCodes;

/// <summary>Declares a binary code's frame, which the build checks. The type gets the member <c>Frame</c>, a <see cref="FrameCodec"/>.</summary>
/// <param name="messageLength">In bits, any number.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class FrameAttribute(int messageLength) : Attribute
{
    /// <summary>In bits, any number. Each frame's packed data starts on a byte.</summary>
    public int MessageLength { get; } = messageLength;

    /// <summary>The code's default if it is left out.</summary>
    public Termination Termination { get; set; }

    /// <summary>The positions that are not sent, counted from zero in the code's output, tail included.</summary>
    public int[]? Punctured { get; set; }

    /// <summary>Or else the position of each sent bit in that output. It may omit, reorder and repeat.</summary>
    public int[]? Positions { get; set; }

    /// <summary>For packed data and packed coded bits.</summary>
    public BitOrder BitOrder { get; set; }

    /// <summary>Numbered as in MATLAB's <c>convenc</c>.</summary>
    public int StartState { get; set; }

    /// <summary>Whether the decoder allows any start state, as for a window that is cut from a stream.</summary>
    public bool UnknownStart { get; set; }
}
