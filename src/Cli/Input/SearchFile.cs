using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ConvCodes.Cli.Input;

/// <summary>The JSON around what a search stores: the name of a format, its version, and a checksum.</summary>
/// <param name="noun">What such a file is called.</param>
/// <param name="lastVersion">The versions from 1 to this are read.</param>
internal sealed class SearchFile<TBody>(string noun, int lastVersion) where TBody : class
{
    private readonly string _format = "convcodes-search-" + noun;
    private readonly JsonSerializerOptions _naming = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public string Write(TBody body, int version) =>
        JsonSerializer.Serialize(new Envelope(_format, version, Checksum(body), JsonSerializer.SerializeToElement(body, _naming)), _naming);

    /// <param name="text">The file's contents.</param>
    /// <param name="restore">Makes the value of a body of some version, or gives null if no search could have written it.</param>
    public T Read<T>(string text, Func<TBody, int, T?> restore) where T : class
    {
        try
        {
            Envelope? envelope = JsonSerializer.Deserialize<Envelope>(text, _naming);
            if (envelope?.Format != _format)
                throw new InputException($"It is damaged, or no {noun} of a search.");
            if (envelope.Version < 1 || envelope.Version > lastVersion)
                throw new InputException($"It has format version {envelope.Version}, and the last that this tool reads is version {lastVersion}.");
            TBody? body = envelope.Result.ValueKind == JsonValueKind.Object ? envelope.Result.Deserialize<TBody>(_naming) : null;
            if (body is null || Checksum(body) != envelope.Sha256)
                throw new InputException("It is damaged: its contents do not match its checksum.");
            return restore(body, envelope.Version) ?? throw new InputException($"It is damaged: it holds no {noun} of format version {envelope.Version}.");
        }
        catch (Exception error) when (error is JsonException or InvalidCodeException or NotationException or InvalidOperationException)
        {
            throw new InputException($"It is damaged: it is cut short, or not what 'search --{noun}' wrote.");
        }
    }

    // Of the values, not the bytes, so that another encoding or layout of the same JSON still passes.
    private string Checksum(TBody body) => Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(body, _naming)));

    private sealed record Envelope(string? Format, int Version, string? Sha256, JsonElement Result);
}
