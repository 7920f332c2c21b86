namespace ConvCodes;

/// <summary>What becomes of a block code over F_q+vF_q, q = 2^r.</summary>
public enum ConstructionKind
{
    /// <summary>It stays a block code over the ring.</summary>
    None = 0,

    /// <summary>Lampos and Sison's Construction I, over F2+vF2: v becomes the delay D.</summary>
    Direct = 1,

    /// <summary>Lampos and Sison's Construction II: in the image over F_q, with the rows ψ(G) and then ψ(vG), w becomes the delay D.</summary>
    Image = 2,
}
