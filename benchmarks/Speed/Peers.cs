using System.Text.Json.Nodes;

namespace ConvCodes.Benchmarks;

/// <summary>The native libraries' figures, measured by <c>benchmarks/peers/run</c> in this run.</summary>
internal static class Peers
{
    public static List<JsonNode> Lines(string task) =>
        [.. Shell.Run("bash", Path.Combine(Shell.Root, "benchmarks", "peers", "run"), task)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];

    /// <summary>The best speed of a peer written as <c>task:name</c>, in bits a second.</summary>
    public static double Speed(string peer) =>
        1e6 * Lines(peer.Split(':')[0]).Where(line => ((string)line["peer"]!).StartsWith(peer.Split(':')[1], StringComparison.Ordinal))
            .Max(line => (double)line["mbit_s"]!);
}
