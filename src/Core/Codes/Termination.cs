namespace ConvCodes;

/// <summary>How a frame starts and ends.</summary>
public enum Termination
{
    /// <summary>Starts in the zero state, and a tail of <c>Memory</c> steps returns to it.</summary>
    Zero = 0,

    /// <summary>Starts in the zero state and just stops.</summary>
    Truncated = 1,

    /// <summary>Starts in the state in which it ends, with no tail.</summary>
    TailBiting = 2,
}
