namespace ConvCodes.Frames;

/// <summary>
/// Where an encoder with feedback must start to end in the same state after a given number of steps. From the start x it ends in
/// z + x·A^L, where z is its end from zero, so x = z·(I − A^L)⁻¹.
/// </summary>
internal sealed class CyclicStart
{
    private readonly FiniteRing _ring;
    private readonly int[][][] _inverses;

    /// <exception cref="ArgumentException">No such start exists for some message of this length.</exception>
    public CyclicStart(CodePlan plan, long steps)
    {
        (_ring, Steps) = (plan.Ring, steps);
        _inverses = new int[plan.Inputs][][];
        for (int row = 0; row < plan.Inputs; row++)
        {
            _inverses[row] = Invert(IdentityLessPower(plan, row, steps)) ?? throw new ArgumentException(Invariant(
                $"A frame of {steps} steps cannot be tail-biting: the feedback {PlanAlgebra.Feedback(plan, row)} shares a factor with D^{steps} − 1, ")
                + "so no start state returns to itself. Use another length or termination.");
        }
    }

    public long Steps { get; }

    /// <summary>Replaces the last symbols of a run from zero, in time order, by the history to start from.</summary>
    public void Solve(Span<int> symbols)
    {
        int inputs = _inverses.Length, memory = symbols.Length / inputs;
        Span<int> start = stackalloc int[memory];
        for (int row = 0; row < inputs; row++)
        {
            start.Clear();
            for (int i = 0; i < memory; i++)
                _ring.MultiplyAdd(symbols[i * inputs + row], _inverses[row][i].AsSpan(memory), start);
            for (int i = 0; i < memory; i++)
                symbols[i * inputs + row] = start[i];
        }
    }

    /// <summary>The rows of I − A^L, each followed by that row of I.</summary>
    private int[][] IdentityLessPower(CodePlan plan, int row, long steps)
    {
        // With the history as the coefficients of 1, x, x², …, the symbol t steps on is x^t modulo the reciprocal of the feedback.
        int memory = plan.Memory;
        int[] overflow = new int[memory], power = new int[memory];
        for (int i = 0; i < memory; i++)
            overflow[i] = _ring.Negative(plan.FeedbackTap(row, memory - i));
        power[0] = 1;
        for (int bit = Bits.Log2((ulong)steps); bit >= 0; bit--)
        {
            power = Square(power, overflow);
            if ((steps >> bit & 1) != 0)
                MultiplyByX(power, overflow);
        }
        int[][] matrix = new int[memory][];
        for (int i = 0; i < memory; i++)
            (matrix[i] = new int[2 * memory])[memory + i] = 1;
        for (int j = 0; j < memory; j++, MultiplyByX(power, overflow))
        {
            for (int i = 0; i < memory; i++)
                matrix[i][j] = _ring.Difference(i == j ? 1 : 0, power[i]);
        }
        return matrix;
    }

    private int[] Square(int[] residue, int[] overflow)
    {
        int[] square = new int[residue.Length];
        for (int i = residue.Length - 1; i >= 0; i--)
        {
            MultiplyByX(square, overflow);
            _ring.MultiplyAdd(residue[i], residue, square);
        }
        return square;
    }

    private void MultiplyByX(int[] residue, int[] overflow)
    {
        int top = residue[^1];
        Array.Copy(residue, 0, residue, 1, residue.Length - 1);
        residue[0] = 0;
        _ring.MultiplyAdd(top, overflow, residue);
    }

    /// <summary>Gauss and Jordan's elimination, which leaves the inverse in the right half; null if there is none.</summary>
    private int[][]? Invert(int[][] rows)
    {
        for (int column = 0; column < rows.Length; column++)
        {
            // A ring may have no unit in a column that generates 1. Each lower row then helps in just those local factors where the pivot is none.
            int[] pivot = rows[column];
            for (int lower = column + 1; lower < rows.Length && _ring.Reciprocal(pivot[column]) == 0; lower++)
                _ring.MultiplyAdd(_ring.Difference(1, IdempotentPower(pivot[column])), rows[lower], pivot);
            int inverse = _ring.Reciprocal(pivot[column]);
            if (inverse == 0)
                return null;
            _ring.Scale(inverse, pivot);
            foreach (int[] other in rows)
            {
                if (other != pivot)
                    _ring.MultiplyAdd(_ring.Negative(other[column]), pivot, other);
            }
        }
        return rows;
    }

    /// <summary>The power that is 1 in each local factor where the element is a unit, and 0 in the others.</summary>
    private int IdempotentPower(int element)
    {
        int power = element;
        while (_ring.Product(power, power) != power)
            power = _ring.Product(power, element);
        return power;
    }
}
