using ConvCodes.Generators.Reading;
using ConvCodes.Planning;

namespace ConvCodes.Generators.Emit;

/// <summary>The members of a declared code. All the work is in the codec that they forward to.</summary>
internal static class CodeMembers
{
    private const string Codec = SourceEmitter.Support + "::Declared.Codec", Ours = "global::ConvCodes.", Result = Ours + "DecodeResult";

    private static readonly (string Type, string Name) Ending = (Ours + "Termination?", "termination = null");

    public static IReadOnlyList<string> Names { get; } =
    [
        "Inputs", "Outputs", "Memory", "Degree", "FreeDistance", "IsSystematic", "IsCatastrophic",
            "GeneratorMatrix", "DefaultTermination", "Code", "Codec", "Element", "EncodeBlock",
        .. Methods("byte", true, true).Select(method => method.Name),
    ];

    public static string Interface(ConvolutionalCode code) => Ours + (code.IsBinary, Trellis.Fits(code)) switch
    {
        (true, true) => "IBinaryDecodable",
        (true, false) => "IBinaryEncodable",
        (false, true) => $"IDecodable<{SymbolType(code.Ring)}>",
        _ => $"IEncodable<{SymbolType(code.Ring)}>",
    };

    public static string SymbolType(FiniteRing ring) => ByteMap.SymbolBytes(ring) == 1 ? "byte" : "ushort";

    public static IEnumerable<Member> Of(Resolution resolution, CodeFacts facts, bool hasInterfaces)
    {
        ConvolutionalCode code = resolution.Code!;
        string symbol = SymbolType(code.Ring);
        return Constants(code, facts)
            .Append(new("Code", "The same code as a value, for analysis at run time.", $"public static {Ours}ConvolutionalCode Code => {Codec}.Code;"))
            .Append(new("Codec", "These encoders and decoders as an object.", $"public static {Ours}Codec Codec => {Codec};", Yields: true))
            .Concat(Methods(symbol, code.IsBinary, Trellis.Fits(code)))
            .Concat(ElementAndBlock(resolution))
            .Concat(hasInterfaces ? ExplicitImplementations(symbol, code.IsBinary) : []);
    }

    private static IEnumerable<Member> Constants(ConvolutionalCode code, CodeFacts facts)
    {
        static Member Constant(string type, string name, FormattableString value, string summary) =>
            new(name, summary, $"public const {type} {name} = {Invariant(value)};");
        static string Flag(bool value) => value ? "true" : "false";
        string punctured = code.Puncturing is null ? "" : ", after puncturing";
        yield return Constant("int", "Inputs", $"{code.Inputs}", "The number of message symbols that a step takes.");
        yield return Constant("int", "Outputs", $"{code.Outputs}", "The number of symbols that a step gives, before any puncturing.");
        yield return Constant("int", "Memory", $"{code.Memory}", "The length of the longest register, and of a zero tail in steps.");
        yield return Constant("int", "Degree", $"{facts.Degree}", code.IsPEncoder ? "The p-degree." : "The degree of the encoder.");
        if (facts.Distance.IsExact)
        {
            yield return Constant("int", "FreeDistance", $"{facts.Distance.UpperBound}",
                $"The proven free distance{punctured}. The input <c>{CodeWriter.Xml(Judgements.Show(facts.Distance.Witness.ToString()).Trim('\''))}</c> attains it.");
        }
        yield return Constant("bool", "IsSystematic", $"{Flag(code.IsSystematic)}", "Whether the message appears unchanged among the outputs.");
        yield return Constant("bool", "IsCatastrophic", $"{Flag(facts.IsCatastrophic)}", $"Whether an endless input can give a finite output{punctured}.");
        yield return Constant("string", "GeneratorMatrix", $"{CodeWriter.Literal(code.GeneratorMatrix)}", $"G(D) over {code.Ring}.");
        yield return Constant(Ours + "Termination", "DefaultTermination", $"{Ours}Termination.{code.DefaultTermination}", "What a null termination means.");
    }

