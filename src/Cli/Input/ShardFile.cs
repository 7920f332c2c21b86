namespace ConvCodes.Cli.Input;

/// <summary>
/// A shard's result as JSON. Users keep these files, so every version must stay readable. A change to the layout, to the packing of columns
/// or to how a search is split needs a new version. Version 2 adds a ring and a weight, and is written only for a search that needs them.
/// </summary>
internal static class ShardFile
{
    private static readonly SearchFile<StoredSearch> Format = new("shard", lastVersion: 2);

    public static string Write(SearchResult result)
    {
        var body = StoredSearch.Of(result.Options, result.Leaders);
        return Format.Write(body, VersionOf(body));
    }

    public static SearchResult Read(string text) => Format.Read(text, (body, version) => version == VersionOf(body) ? body.Restore() : null);

    private static int VersionOf(StoredSearch body) => body is { Ring: null, Modulus: null, Weight: null } ? 1 : 2;
}
