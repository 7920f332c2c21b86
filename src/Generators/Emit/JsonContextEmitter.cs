using ConvCodes.Generators.Reading;

namespace ConvCodes.Generators.Emit;

/// <summary>
/// Gives a source-generated JSON context the converters of its project's element types. Generators cannot see each other's output, so to
/// System.Text.Json's generator such a type is an empty struct with no converter. Its contexts do ask a private generic method for a
/// converter that was added at run time, and the overloads written here answer first.
/// </summary>
internal static class JsonContextEmitter
{
    private const string Json = "global::System.Text.Json.", Helpers = "global::ConvCodes.Kernels.ElementJson";
    private const string UseMetadata = Helpers + ".UseMetadata(Default.GeneratedSerializerOptions);";

    public static GeneratedFile Emit(JsonContext context)
    {
        var writer = new CodeWriter();
        writer.Text(SourceEmitter.Header).Text("#pragma warning disable CS0612, CS0618\n");
        using (writer.Part(context.Name))
        {
            if (!context.HasStaticConstructor)
                writer.Generated().Text($"static {context.Name.Own.Name}() => {UseMetadata}");
            foreach (string element in context.Elements)
                WriteOverload(writer, element, context.HasStaticConstructor);
        }
        return new("Json." + context.Name.HintName, writer.ToString());
    }

    private static void WriteOverload(CodeWriter writer, string element, bool usesMetadata)
    {
        writer.Gap().Generated().Text("private static bool TryGetTypeInfoForRuntimeCustomConverter<TJsonMetadataType>(")
            .Text($"    {Json}JsonSerializerOptions options, out {Json}Serialization.Metadata.JsonTypeInfo<{element}> typeInfo)");
        using (writer.Block())
        {
            if (usesMetadata)
                writer.Text(UseMetadata);
            writer.Text($"typeInfo = {Helpers}.TypeInfo<{element}>(options);\nreturn true;");
        }
    }
}
