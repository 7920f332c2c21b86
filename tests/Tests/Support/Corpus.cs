using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace ConvCodes.Tests.Support;

/// <summary>The conformance files.</summary>
internal static class Corpus
{
    private static readonly ConcurrentDictionary<string, JsonNode> Files = new();

    public static JsonNode File(string name) => Files.GetOrAdd(name, key =>
    {
        JsonNode root = JsonNode.Parse(System.IO.File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Conformance", key + ".json")));

        // Nodes are built lazily, which is not thread-safe.
        Touch(root);
        return root;
    });

    public static IEnumerable<JsonNode> Cases(string name) => File(name).AsArray();

    public static IEnumerable<JsonNode> SearchRows(string section) => File("search")[section]["rows"].AsArray();

    public static JsonNode Case(string name, string id) => Cases(name).Single(item => item.Text("id") == id);

    public static TheoryData<string> Ids(string name, Func<JsonNode, bool> filter = null) =>
        [.. Cases(name).Where(filter ?? (_ => true)).Select(item => item.Text("id"))];

    public static string Text(this JsonNode node, string key) => (string)node[key];

    public static int Int(this JsonNode node, string key) => (int)node[key];

    public static int[] Ints(this JsonNode node, string key) => [.. node[key].AsArray().Select(item => (int)item)];

    public static byte[] Bits(this JsonNode node, string key) => [.. node.Text(key).Select(c => (byte)(c - '0'))];

    private static void Touch(JsonNode node)
    {
        foreach (JsonNode child in node is JsonObject map ? map.Select(pair => pair.Value) : node as JsonArray ?? [])
            Touch(child);
    }
}
