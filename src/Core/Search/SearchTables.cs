namespace ConvCodes.Search;

/// <summary>What all the threads of a search read, and none writes.</summary>
internal sealed class SearchTables
{
    public SearchTables(SearchOptions options, WorkBudget budget)
    {
        Options = options;
        Ensemble = new(options);
        Classes = new(Ensemble, budget);
        Products = Ensemble.IsBinary ? null : new(Ensemble, budget);
        Words = new(Ensemble, Classes, Products, budget);
        Symmetries = new(Ensemble, Classes, options, budget);
    }

    public SearchOptions Options { get; }

    public Ensemble Ensemble { get; }

    public ColumnClasses Classes { get; }

    /// <summary>Null over F2, where an inner product is a parity.</summary>
    public DotProducts? Products { get; }

    public ShortWords Words { get; }

    public Symmetries Symmetries { get; }
}
