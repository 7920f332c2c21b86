namespace ConvCodes.Analysis;

/// <summary>
/// Chooses, output by output, whether a word vanishes there, and keeps the space of the inputs that comply. Its cost does not depend
/// on the size of the field. The rows must not be catastrophic, or a run of zeros might never end.
/// </summary>
internal sealed class SupportSearch(PolynomialMatrix rows, PuncturePattern pattern) : LightestWordSearch(rows, pattern)
{
    private readonly int[] _degrees = rows.RowDegrees();
    private readonly Polynomial[][] _columns = [.. rows.Transpose().AllRows()];
    private readonly FiniteRing _field = rows.Ring;

    public override void Run(int? threshold, WorkBudget budget)
    {
        for (; !IsDone(threshold); Lower++)
        {
            if (Search(Lower, budget) is { } input)
            {
                (Upper, Input) = (Lower, input);
                return;
            }
        }
    }

    /// <summary>A nonzero input whose word has at most this weight, or null.</summary>
    private int[]? Search(int weight, WorkBudget budget)
    {
        var open = new Stack<(int[][] Space, int Position, int Spare)>();
        open.Push(([], 0, weight));
        while (open.Count > 0)
        {
            (int[][] space, int position, int spare) = open.Pop();
            int step = position / _columns.Length, column = position % _columns.Length;
            budget.Spend(40 + (space.Length + 2L) * (step + 2) * Rows.Rows * (column == 0 ? space.Length + 2 : 3));
            if (column == 0)
            {
                if (Terminated(space, step) is { } input)
                    return input;
                space = WithNewInputs(space, step);
            }
            int[] outputs = Array.ConvertAll(space, input => Output(input, step, column));
            int pivot = Array.FindLastIndex(outputs, output => output != 0);
            if (pivot < 0)
            {
                open.Push((space, position + 1, spare));
                continue;
            }
            if (spare > 0)
                open.Push((space, position + 1, spare - 1));
            int[][] silent = Eliminate(space, outputs, pivot);

            // By time invariance a word may be taken to start at the first step.
            if (silent.Any(input => input.Take(Rows.Rows).Any(symbol => symbol != 0)))
                open.Push((silent, position + 1, spare));
        }
        return null;
    }

    private int[]? Terminated(int[][] space, int steps)
    {
        int[][] copy = Array.ConvertAll(space, input => (int[])input.Clone());
        IEnumerable<int> registers = Enumerable.Range(0, steps * Rows.Rows).Where(i => i / Rows.Rows >= steps - _degrees[i % Rows.Rows]);
        return RowEchelon.Reduce(_field, copy, registers).Count < copy.Length ? copy[^1] : null;
    }

    private int[][] WithNewInputs(int[][] space, int step)
    {
        int k = Rows.Rows;
        int[][] larger = new int[space.Length + k][];
        for (int i = 0; i < larger.Length; i++)
        {
            larger[i] = new int[(step + 1) * k];
            if (i < space.Length)
                space[i].CopyTo(larger[i], 0);
            else
                larger[i][step * k + i - space.Length] = 1;
        }
        return larger;
    }

    private int Output(int[] input, int step, int column)
    {
        int sum = 0;
        for (int i = 0; i < Rows.Rows; i++)
        {
            Polynomial taps = _columns[column][i];
            for (int d = Math.Min(step, taps.Degree); d >= 0; d--)
                sum = _field.Sum(sum, _field.Product(taps[d], input[(step - d) * Rows.Rows + i]));
        }
        return sum;
    }

    private int[][] Eliminate(int[][] space, int[] outputs, int pivot)
    {
        int inverse = _field.Negative(_field.Reciprocal(outputs[pivot]));
        int[][] smaller = [.. space.Where((_, i) => i != pivot)];
        for (int i = 0; i < pivot; i++)
        {
            if (outputs[i] != 0)
                _field.MultiplyAdd(_field.Product(outputs[i], inverse), space[pivot], smaller[i] = (int[])space[i].Clone());
        }
        return smaller;
    }
}
