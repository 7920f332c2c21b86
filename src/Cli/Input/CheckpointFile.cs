using System.Text;
using ConvCodes.Search;

namespace ConvCodes.Cli.Input;

/// <summary>A search's progress as JSON. It names places in the order of the search, so a change to that order needs a new version.</summary>
internal static class CheckpointFile
{
    private const int Version = 1;

    private static readonly SearchFile<Body> Format = new("checkpoint", Version);

    public static string Write(SearchState state) =>
        Format.Write(new(StoredSearch.Of(state.Options, state.Leaders), state.Target, state.Profile, state.Taken, state.Open, state.IsFinished), Version);

    public static SearchState Read(string text) => Format.Read(text, (body, _) =>
    {
        if (body.Search?.Restore() is not { } found)
            return null;
        var ensemble = new Ensemble(found.Options);
        bool isPlace = body.Target >= (found.Options.OptimumProfile ? 0 : 1) && body.Target <= ensemble.Bound && body.Taken >= 0 && body.Taken <= ensemble.Columns;
        return isPlace && body.Profile?.Length <= ensemble.Memory + 1 && StoredSearch.AreTuples(body.Open, ensemble)
            ? new SearchState(found.Options, body.Target, body.Profile, body.Taken, body.Open, found.Leaders, body.Finished)
            : null;
    });

    /// <summary>Replaces the file by a rename, so that a kill at any moment leaves the old one or the new one.</summary>
    public static void Save(string path, SearchState state)
    {
        // The hidden name is always the same, so that what a kill leaves behind is used up by the next save.
        string target = Paths.Resolve(path), temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetFileName(target)}.saving");
        using (var stream = new FileStream(temporary, FileMode.Create, FileAccess.Write, FileShare.None))
        {
            stream.Write(Encoding.UTF8.GetBytes(Write(state) + "\n"));
            stream.Flush(flushToDisk: true);
        }
        File.Move(temporary, target, overwrite: true);
    }

    private sealed record Body(StoredSearch? Search, int Target, int[]? Profile, int Taken, int[][]? Open, bool Finished);
}
