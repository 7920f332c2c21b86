namespace ConvCodes;

/// <summary>A declared code over any alphabet, for generic code.</summary>
/// <typeparam name="T"><see cref="byte"/> for an alphabet of up to 256 elements, else <see cref="ushort"/>.</typeparam>
public interface IEncodable<T> where T : unmanaged
{
    /// <inheritdoc cref="ConvolutionalCode.Inputs"/>
    static abstract int Inputs { get; }

    /// <inheritdoc cref="ConvolutionalCode.Outputs"/>
    static abstract int Outputs { get; }

    /// <inheritdoc cref="ConvolutionalCode.Memory"/>
    static abstract int Memory { get; }

    /// <inheritdoc cref="ConvolutionalCode.DefaultTermination"/>
    static abstract Termination DefaultTermination { get; }

    /// <summary>The code as a value, for analysis.</summary>
    static abstract ConvolutionalCode Code { get; }

    /// <summary>The generated encoders and decoders as an object.</summary>
    static abstract Codec Codec { get; }

    /// <inheritdoc cref="Codec.GetEncodedSymbolCount"/>
    static abstract int GetEncodedSymbolCount(int messageLength, Termination? termination = null);

    /// <inheritdoc cref="Codec.GetDecodedSymbolCount"/>
    static abstract int GetDecodedSymbolCount(int symbolCount, Termination? termination = null);

    /// <inheritdoc cref="Codec.EncodeSymbols(ReadOnlySpan{byte}, Termination?)"/>
    static abstract T[] EncodeSymbols(ReadOnlySpan<T> message, Termination? termination = null);

    /// <inheritdoc cref="Codec.EncodeSymbols(ReadOnlySpan{byte}, Span{byte}, Termination?)"/>
    static abstract int EncodeSymbols(ReadOnlySpan<T> message, Span<T> symbols, Termination? termination = null);

    /// <inheritdoc cref="Codec.CreateEncoder"/>
    static abstract StreamEncoder CreateEncoder();

    /// <inheritdoc cref="Codec.IsCodeword(ReadOnlySpan{byte})"/>
    static abstract bool IsCodeword(ReadOnlySpan<T> symbols);

    /// <inheritdoc cref="Codec.TryRecover(ReadOnlySpan{byte}, Span{byte})"/>
    static abstract bool TryRecover(ReadOnlySpan<T> symbols, Span<T> message);
}

/// <summary>A declared code whose trellis is small enough to decode.</summary>
/// <typeparam name="T">The type of a symbol.</typeparam>
public interface IDecodable<T> : IEncodable<T> where T : unmanaged
{
    /// <inheritdoc cref="Codec.DecodeSymbols(ReadOnlySpan{byte}, Span{byte}, Termination?)"/>
    static abstract DecodeResult DecodeSymbols(ReadOnlySpan<T> received, Span<T> message, Termination? termination = null);

    /// <inheritdoc cref="Codec.CreateDecoder"/>
    static abstract StreamDecoder CreateDecoder(int? tracebackDepth = null);
}

/// <summary>A declared binary code, which also encodes packed bytes.</summary>
public interface IBinaryEncodable : IEncodable<byte>
{
    /// <inheritdoc cref="Codec.GetEncodedLength"/>
    static abstract int GetEncodedLength(int dataLength, Termination? termination = null);

    /// <inheritdoc cref="Codec.GetDecodedLength"/>
    static abstract int GetDecodedLength(int codedLength, Termination? termination = null);

    /// <inheritdoc cref="Codec.Encode(ReadOnlySpan{byte}, Termination?)"/>
    static abstract byte[] Encode(ReadOnlySpan<byte> data, Termination? termination = null);

    /// <inheritdoc cref="Codec.Encode(ReadOnlySpan{byte}, Span{byte}, Termination?)"/>
    static abstract int Encode(ReadOnlySpan<byte> data, Span<byte> coded, Termination? termination = null);
}

/// <summary>A declared binary code that also decodes packed bits and soft values.</summary>
public interface IBinaryDecodable : IBinaryEncodable, IDecodable<byte>
{
    /// <inheritdoc cref="Codec.Decode(ReadOnlySpan{byte}, Span{byte}, Termination?)"/>
    static abstract DecodeResult Decode(ReadOnlySpan<byte> coded, Span<byte> data, Termination? termination = null);

    /// <inheritdoc cref="Codec.DecodeSoft(ReadOnlySpan{sbyte}, Span{byte}, Termination?)"/>
    static abstract DecodeResult DecodeSoft(ReadOnlySpan<sbyte> soft, Span<byte> data, Termination? termination = null);

    /// <inheritdoc cref="Codec.DecodeSoft(ReadOnlySpan{float}, Span{byte}, Termination?)"/>
    static abstract DecodeResult DecodeSoft(ReadOnlySpan<float> soft, Span<byte> data, Termination? termination = null);

    /// <inheritdoc cref="Codec.DecodeSoftSymbols(ReadOnlySpan{sbyte}, Span{byte}, Termination?)"/>
    static abstract DecodeResult DecodeSoftSymbols(ReadOnlySpan<sbyte> soft, Span<byte> bits, Termination? termination = null);

    /// <inheritdoc cref="Codec.DecodeSoftSymbols(ReadOnlySpan{float}, Span{byte}, Termination?)"/>
    static abstract DecodeResult DecodeSoftSymbols(ReadOnlySpan<float> soft, Span<byte> bits, Termination? termination = null);

    /// <inheritdoc cref="Codec.DecodeSoftFrames(ReadOnlySpan{sbyte}, Span{byte}, int, Termination?)"/>
    static abstract DecodeResult DecodeSoftFrames(ReadOnlySpan<sbyte> soft, Span<byte> data, int frameCount, Termination? termination = null);
}
