using System.Numerics;

namespace ConvCodes.Search;

/// <summary>One thread's share of a pass: it completes tuples from their first column, and judges those that the short words leave.</summary>
internal sealed class SearchWorker
{
    private const int SpectrumTerms = 5;

    private readonly SearchOptions _options;
    private readonly Ensemble _ensemble;
    private readonly Symmetries _symmetries;
    private readonly ShortWords _words;
    private readonly WorkBudget _budget;
    private readonly EncoderProbe _probe;
    private readonly int[] _tuple, _scratch;

    // For each number of columns chosen, the weight that each short word still lacks.
    private readonly ulong[][] _wanted;
    private int _target;

    public SearchWorker(SearchOptions options, Ensemble ensemble, Symmetries symmetries, ShortWords words, WorkBudget budget)
    {
        (_options, _ensemble, _symmetries, _words, _budget, _probe) = (options, ensemble, symmetries, words, budget, new(ensemble, budget));
        (_tuple, _scratch, Leaders) = (new int[ensemble.FreeColumns], new int[ensemble.FreeColumns], new(options.All));
        _wanted = [.. _tuple.Select(_ => new ulong[words.Weights.Length])];
    }

    public Leaders Leaders { get; }

    /// <summary>The best profile so far during the pass with target 0; after it, the profile that encoders must have.</summary>
    public int[] Profile { get; private set; } = [];

    public void BeginPass(int target, int[] profile)
    {
        (_target, Profile) = (target, profile);
        for (int w = 0; w < _wanted[0].Length; w++)
            _wanted[0][w] = _ensemble.FixedColumns.Aggregate(ShortWords.Broadcast(target),
                (wanted, column) => ShortWords.Remaining(wanted, _words.Weights[w][column]));
    }

    public void Scan(int firstColumn) => Choose(0, firstColumn, firstColumn);

    private void Choose(int level, int least, int most)
    {
        _budget.Spend(2L * (most - least + 1));
        if (level == _tuple.Length - 1)
        {
            ChooseLast(least, most);
            return;
        }
        for (int column = least; column <= most; column++)
        {
            _tuple[level] = column;
            if (_symmetries.MayFollow(column, _tuple[0]) && CanStillReach(level, column))
                Choose(level + 1, 0, column);
        }
    }

    private bool CanStillReach(int level, int column)
    {
        for (int w = 0; w < _wanted[level].Length; w++)
        {
            _budget.Spend(2 + _tuple.Length - level);
            ulong wanted = _wanted[level + 1][w] = ShortWords.Remaining(_wanted[level][w], _words.Weights[w][column]);
            for (int later = level + 1; later < _tuple.Length; later++)
                wanted = ShortWords.Remaining(wanted, _words.Heaviest[w]);
            if (wanted != 0)
                return false;
        }
        return true;
    }

    private void ChooseLast(int least, int most)
    {
        ulong[][] weights = _words.Weights;
        ulong[] wanted = _wanted[^1], first = weights[0], second = weights[1];
        (ulong wantedFirst, ulong wantedSecond) = (wanted[0], wanted[1]);
        for (int column = least; column <= most; column++)
        {
            // Sixteen tests share one branch, which is then rarely taken.
            if (!(ShortWords.Cover(first[column], wantedFirst) & ShortWords.Cover(second[column], wantedSecond)))
                continue;
            int w = 2;
            while (w < wanted.Length && ShortWords.Cover(weights[w][column], wanted[w]))
                w++;
            _tuple[^1] = column;
            if (w == wanted.Length && _symmetries.MayFollow(column, _tuple[0]))
                Judge();
        }
    }

    private void Judge()
    {
        int[] columns = _probe.Columns;
        _tuple.CopyTo(columns, _ensemble.FixedColumns.Length);
        _budget.Spend(20L * columns.Length * _ensemble.Inputs * _ensemble.Inputs);
        if (_ensemble.Rank(columns, 0) < _ensemble.Inputs || _ensemble.Rank(columns, _ensemble.Memory) == 0)
            return;
        int[]? profile = _options.OptimumProfile ? _probe.Profile(Profile) : Profile;
        if (_target == 0)
        {
            if (profile is not null && profile != Profile && _probe.IsBasic())
                Profile = profile;
        }
        else if (profile == Profile && _symmetries.IsRepresentative(_tuple, _scratch) && _probe.IsBasic() && _probe.Reaches(_target))
        {
            foreach (int[] member in _symmetries.Orbit(_tuple))
                Offer(member);
        }
    }

    private void Offer(int[] member)
    {
        BigInteger[] spectrum = [];
        _budget.Spend(500);
        if (_options.BestSpectrum)
        {
            // Most encoders lose on the first term, which is the cheapest.
            var trellis = ImplicitTrellis.Of(_ensemble.ToMatrix(member), PuncturePattern.None(_options.Outputs), 2);
            if (Leaders.Merit.BitSpectrum is [BigInteger leading, ..] && SpectrumSearch.Of(trellis, _target, 1, _budget).Bits[0] > leading)
                return;
            spectrum = [.. SpectrumSearch.Of(trellis, _target, SpectrumTerms, _budget).Bits];
        }
        Leaders.Offer(new(Profile, _target, spectrum), Ensemble.OrderCount(member), [member]);
    }
}
