namespace ConvCodes;

/// <summary>Which end of a number taps the current input.</summary>
public enum TapOrder
{
    /// <summary>The top bit taps the current input, as in MATLAB's <c>poly2trellis</c> and most standards.</summary>
    NewestFirst = 0,

    /// <summary>The bottom bit taps the current input, as in libfec and GNU Radio.</summary>
    NewestLast = 1,
}
