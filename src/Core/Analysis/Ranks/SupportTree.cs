namespace ConvCodes.Analysis;

/// <summary>Some steps of a code, from a nonzero first input on.</summary>
/// <param name="Steps">The steps whose outputs count.</param>
/// <param name="InputSteps">For each row, the steps in which it takes an input.</param>
/// <param name="Phase">The phase of the puncturing at the first step.</param>
internal sealed record Window(int Steps, int[] InputSteps, int Phase = 0)
{
    /// <summary>At index s, a weight that the last s steps of the words that matter are known to have; its last item serves for all greater s.</summary>
    public IReadOnlyList<int> EndWeights { get; init; } = [0];

    /// <summary>The window of a column distance: every row takes an input at every step.</summary>
    public static Window Open(int steps, int rows, int phase = 0) => new(steps, [.. Enumerable.Repeat(steps, rows)], phase);

    public int WeightOfLast(int steps) => EndWeights[Math.Min(steps, EndWeights.Count - 1)];
}

/// <summary>
/// Finds the lightest word in a window by ranks. It chooses, output by output, whether the word vanishes there, and keeps a basis of
/// the words that comply, so its cost does not depend on the size of the field.
/// </summary>
internal sealed class SupportTree
{
    private readonly FiniteRing _field;
    private readonly WorkBudget _budget;
    private readonly int _width;

    // Each row in time order, and what each output weighs at each phase.
    private readonly int[][] _rows, _weights;

    // The positions at which the branch in hand, and the best one, were made to vanish.
    private readonly List<int> _zeros = [];
    private int[] _bestZeros = [];

    public SupportTree(PolynomialMatrix rows, PuncturePattern pattern, WorkBudget budget)
    {
        (_field, _budget) = (rows.Ring, budget);
        budget.Spend(50L * rows.Rows * rows.Columns * (rows.Degree + 2));

        // Outputs that are multiples of each other vanish together, and are one choice.
        int[][] outputs = [.. Enumerable.Range(0, rows.Columns).GroupBy(j => Direction(rows, j)).Select(group => group.ToArray())];
        PolynomialMatrix distinct = rows.SelectColumns(Array.ConvertAll(outputs, group => group[0]));
        _width = outputs.Length;
        _rows = [.. distinct.AllRows().Select(Polynomial.Interleave)];
        _weights = [.. Enumerable.Range(0, pattern.Period).Select(phase => Array.ConvertAll(outputs, group => group.Count(j => pattern.IsSent(j, phase))))];
    }

    /// <summary>The search throws as if its budget were spent once the budget has been charged this much.</summary>
    public long StopAt { get; init; } = long.MaxValue;

    /// <summary>Each input is fixed by the choice of an output, so where outputs far outnumber the field's elements, enumeration is quicker.</summary>
    public static bool Suits(PolynomialMatrix rows) => rows.Ring.IsField
        && (rows.Columns <= 2 * rows.Ring.Size || Enumerable.Range(0, rows.Columns).Select(j => Direction(rows, j)).Distinct().Count() <= 2 * rows.Ring.Size);

    /// <summary>The least weight in the window, or null if it is above <paramref name="most"/>.</summary>
    /// <param name="window">The words to search.</param>
    /// <param name="most">The greatest weight of interest.</param>
    /// <param name="enough">The search stops at the first word that is no heavier than this.</param>
    /// <param name="prefixes">At index j, lowered to the least weight of the first j + 1 steps that the search meets.</param>
    public int? Lightest(Window window, int most, int enough, int[]? prefixes = null)
    {
        int? best = null;
        var open = new Stack<Branch>();
        open.Push(new([], 0, 0, 0, 0));
        while (open.Count > 0 && !(best <= enough))
        {
            if (Follow(open.Pop(), window, most, open, prefixes) is { } weight)
                (best, most, _bestZeros) = (weight, weight - 1, [.. _zeros]);
            if (_budget.Spent > StopAt)
                throw new BudgetExceededException();
        }
        return best;
    }

    /// <summary>An input, in time order, of the word that <see cref="Lightest"/> has just found in this window.</summary>
    public int[] Input(Window window)
    {
        int zeros = _bestZeros.Length, k = _rows.Length;
        int[][] words =
        [
            .. Enumerable.Range(0, window.Steps * k).Where(input => input / k < window.InputSteps[input % k]).Select(input =>
            {
                var word = new Word(_rows[input % k], input / k * _width);
                int[] symbols = [.. _bestZeros.Select(word.At), .. new int[window.Steps * k]];
                symbols[zeros + input] = 1;
                return symbols;
            }),
        ];
        RowEchelon.Reduce(_field, words, Enumerable.Range(0, zeros));
        return words[^1].AsSpan(zeros).ToArray();
    }

