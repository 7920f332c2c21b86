using System.Runtime.CompilerServices;

namespace ConvCodes.Search;

/// <summary>
/// Numbers the columns up to scaling, in the order of each class's least member. Scaling a column changes the weight of no codeword,
/// so a search tries one column of each class. Over F2 a column is its own number.
/// </summary>
internal sealed class ColumnClasses
{
    private readonly int[]? _least, _numbers;

    public ColumnClasses(Ensemble ensemble, WorkBudget budget)
    {
        Count = ensemble.Columns;
        Alphabet alphabet = ensemble.Alphabet;
        if (ensemble.IsBinary)
            return;
        List<int> least = [0];
        _numbers = new int[ensemble.Columns];
        for (int column = 1; column < _numbers.Length; column++)
        {
            if (_numbers[column] != 0)
                continue;
            budget.Spend(4L * alphabet.Scalings.Length * ensemble.Taps);
            foreach (int factor in alphabet.Scalings)
                _numbers[alphabet.Scale(column, factor)] = least.Count;
            least.Add(column);
        }
        _least = [.. least];
        Count = least.Count;
    }

    public int Count { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ColumnOf(int number) => _least is null ? number : _least[number];

    /// <summary>The class of a column, or of a state, which is packed alike. It is never above what is given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NumberOf(int column) => _numbers is null ? column : _numbers[column];
}
