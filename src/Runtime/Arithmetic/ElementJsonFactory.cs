using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ConvCodes.Kernels;

/// <summary>For generated code only. An attribute cannot use type parameters, so a generic element type names this and makes its own converter.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ElementJsonFactory : JsonConverterFactory
{
    /// <summary>A generic element type.</summary>
    public interface ISource
    {
        /// <summary>The converter for the type.</summary>
        JsonConverter CreateConverter();
    }

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => typeof(ISource).IsAssignableFrom(typeToConvert);

    /// <inheritdoc/>
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "Element types are structs, whose zero value needs no constructor.")]
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        ((ISource)RuntimeHelpers.GetUninitializedObject(typeToConvert)).CreateConverter();
}
