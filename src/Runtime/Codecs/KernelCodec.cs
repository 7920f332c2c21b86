using ConvCodes.Decoders;
using ConvCodes.Encoders;

namespace ConvCodes.Codecs;

/// <summary>Binds the drivers to one code's kernels, generated or table-driven.</summary>
internal sealed class KernelCodec<TPacked, TSymbols, TTrellis>(ConvolutionalCode code) : Codec(code)
    where TPacked : struct, IByteKernel
    where TSymbols : struct, IByteKernel
    where TTrellis : struct, ITrellisKernel
{
    private protected override Convolver CreatePacked(ConvolutionalCode code) =>
        Convolver.Of<TPacked>(ByteMap.ForPackedBits(code.Numerators, code.Pattern, code.InvertedOutputs));

    private protected override Convolver CreateSymbols() => Convolver.ForSymbols<TSymbols>(Code.Numerators, Code.Pattern, Code.InvertedOutputs);

    private protected override DecoderPlan CreateDecoderPlan(Convolver mother) => DecoderPlan.Create<TTrellis>(Code, mother);
}
