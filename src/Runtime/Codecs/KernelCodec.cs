using ConvCodes.Decoders.Viterbi;
using ConvCodes.Encoders;

namespace ConvCodes.Codecs;

/// <summary>Binds the drivers to one code's kernels, generated or table-driven. A byte map that is not given is planned on first use.</summary>
internal sealed class KernelCodec<TPacked, TSymbols, TTrellis>(CodePlan plan, ConvolutionalCode? code, GeneratedMap? packed = null, GeneratedMap? symbols = null)
    : Codec(plan, code)
    where TPacked : struct, IByteKernel
    where TSymbols : struct, IByteKernel
    where TTrellis : struct, ITrellisKernel
{
    private protected override Convolver CreatePacked() => Convolver.Of<TPacked>(packed?.ToMap() ?? BytePlanner.ForPackedBits(Plan));

    private protected override Convolver CreateSymbols() => symbols is null ? Convolver.ForSymbols<TSymbols>(Plan) : Convolver.Of<TSymbols>(symbols.ToMap());

    private protected override ViterbiPlan CreateViterbiPlan(Convolver mother) => ViterbiPlan.Create<TTrellis>(Plan, mother);
}
