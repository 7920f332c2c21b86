namespace ConvCodes.Search;

/// <summary>All that a search has done at a moment when it stands still. A <see cref="SearchRun"/> goes on from it, on any number of threads.</summary>
/// <param name="Options">What is searched.</param>
/// <param name="Target">The distance that this pass looks for; 0 in the pass that finds the best profile. Every larger one is ruled out.</param>
/// <param name="Profile">In that pass the best profile so far, and after it the profile that encoders must have.</param>
/// <param name="Taken">How many first columns have been begun in this pass.</param>
/// <param name="Open">For each of them that is not finished, the tuple of packed columns to go on with.</param>
/// <param name="Leaders">The best encoders so far.</param>
/// <param name="IsFinished">Whether the leaders are the result.</param>
internal sealed record SearchState(SearchOptions Options, int Target, int[] Profile, int Taken, int[][] Open, Leaders Leaders, bool IsFinished)
{
    public SearchResult Result => IsFinished ? new(Options, Leaders) : throw new InvalidOperationException("The search is not finished.");

    /// <exception cref="InvalidCodeException">The options are invalid or past a limit.</exception>
    public static SearchState Start(SearchOptions options)
    {
        int bound = new Ensemble(options).Bound;
        return new(options, options.OptimumProfile ? 0 : bound, [], 0, [], new(options.All), IsFinished: false);
    }
}
