namespace ConvCodes;

/// <summary>Which bit of a byte comes first in time.</summary>
public enum BitOrder
{
    /// <summary>The top bit, as in CCSDS, DVB and 3GPP.</summary>
    MostSignificantFirst,

    /// <summary>The low bit, as in Wi-Fi.</summary>
    LeastSignificantFirst,
}
