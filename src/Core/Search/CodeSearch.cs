using ConvCodes.Search;

namespace ConvCodes;

/// <summary>The exhaustive search for binary encoders of the best free distance.</summary>
public static class CodeSearch
{
    private const int ProgressSteps = 1000;

    /// <summary>Searches the whole ensemble, or one shard of it.</summary>
    /// <param name="options">What to search.</param>
    /// <param name="threads">How many threads to use; every core if null.</param>
    /// <param name="progress">Told how far the search is, from any thread.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="InvalidCodeException">The parameters are invalid or past a limit.</exception>
    public static SearchResult Run(SearchOptions options, int? threads = null,
        IProgress<SearchProgress>? progress = null, CancellationToken cancellationToken = default) =>
        Run(Guard.NotNull(options), Guard.InRange(threads ?? Environment.ProcessorCount, 1, 1024, nameof(threads)),
            () => WorkBudget.Unlimited(cancellationToken), progress);

    /// <summary>Joins the results of all shards of one search into exactly the result of the unsharded search.</summary>
    /// <exception cref="ArgumentException">A shard is missing, repeated or from another search.</exception>
    public static SearchResult Merge(IReadOnlyList<SearchResult> shards) => Merge(Guard.NotNull(shards), i => Invariant($"result {i + 1}"));

    /// <summary>
    /// The encoder that <c>[Optimal]</c> declares: the best free distance, then the least five terms of the bit spectrum, then the first
    /// in a fixed order.
    /// </summary>
    public static ConvolutionalCode Optimal(int inputs, int outputs, int memory, CancellationToken cancellationToken = default) =>
        ConvolutionalCode.FromMatrix(Run(new(inputs, outputs, memory) { BestSpectrum = true }, cancellationToken: cancellationToken).Encoders.First());

    internal static PolynomialMatrix Optimal(int inputs, int outputs, int memory, WorkBudget budget) =>
        Run(new(inputs, outputs, memory) { BestSpectrum = true }, 1, () => budget, null).Encoders.First();

    internal static SearchResult Merge(IReadOnlyList<SearchResult> shards, Func<int, string> nameOf)
    {
        if (shards.Count == 0)
            throw new ArgumentException("There are no shards to merge.");
        SearchOptions search = shards.GroupBy(shard => shard.Options with { Shard = 1 }).OrderByDescending(group => group.Count()).First().Key;
        ILookup<int, int> byNumber = Enumerable.Range(0, shards.Count)
            .ToLookup(i => shards[i].Options with { Shard = 1 } == search ? shards[i].Options.Shard : 0);
        List<int> missing = [.. Enumerable.Range(1, search.ShardCount).Where(number => !byNumber.Contains(number)).Take(101)];
        List<string> faults =
        [
            .. byNumber[0].Select(i => $"{nameOf(i)} is from another search ({Describe(shards[i].Options)}, not {Describe(search)})"),
            .. byNumber.Where(group => group.Key > 0 && group.Count() > 1)
                .Select(group => Invariant($"shard {group.Key}/{search.ShardCount} is repeated ({string.Join(", ", group.Select(nameOf))})")),
            .. missing.Take(100).Select(number => Invariant($"shard {number}/{search.ShardCount} is missing")),
        ];
        if (faults.Count > 0)
            throw new ArgumentException($"Cannot merge: {string.Join("; ", faults)}{(missing.Count > 100 ? "; and more" : "")}.");
        var leaders = new Leaders(search.All);
        foreach (SearchResult shard in shards)
            leaders.Offer(shard.Leaders);
        return new(search with { ShardCount = 1 }, leaders);
    }

    /// <summary>Checks the options, and gives the Griesmer bound from which the targets fall.</summary>
    internal static int FirstTarget(SearchOptions options, out Ensemble ensemble)
    {
        ensemble = new(options);
        if (options.ShardCount < 1 || options.Shard < 1 || options.Shard > options.ShardCount)
            throw new InvalidCodeException(Fault.Argument, Invariant($"A shard is I of N with 1 ≤ I ≤ N; received {options.Shard} of {options.ShardCount}."));
        int bound = DistanceBounds.Griesmer(options.Inputs, options.Outputs, options.Memory);
        Limits.Check(bound, ShortWords.MostTarget, "The Griesmer bound of a search");
        return options.Systematic ? Math.Min(bound, DistanceBounds.HellerSystematic(options.Inputs, options.Outputs, options.Memory)) : bound;
    }

    private static string Describe(SearchOptions options) =>
        Invariant($"rate {options.Inputs}/{options.Outputs}, memory {options.Memory}, {options.ShardCount} shards")
        + (options.Systematic ? ", systematic" : "") + (options.OptimumProfile ? ", optimum profile" : "")
        + (options.BestSpectrum ? ", best spectrum" : "") + (options.All ? ", all" : "");

    private static SearchResult Run(SearchOptions options, int threads, Func<WorkBudget> budget, IProgress<SearchProgress>? progress)
    {
        int target = FirstTarget(options, out Ensemble ensemble);
        var words = new ShortWords(ensemble, budget());
        var symmetries = new Symmetries(ensemble, options, budget());
        var workers = new SearchWorker[threads];

        // Shards take the first columns in turn. The largest have the most tuples, so they go first and threads finish together.
        int[] firsts = [.. Enumerable.Range(0, 1 << ensemble.ColumnBits).Reverse().Where(column => symmetries.MayFollow(column, column))
            .Where((_, i) => i % options.ShardCount == options.Shard - 1)];
        int[] profile = [];
        if (options.OptimumProfile)
        {
            Pass(0);
            profile = workers.Select(worker => worker.Profile).Aggregate((a, b) => Integers.Compare(a, b) >= 0 ? a : b);
        }
        var leaders = new Leaders(options.All);
        for (; target > 0 && leaders.Count == 0; target--)
        {
            Pass(target);
            foreach (SearchWorker worker in workers)
                leaders.Offer(worker.Leaders);
        }
        return new(options, leaders);

        void Pass(int target)
        {
            int taken = -1;
            void Work(int thread)
            {
                // Made on its own thread, so that what it writes shares no cache line with another worker.
                SearchWorker worker = workers[thread] ??= new(options, ensemble, symmetries, words, budget());
                worker.BeginPass(target, profile);
                for (int i; (i = Interlocked.Increment(ref taken)) < firsts.Length;)
                {
                    if (i % (firsts.Length / ProgressSteps + 1) == 0)
                        progress?.Report(new(target, 1 - Math.Pow(1 - (double)i / firsts.Length, ensemble.FreeColumns)));
                    worker.Scan(firsts[i]);
                }
            }
            if (threads == 1)
                Work(0);
            else
                Task.WhenAll(Enumerable.Range(0, threads).Select(thread => Task.Factory.StartNew(() => Work(thread), default,
                    TaskCreationOptions.LongRunning, TaskScheduler.Default))).GetAwaiter().GetResult();
            progress?.Report(new(target, 1));
        }
    }
}
