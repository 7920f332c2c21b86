namespace ConvCodes;

/// <summary>
/// Declares a systematic encoder over a field, message first, whose column distances are (n − k)(j + 1) + 1 for every j up to the memory.
/// No code of its rate repairs more erasures within those delays. For packets, add <c>[Ring("GF(256)")]</c>.
/// </summary>
/// <param name="inputs">The number k of inputs.</param>
/// <param name="outputs">The number n of outputs.</param>
/// <param name="memory">The number of earlier steps that a parity symbol covers.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class SuperregularAttribute(int inputs, int outputs, int memory) : Attribute
{
    /// <summary>The number k of inputs.</summary>
    public int Inputs { get; } = inputs;

    /// <summary>The number n of outputs.</summary>
    public int Outputs { get; } = outputs;

    /// <summary>The number of earlier steps that a parity symbol covers.</summary>
    public int Memory { get; } = memory;
}