    private static IEnumerable<Member> Methods(string symbol, bool binary, bool decodes)
    {
        yield return Forward("int", "GetEncodedSymbolCount", "The number of symbols sent for a message of this many.", ("int", "messageLength"), Ending);
        yield return Forward("int", "GetDecodedSymbolCount", "The most message symbols that encode to this many.",
            ("int", "symbolCount"), Ending) with
        { Yields = true };
        if (binary)
        {
            yield return Forward("int", "GetEncodedLength", "The number of bytes that this many encode to.", ("int", "dataLength"), Ending);
            yield return Forward("int", "GetDecodedLength", "The most bytes of data that encode to this many.",
                ("int", "codedLength"), Ending) with
            { Yields = true };
            yield return Forward("byte[]", "Encode",
                "Encodes bytes, top bit first, padded with zeros to a whole step and then to a whole byte.", In("byte", "data"), Ending);
            yield return Forward("int", "Encode", "Encodes bytes into a span, and gives the number written.", In("byte", "data"), Out("byte", "coded"), Ending);
        }
        yield return Forward(symbol + "[]", "EncodeSymbols", "Encodes a whole number of steps, one symbol to an element.", In(symbol, "message"), Ending);
        yield return Forward("int", "EncodeSymbols", "Encodes symbols into a span, and gives the number written.",
            In(symbol, "message"), Out(symbol, "symbols"), Ending);
        yield return Forward(Ours + "StreamEncoder", "CreateEncoder", "A new streaming encoder.");
        yield return Forward("bool", "IsCodeword", "Whether the symbols are a frame with a zero tail.", In(symbol, "symbols"));
        yield return Forward("bool", "TryRecover", "If the symbols are a frame with a zero tail, writes its message. It corrects nothing.",
            In(symbol, "symbols"), Out(symbol, "message"));
        if (!decodes)
            yield break;
        if (binary)
        {
            yield return Forward(Result, "Decode", "Decodes packed hard bits to <c>data.Length</c> bytes.", In("byte", "coded"), Out("byte", "data"), Ending);
            foreach ((string type, string what) in new[] { ("sbyte", "soft values"), ("float", "real samples") })
            {
                const string Signs = "Positive means 0, and zero means erased.";
                yield return Forward(Result, "DecodeSoft", $"Decodes {what} to <c>data.Length</c> bytes. {Signs}",
                    In(type, "soft"), Out("byte", "data"), Ending);
                yield return Forward(Result, "DecodeSoftSymbols", $"Decodes {what} to <c>bits.Length</c> bits, one to a byte. {Signs}",
                    In(type, "soft"), Out("byte", "bits"), Ending);
            }
            yield return Forward(Result, "DecodeSoftFrames", "Decodes equal frames that lie end to end, and gives their total.",
                In("sbyte", "soft"), Out("byte", "data"), ("int", "frameCount"), Ending);
            yield return Forward(Result, "DecodeSoftFrames", "Decodes as many equal frames as there are results.",
                In("sbyte", "soft"), Out("byte", "data"), Out(Result, "results"), Ending);
        }
        yield return Forward(Result, "DecodeSymbols", "Decodes hard symbols to <c>message.Length</c> symbols.",
            In(symbol, "received"), Out(symbol, "message"), Ending);
        yield return Forward(Ours + "StreamDecoder", "CreateDecoder", "A new streaming decoder; the depth is in steps.", ("int?", "tracebackDepth = null"));
    }

    private static IEnumerable<Member> ElementAndBlock(Resolution resolution)
    {
        if (resolution.Ring is not { Size: > 2 } ring)
            yield break;
        if (resolution.BlockGenerator is { } block)
        {
            yield return new("EncodeBlock", Invariant($"Encodes each {block.Rows} elements to {block.Columns} with the block code behind this one."),
                "public static void EncodeBlock(global::System.ReadOnlySpan<Element> message, global::System.Span<Element> codeword) =>\n"
                + Invariant($"    {Ours}Kernels.Elements.EncodeBlock(message, codeword, {SourceEmitter.Support}::Arithmetic.BlockGenerator, {block.Rows});"));
        }
        var level = new TypeLevel("struct", "Element", "");
        var writer = new CodeWriter();
        using (writer.Text($"public readonly struct Element : {ElementMembers.Interface(level)}").Block())
        {
            foreach (Member member in ElementMembers.Of(ring, level))
                member.Write(writer);
        }
        yield return new("Element", ElementMembers.Summary(ring), writer.ToString().TrimEnd());
    }

    // Constants cannot implement properties, and a member that yields may be absent.
    private static IEnumerable<Member> ExplicitImplementations(string symbol, bool binary)
    {
        string encodable = $"{Ours}IEncodable<{symbol}>";
        yield return new("", null, string.Join("\n",
        [
            $"static int {encodable}.Inputs => Inputs;",
            $"static int {encodable}.Outputs => Outputs;",
            $"static int {encodable}.Memory => Memory;",
            $"static {Ours}Termination {encodable}.DefaultTermination => DefaultTermination;",
            $"static {Ours}Codec {encodable}.Codec => {Codec};",
            $"static int {encodable}.GetDecodedSymbolCount(int count, {Ending.Type} termination) => {Codec}.GetDecodedSymbolCount(count, termination);",
            .. binary ? [$"static int {Ours}IBinaryEncodable.GetDecodedLength(int length, {Ending.Type} termination) => {Codec}.GetDecodedLength(length, termination);"] : Array.Empty<string>(),
        ]));
    }

    private static (string, string) In(string type, string name) => ($"global::System.ReadOnlySpan<{type}>", name);

    private static (string, string) Out(string type, string name) => ($"global::System.Span<{type}>", name);

    private static Member Forward(string result, string name, string summary, params (string Type, string Name)[] parameters) => new(name, summary,
        $"public static {result} {name}({string.Join(", ", parameters.Select(p => $"{p.Type} {p.Name}"))}) =>\n    {Codec}.{name}({string.Join(", ", parameters.Select(p => p.Name.Split(' ')[0]))});");
}
