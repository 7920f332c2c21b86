using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace ConvCodes.Kernels;

/// <summary>For generated code only. Joins element types to a source-generated JSON context of their own project.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ElementJson
{
    /// <summary>The contract of an element type. A converter in the options comes before ours.</summary>
    public static JsonTypeInfo<T> TypeInfo<T>(JsonSerializerOptions options) where T : struct, IRingElement<T>
    {
        JsonConverter? converter = Guard.NotNull(options).Converters.FirstOrDefault(candidate => candidate.CanConvert(typeof(T)));
        if (converter is JsonConverterFactory factory)
            converter = factory.CreateConverter(typeof(T), options);
        return JsonMetadataServices.CreateValueInfo<T>(options, converter ?? new ElementJsonConverter<T>());
    }

    /// <summary>
    /// Makes a context write through its contracts. Its ready-made writers ask no converter, and run only under options that match those they
    /// were generated for; after this, none do.
    /// </summary>
    public static void UseMetadata(JsonSerializerOptions? generatedFor)
    {
        if (generatedFor is not null)
            generatedFor.PropertyNamingPolicy = new Unmatched();
    }

    private sealed class Unmatched : JsonNamingPolicy
    {
        public override string ConvertName(string name) => name;
    }
}
