namespace ConvCodes.Planning;

/// <summary>
/// A basis of the paths through a binary frame that send only zeros, carried along step by step. Two messages are sent alike exactly when
/// their difference is such a path. A path is kept as just its registers and its first message bit, so the work is linear in the frame.
/// </summary>
internal sealed class SilentPaths
{
    private const int NoMessage = int.MaxValue;

    private readonly CodePlan _plan;
    private readonly WorkBudget _budget;

    // Bit d − 1 of a register holds the input of d steps ago, and so does a mask of taps.
    private readonly ulong[] _feedback, _taps;

    // No two paths share a first message bit, and they are ordered by it. Adding a later path to an earlier one leaves both as they are.
    private List<Path> _paths = [];

    private SilentPaths(CodePlan plan, bool startsAnywhere, WorkBudget budget)
    {
        (_plan, _budget) = (plan, budget);
        _feedback = new ulong[plan.Inputs];
        _taps = new ulong[plan.Inputs * plan.Outputs];
        for (int row = 0; row < plan.Inputs; row++)
        {
            for (int delay = 1; delay <= plan.RowDegrees[row]; delay++)
            {
                _feedback[row] |= (ulong)plan.FeedbackTap(row, delay) << (delay - 1);
                for (int output = 0; output < plan.Outputs; output++)
                    _taps[output * plan.Inputs + row] |= (ulong)plan.Tap(row, output, delay) << (delay - 1);
                if (startsAnywhere)
                    _paths.Add(Path.Starting(plan.Inputs, row, 1UL << (delay - 1)));
            }
        }
    }

    /// <summary>A message bit that the sent positions leave open, or null if they determine all.</summary>
    public static int? UndeterminedBit(CodePlan plan, FrameLayout layout, FrameFormat format, bool[] isSent, WorkBudget budget)
    {
        bool isCyclic = layout.Termination == Termination.TailBiting;
        var paths = new SilentPaths(plan, isCyclic || format.UnknownStart, budget);
        for (int step = 0, position = 0; step < layout.Steps; step++)
        {
            paths.BeginStep(step * plan.Inputs, format.MessageLength, isTail: step >= layout.MessageSteps);
            for (int output = 0; output < plan.Outputs; output++)
            {
                if (plan.Pattern.IsSent(output, step) && isSent[position++])
                    paths.Silence(output);
            }
            paths.EndStep();
            if (paths._paths.Count > 2 * plan.Degree && paths.EndedPath() is { } bit)
                return bit;
        }
        if (isCyclic)
            paths.Close();
        return paths._paths is [{ FirstBit: not NoMessage and int first }, ..] ? first : null;
    }

    /// <summary>Whether some state but zero returns to itself in so many steps without a message, so that a tail-biting start is not unique.</summary>
    public static bool HasFreeCycle(CodePlan plan, int steps, WorkBudget budget)
    {
        var paths = new SilentPaths(plan, startsAnywhere: true, budget);
        for (int step = 0; step < steps; step++)
        {
            paths.BeginStep(0, 0, isTail: false);
            paths.EndStep();
        }
        paths.Close();
        return paths._paths.Count > 0;
    }

    private static int Parity(ulong bits) => Bits.PopCount(bits) & 1;

    /// <summary>The paths so far go on without a message, and each message bit of this step begins another.</summary>
    private void BeginStep(int firstBit, int messageLength, bool isTail)
    {
        _budget.Spend((long)(_paths.Count + _plan.Inputs) * _plan.Inputs * _plan.Outputs);
        int withMessage = 0;
        foreach (Path path in _paths)
        {
            withMessage += path.FirstBit == NoMessage ? 0 : 1;
            for (int row = 0; row < _plan.Inputs && !isTail; row++)
                path.Inputs |= (ulong)Parity(path.Registers[row] & _feedback[row]) << row;
        }
        for (int row = 0; row < _plan.Inputs && firstBit + row < messageLength; row++)
            _paths.Insert(withMessage + row, new(_plan.Inputs, firstBit + row) { Inputs = 1UL << row });
    }

    private void Silence(int output) => Eliminate(path =>
    {
        int bit = 0;
        for (int row = 0; row < _plan.Inputs; row++)
            bit ^= Parity(path.Registers[row] & _taps[output * _plan.Inputs + row]) ^ ((int)(path.Inputs >> row) & _plan.Tap(row, output, 0));
        return bit != 0;
    });

    private void EndStep()
    {
        foreach (Path path in _paths)
        {
            for (int row = 0; row < _plan.Inputs; row++)
                path.Registers[row] = (path.Registers[row] << 1) | ((path.Inputs >> row) & 1);
            path.Inputs = 0;
        }
    }

    /// <summary>Keeps the paths that end as they began.</summary>
    private void Close() => ForEachRegisterBit((row, mask) => Eliminate(path => ((path.Registers[row] ^ path.Start[row]) & mask) != 0));

    /// <summary>The first message bit of a path from the zero state that is back there, and so stays silent whatever follows.</summary>
    private int? EndedPath()
    {
        List<Path> all = _paths;
        _paths = [.. all];
        ForEachRegisterBit((row, mask) =>
        {
            Eliminate(path => (path.Registers[row] & mask) != 0);
            Eliminate(path => (path.Start[row] & mask) != 0);
        });
        (List<Path> ended, _paths) = (_paths, all);
        return ended.Count > 0 ? ended[0].FirstBit : null;
    }

    private void ForEachRegisterBit(Action<int, ulong> action)
    {
        for (int row = 0; row < _plan.Inputs; row++)
        {
            _budget.Spend((long)_plan.RowDegrees[row] * _paths.Count * _plan.Inputs);
            for (int age = 0; age < _plan.RowDegrees[row]; age++)
                action(row, 1UL << age);
        }
    }

    /// <summary>Keeps the paths on which a linear function is zero.</summary>
    private void Eliminate(Func<Path, bool> isOne)
    {
        Path? pivot = null;
        for (int i = _paths.Count - 1; i >= 0; i--)
        {
            if (!isOne(_paths[i]))
                continue;
            if (pivot is not null)
            {
                _paths[i].Add(pivot);
                continue;
            }
            pivot = _paths[i];
            _paths.RemoveAt(i);
        }
    }

    private sealed class Path(int rows, int firstBit)
    {
        public int FirstBit => firstBit;

        public ulong[] Start { get; } = new ulong[rows];

        public ulong[] Registers { get; } = new ulong[rows];

        /// <summary>What enters the registers in this step, a bit for each row.</summary>
        public ulong Inputs { get; set; }

        public static Path Starting(int rows, int row, ulong register)
        {
            var path = new Path(rows, NoMessage);
            path.Start[row] = path.Registers[row] = register;
            return path;
        }

        public void Add(Path other)
        {
            Inputs ^= other.Inputs;
            for (int row = 0; row < Start.Length; row++)
            {
                Start[row] ^= other.Start[row];
                Registers[row] ^= other.Registers[row];
            }
        }
    }
}
