namespace ConvCodes;

/// <summary>Why an encoder is catastrophic: an endless input whose output is finite.</summary>
public sealed class CatastrophicWitness
{
    internal CatastrophicWitness(Polynomial factor, string input, PolynomialMatrix output) => (Factor, Input, Output) = (factor, input, output);

    /// <summary>
    /// The common factor of the full-size minors, without its power of D. Over a ring it is that of a residue field; after
    /// puncturing, D stands for a whole period.
    /// </summary>
    public Polynomial Factor { get; }

    /// <summary>The input as fractions, such as <c>1/(1+D)</c>; for a p-encoder or a punctured code, its first symbols.</summary>
    public string Input { get; }

    /// <summary>The finite output, as one row.</summary>
    public PolynomialMatrix Output { get; }
}
