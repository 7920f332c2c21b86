using System.ComponentModel;
using ConvCodes.Codecs;
using ConvCodes.Notation;

namespace ConvCodes.Kernels;

/// <summary>For generated code only. Rebuilds at run time what the generator has resolved.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class GeneratedCodecs
{
    /// <summary>The codec of an encoder, with kernels that were generated for exactly that encoder.</summary>
    public static Codec Create<TPacked, TSymbols, TTrellis>(string generator, string ring,
        string? modulus, string? puncturing, int[] inverted, Termination termination)
        where TPacked : struct, IByteKernel
        where TSymbols : struct, IByteKernel
        where TTrellis : struct, ITrellisKernel
    {
        var budget = WorkBudget.Unlimited();
        FiniteRing alphabet = ring == FiniteRing.F2.Name ? FiniteRing.F2 : FiniteRing.Parse(ring, modulus);
        ConvolutionalCode code = ConvolutionalCode.Create(MatrixNotation.ReadOwnRational(generator, alphabet, budget), budget)
            .WithInversion(inverted).WithDefaultTermination(termination);
        return new KernelCodec<TPacked, TSymbols, TTrellis>(puncturing is null ? code : code.WithPuncturing(puncturing));
    }
}
