using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ConvCodes;

/// <summary>Writes an element to JSON as its symbol number. Element types have this converter already.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class ElementJsonConverter<T> : JsonConverter<T> where T : struct, IRingElement<T>
{
    /// <inheritdoc/>
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.TokenType switch
    {
        JsonTokenType.Number when reader.TryGetInt32(out int number) => Element(number),
        JsonTokenType.String when Guard.NotNull(options).NumberHandling.HasFlag(JsonNumberHandling.AllowReadingFromString) => Element(reader.GetString()),
        JsonTokenType.Number => throw Refusal("a number that is no 32-bit integer"),
        var token => throw Refusal($"a JSON {token}"),
    };

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        if (Guard.NotNull(options).NumberHandling.HasFlag(JsonNumberHandling.WriteAsString))
            writer.WriteStringValue(Digits(value));
        else
            writer.WriteNumberValue((int)value);
    }

    /// <inheritdoc/>
    public override T ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => Element(reader.GetString());

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        Guard.NotNull(writer).WritePropertyName(Digits(value));

    private static string Digits(T value) => ((int)value).ToString(CultureInfo.InvariantCulture);

    private static T Element(string? digits) => int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
        ? Element(number)
        : throw Refusal("a string that is no such number");

    private static T Element(int number)
    {
        try
        {
            return (T)number;
        }
        catch (ArgumentOutOfRangeException)
        {
            throw Refusal(Invariant($"{number}"));
        }
    }

    private static JsonException Refusal(string received) =>
        new(Invariant($"An element of {T.Ring} is its symbol number, from 0 to {T.Ring.Size - 1}; received {received}."));
}
