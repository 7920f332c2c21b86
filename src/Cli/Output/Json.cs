using System.Numerics;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ConvCodes.Cli.Output;

internal static class Json
{
    // The default encoder would write the + of a polynomial as \u002B.
    private static readonly JsonSerializerOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Line(JsonNode node) => node.ToJsonString(Compact);

    public static JsonNode Number(BigInteger value) => JsonNode.Parse($"{value}")!;

    public static JsonArray Numbers(IEnumerable<int> values) => [.. values.Select(value => (JsonNode)value)];

    public static JsonArray Numbers(IEnumerable<BigInteger> values) => [.. values.Select(Number)];

    public static JsonArray Texts<T>(IEnumerable<T> values) => [.. values.Select(value => (JsonNode)$"{value}")];
}
