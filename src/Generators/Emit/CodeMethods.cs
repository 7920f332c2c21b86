namespace ConvCodes.Generators.Emit;

/// <summary>The methods of a declared code. Each forwards to the codec's method of the same name.</summary>
internal static class CodeMethods
{
    private const string Ours = CodeMembers.Ours, Result = Ours + "DecodeResult", Signs = "Positive means 0, and zero means erased.";

    private static readonly Parameter Ending = new(Ours + "Termination?", "termination", IsOptional: true);

    public static IEnumerable<Member> Of(string symbol, bool isBinary, bool decodes) =>
    [
        .. SymbolCounts(),
        .. isBinary ? BinaryEncoding() : [],
        .. Encoding(symbol),
        .. isBinary && decodes ? BinaryDecoding() : [],
        .. decodes ? Decoding(symbol) : [],
    ];

    private static Member[] SymbolCounts() =>
    [
        Forward("int", "GetEncodedSymbolCount", "The number of symbols sent for a message of this many.", Count("messageLength"), Ending),
        Yielding(Forward("int", "GetDecodedSymbolCount", "The most message symbols that encode to this many.", Count("symbolCount"), Ending)),
    ];

    private static Member[] BinaryEncoding() =>
    [
        Forward("int", "GetEncodedLength", "The number of bytes that this many encode to.", Count("dataLength"), Ending),
        Yielding(Forward("int", "GetDecodedLength", "The most bytes of data that encode to this many.", Count("codedLength"), Ending)),
        Forward("byte[]", "Encode", "Encodes bytes, top bit first, padded with zeros to a whole step and then to a whole byte.", In("byte", "data"), Ending),
        Forward("int", "Encode", "Encodes bytes into a span, and gives the number written.", In("byte", "data"), Out("byte", "coded"), Ending),
    ];

    private static Member[] Encoding(string symbol) =>
    [
        Forward(symbol + "[]", "EncodeSymbols", "Encodes a whole number of steps, one symbol to an element.", In(symbol, "message"), Ending),
        Forward("int", "EncodeSymbols", "Encodes symbols into a span, and gives the number written.", In(symbol, "message"), Out(symbol, "symbols"), Ending),
        Forward(Ours + "StreamEncoder", "CreateEncoder", "A new streaming encoder."),
        Forward("bool", "IsCodeword", "Whether the symbols are a frame with a zero tail.", In(symbol, "symbols")),
        Forward("bool", "TryRecover", "If the symbols are a frame with a zero tail, writes its message. It corrects nothing.",
            In(symbol, "symbols"), Out(symbol, "message")),
    ];

    private static Member[] BinaryDecoding() =>
    [
        Forward(Result, "Decode", "Decodes packed hard bits to <c>data.Length</c> bytes.", In("byte", "coded"), Out("byte", "data"), Ending),
        .. SoftDecoding("sbyte", "soft values"),
        .. SoftDecoding("float", "real samples"),
        Forward(Result, "DecodeSoftFrames", "Decodes equal frames that lie end to end, and gives their total.",
            In("sbyte", "soft"), Out("byte", "data"), Count("frameCount"), Ending),
        Forward(Result, "DecodeSoftFrames", "Decodes as many equal frames as there are results.",
            In("sbyte", "soft"), Out("byte", "data"), Out(Result, "results"), Ending),
    ];

    private static Member[] SoftDecoding(string type, string what) =>
    [
        Forward(Result, "DecodeSoft", $"Decodes {what} to <c>data.Length</c> bytes. {Signs}", In(type, "soft"), Out("byte", "data"), Ending),
        Forward(Result, "DecodeSoftSymbols", $"Decodes {what} to <c>bits.Length</c> bits, one to a byte. {Signs}",
            In(type, "soft"), Out("byte", "bits"), Ending),
    ];

    private static Member[] Decoding(string symbol) =>
    [
        Forward(Result, "DecodeSymbols", "Decodes hard symbols to <c>message.Length</c> symbols.", In(symbol, "received"), Out(symbol, "message"), Ending),
        Forward(Ours + "StreamDecoder", "CreateDecoder", "A new streaming decoder; the depth is in steps.",
            new Parameter("int?", "tracebackDepth", IsOptional: true)),
    ];

    private static Parameter Count(string name) => new("int", name);

    private static Parameter In(string type, string name) => new($"global::System.ReadOnlySpan<{type}>", name);

    private static Parameter Out(string type, string name) => new($"global::System.Span<{type}>", name);

    private static Member Yielding(Member member) => member with { Yields = true };

    private static Member Forward(string result, string name, string summary, params Parameter[] parameters)
    {
        string declared = string.Join(", ", parameters.Select(parameter => $"{parameter.Type} {parameter.Name}{(parameter.IsOptional ? " = null" : "")}"));
        string passed = string.Join(", ", parameters.Select(parameter => parameter.Name));
        return new(name, summary, $"public static {result} {name}({declared}) =>\n    {CodeMembers.Codec}.{name}({passed});") { Parameters = declared };
    }

    private sealed record Parameter(string Type, string Name, bool IsOptional = false);
}
