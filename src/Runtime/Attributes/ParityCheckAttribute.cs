namespace ConvCodes;

/// <summary>
/// Declares the code of all words v(D) with v(D)·H(D)ᵀ = 0. Over a field its encoder is the minimal-basic one in Popov form.
/// Several of these stack their rows.
/// </summary>
/// <param name="matrix">The n − k rows of H(D), such as <c>1+D+D^2 1+D^2 1</c>.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class ParityCheckAttribute(string matrix) : Attribute
{
    /// <summary>The n − k rows of H(D), such as <c>1+D+D^2 1+D^2 1</c>.</summary>
    public string Matrix { get; } = matrix;
}