    private static PolynomialMatrix Direction(PolynomialMatrix rows, int output)
    {
        PolynomialMatrix column = rows.SliceColumns(output, 1);
        int leading = column.AllRows().Select(entry => entry[0].Leading).FirstOrDefault(symbol => symbol != 0);
        return column.Select(entry => entry.Scale(rows.Ring.Reciprocal(leading)));
    }

    /// <summary>Lets the word vanish wherever it can, and leaves the other choices open. Gives its weight if it gets through the window.</summary>
    private int? Follow(Branch branch, Window window, int most, Stack<Branch> open, int[]? prefixes)
    {
        (Word[] basis, int starters, int position, int weight, int zeros) = branch;
        _zeros.RemoveRange(zeros, _zeros.Count - zeros);
        for (int step = position / _width; weight <= most; step++)
        {
            if (position == step * _width)
            {
                if (prefixes is not null && step > 0)
                    prefixes[step - 1] = Math.Min(prefixes[step - 1], weight);
                if (step == window.Steps)
                    return weight;
                if (weight + window.WeightOfLast(window.Steps - step) > most)
                    return null;
                basis = WithNewInputs(basis, starters, window, step);
                starters = step == 0 ? basis.Length : starters;
            }
            int[] weights = _weights[(window.Phase + step) % _weights.Length];
            int allowed = most - window.WeightOfLast(window.Steps - step - 1);
            for (int output = position - step * _width; output < _width; output++, position++)
            {
                _budget.Spend(2 + basis.Length);
                int pivot = weights[output] == 0 ? -1 : LastNonzero(basis, position);
                if (pivot == 0 && starters == 1)
                {
                    weight += weights[output];
                }
                else if (pivot >= 0)
                {
                    if (weight + weights[output] <= allowed)
                        open.Push(new(basis, starters, position + 1, weight + weights[output], _zeros.Count));
                    basis = Eliminate(basis, pivot, position, window.Steps * _width);
                    starters -= pivot < starters ? 1 : 0;
                    _zeros.Add(position);
                }
                if (weight > allowed)
                    return null;
            }
        }
        return null;
    }

    private static int LastNonzero(Word[] basis, int position)
    {
        int index = basis.Length - 1;
        while (index >= 0 && basis[index].At(position) == 0)
            index--;
        return index;
    }

    // A word that is over can help no other to vanish, so it goes unless it is a starter.
    private Word[] WithNewInputs(Word[] basis, int starters, Window window, int step)
    {
        _budget.Spend(10 + 2 * (basis.Length + _rows.Length));
        var words = new Word[basis.Length + _rows.Length];
        int count = 0;
        for (int i = 0; i < basis.Length; i++)
        {
            if (i < starters || basis[i].End > step * _width)
                words[count++] = basis[i];
        }
        for (int i = 0; i < _rows.Length; i++)
        {
            if (step < window.InputSteps[i])
                words[count++] = new(_rows[i], step * _width);
        }
        Array.Resize(ref words, count);
        return words;
    }

    // The pivot is the last word that is not zero here, so a starter is spent only when no later input can cancel the output.
    private Word[] Eliminate(Word[] basis, int pivot, int position, int end)
    {
        var smaller = new Word[basis.Length - 1];
        Array.Copy(basis, pivot + 1, smaller, pivot, smaller.Length - pivot);
        int factor = _field.Negative(_field.Reciprocal(basis[pivot].At(position)));
        ReadOnlySpan<int> rest = basis[pivot].Between(position + 1, end);
        _budget.Spend(30);
        for (int i = 0; i < pivot; i++)
        {
            smaller[i] = basis[i];
            if (basis[i].At(position) is not 0 and int symbol)
            {
                ReadOnlySpan<int> own = basis[i].Between(position + 1, end);
                int[] sum = new int[Math.Max(own.Length, rest.Length)];
                own.CopyTo(sum);
                _field.MultiplyAdd(_field.Product(symbol, factor), rest, sum);
                smaller[i] = new(sum, position + 1);
                _budget.Spend(10 + sum.Length);
            }
        }
        return smaller;
    }

    /// <summary>The symbols of a word from some position on.</summary>
    private readonly record struct Word(int[] Symbols, int Start)
    {
        public int End => Start + Symbols.Length;

        public int At(int position) => (uint)(position - Start) < (uint)Symbols.Length ? Symbols[position - Start] : 0;

        public ReadOnlySpan<int> Between(int from, int to) => Symbols.AsSpan(from - Start, Math.Min(End, to) - from);
    }

    /// <param name="Basis">Spans the words that vanish where they were chosen to.</param>
    /// <param name="Starters">So many words at the front of the basis have a first input, and theirs are independent.</param>
    /// <param name="Position">The next output, in time order.</param>
    /// <param name="Weight">That of the outputs that were left free.</param>
    /// <param name="Zeros">The number of outputs that were chosen to vanish.</param>
    private readonly record struct Branch(Word[] Basis, int Starters, int Position, int Weight, int Zeros);
}
