namespace ConvCodes.Declarations;

/// <summary>What to do about a code whose trellis is too large for Viterbi's algorithm.</summary>
internal static class DecoderAdvice
{
    public static string For(ConvolutionalCode code)
    {
        string errors = code.IsBinary
            ? "To correct errors in frames with a zero tail, pass its Codec to a SequentialDecoder."
            : "To correct errors, choose a smaller memory or alphabet.";
        string erasures = code.Ring is { Size: 2 } or { Size: 256, IsField: true }
            ? "Codec.TryRecover and PacketDecoder fill in erasures"
            : "Codec.TryRecover fills in erasures";
        return $"{Trellis.TooLarge(code.Plan)} The encoder, IsCodeword and TryRecover are generated, and {erasures}. {errors}";
    }
}
