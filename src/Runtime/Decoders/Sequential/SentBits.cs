namespace ConvCodes.Decoders.Sequential;

/// <summary>Walks through a frame's sent bits, and finds their levels in a tree.</summary>
internal struct SentBits(CodePlan plan, CodeTree tree, int depth)
{
    private int _step, _output = -1;

    /// <summary>The next one's level; negative if it is the same on every path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(out int output)
    {
        do
        {
            if (++_output == plan.Outputs)
                (_step, _output) = (_step + 1, 0);
        }
        while (!plan.Pattern.SendsAll && !plan.Pattern.IsSent(_output, _step));
        output = _output;
        int stepEnd = tree.IsBackward ? depth - _step * plan.Inputs : (_step + 1) * plan.Inputs;
        return tree.Lags[output] < 0 ? -1 : stepEnd - 1 - tree.Lags[output];
    }
}
