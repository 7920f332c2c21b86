namespace ConvCodes;

/// <summary>What a <see cref="Receiver"/> knows of a signal besides its code.</summary>
public sealed record ReceiverOptions
{
    /// <summary>The hexadecimal digits that start each frame, such as <c>1ACFFC1D</c>. If null, all bits of each locked stretch are given.</summary>
    public string? Marker { get; init; }

    /// <summary>The bytes that follow each marker.</summary>
    public int FrameLength { get; init; }

    /// <summary>
    /// The wrong bits that a marker may have. If null, as many as random bits match once in a million places, 2 of 32; and more, 6 of 32,
    /// just where the frames before lead one to expect a marker.
    /// </summary>
    public int? MarkerErrors { get; init; }

    /// <summary>Whether the values are I and Q in turn, in any rotation and perhaps swapped.</summary>
    public bool Qpsk { get; init; }

    /// <summary>Whether the bits were NRZ-M coded before the encoder, so that a 1 is a change of level.</summary>
    public bool Nrzm { get; init; }
}
