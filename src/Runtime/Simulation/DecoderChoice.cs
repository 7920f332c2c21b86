namespace ConvCodes;

/// <summary>The families of decoders.</summary>
public enum DecoderKind
{
    /// <summary>The likeliest message.</summary>
    Viterbi,

    /// <summary>The likelier value of each bit, by an exact <see cref="MapDecoder"/>.</summary>
    Map,

    /// <summary>The same in the max-log approximation.</summary>
    MaxLog,

    /// <summary>The likeliest message whose CRC holds, by a <see cref="ListDecoder"/>.</summary>
    List,

    /// <summary>A <see cref="SequentialDecoder"/>, for a memory that is too long for a trellis.</summary>
    Sequential,
}

/// <summary>The decoder of a simulation. All but plain Viterbi decoding need a binary code.</summary>
public sealed record DecoderChoice
{
    internal const int DefaultCandidates = 1024;

    /// <summary>Its family.</summary>
    public DecoderKind Kind { get; init; }

    /// <summary>The CRC that takes the last bits of each frame's message. A list needs one; any other decoder's result is checked with it.</summary>
    public Crc? Crc { get; init; }

    /// <summary>The most messages that a list tries.</summary>
    public int MaxCandidates { get; init; } = DefaultCandidates;

    /// <summary>The steps after which a sequential decoder gives up; null for its default.</summary>
    public long? WorkLimit { get; init; }

    /// <summary>Whether the scale of the soft values matters.</summary>
    internal bool NeedsRatios => Kind is DecoderKind.Map or DecoderKind.MaxLog or DecoderKind.Sequential;
}
