namespace ConvCodes;

/// <summary>What a <see cref="PacketDecoder"/> made of a coded packet.</summary>
public enum PacketStatus
{
    /// <summary>It said something new.</summary>
    Accepted,

    /// <summary>It is a repeat, or follows from the others.</summary>
    Redundant,

    /// <summary>It is from before the window, and was dropped.</summary>
    Late,

    /// <summary>It is past the stream's end, or too far ahead to be believed by itself.</summary>
    Distant,
}
