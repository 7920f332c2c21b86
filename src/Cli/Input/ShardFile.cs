using System.Numerics;
using System.Security.Cryptography;
using System.Text.Json;
using ConvCodes.Search;

namespace ConvCodes.Cli.Input;

/// <summary>
/// A shard's result as JSON. Users keep these files, so version 1 must stay readable. A change to the layout, to the packing of columns
/// or to how a search is split needs a new version, and shards of different versions must not be merged.
/// </summary>
internal static class ShardFile
{
    private const string Format = "convcodes-search-shard";
    private const int Version = 1;

    private static readonly JsonSerializerOptions Naming = new() { PropertyNamingPolicy = JsonNamingPolicy.CamelCase };

    public static string Write(SearchResult result)
    {
        (SearchOptions search, Leaders leaders) = (result.Options, result.Leaders);
        var body = new Body(search.Inputs, search.Outputs, search.Memory, search.Systematic,
            search.OptimumProfile, search.BestSpectrum, search.All, search.Shard, search.ShardCount,
            leaders.Merit.Profile, leaders.Merit.FreeDistance,
                [.. leaders.Merit.BitSpectrum.Select(term => $"{term}")], $"{leaders.Count}", [.. leaders.Classes]);
        return JsonSerializer.Serialize(new Envelope(Format, Version, Checksum(body), JsonSerializer.SerializeToElement(body, Naming)), Naming);
    }

    public static SearchResult Read(string text)
    {
        try
        {
            Envelope? envelope = JsonSerializer.Deserialize<Envelope>(text, Naming);
            if (envelope?.Format != Format)
                throw new InputException("It is damaged, or no shard of a search.");
            if (envelope.Version != Version)
                throw new InputException($"It has format version {envelope.Version}, and this tool reads version {Version}.");
            Body? body = envelope.Result.ValueKind == JsonValueKind.Object ? envelope.Result.Deserialize<Body>(Naming) : null;
            return (body is null ? null : Restore(body)) is { } result && Checksum(body!) == envelope.Sha256 ? result
                : throw new InputException("It is damaged: its contents do not match its checksum.");
        }
        catch (Exception error) when (error is JsonException or InvalidCodeException or InvalidOperationException)
        {
            throw new InputException("It is damaged: it is cut short, or not what 'search --shard' wrote.");
        }
    }

    // Of the values, not the bytes, so that another encoding or layout of the same JSON still passes.
    private static string Checksum(Body body) => Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(body, Naming)));

    private static SearchResult? Restore(Body body)
    {
        var options = new SearchOptions(body.Inputs, body.Outputs, body.Memory)
        {
            Systematic = body.Systematic,
            OptimumProfile = body.OptimumProfile,
            BestSpectrum = body.BestSpectrum,
            All = body.All,
            Shard = body.Shard,
            ShardCount = body.Shards,
        };
        CodeSearch.FirstTarget(options, out Ensemble ensemble);
        static bool IsCount(string? digits) => digits is { Length: > 0 and < 200 } && digits.All(char.IsAsciiDigit);
        if (body is not { Profile: { } profile, BitSpectrum: { } spectrum, Columns: { } classes } || !spectrum.Append(body.Count).All(IsCount)
            || classes.Any(columns => columns?.Length != ensemble.FreeColumns || columns.Any(column => column >> ensemble.ColumnBits != 0)))
        {
            return null;
        }
        var leaders = new Leaders(body.All);
        leaders.Offer(new(profile, body.FreeDistance, [.. spectrum.Select(term => BigInteger.Parse(term, null))]),
            BigInteger.Parse(body.Count!, null), classes);
        return new(options, leaders);
    }

    private sealed record Envelope(string? Format, int Version, string? Sha256, JsonElement Result);

    private sealed record Body(
        int Inputs, int Outputs, int Memory, bool Systematic, bool OptimumProfile, bool BestSpectrum, bool All, int Shard, int Shards,
        int[]? Profile, int FreeDistance, string[]? BitSpectrum, string? Count, int[][]? Columns);
}
