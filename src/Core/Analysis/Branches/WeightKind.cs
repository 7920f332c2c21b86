namespace ConvCodes;

/// <summary>How much a symbol of a codeword weighs.</summary>
public enum WeightKind
{
    /// <summary>Every nonzero symbol weighs 1.</summary>
    Hamming = 0,

    /// <summary>Over Z_m, the symbol x weighs min(x, m − x).</summary>
    Lee = 1,
}
