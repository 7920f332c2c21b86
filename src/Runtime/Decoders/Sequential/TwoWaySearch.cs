namespace ConvCodes.Decoders.Sequential;

/// <summary>
/// Searches a frame from both ends in turn, and takes the first answer. A frame with a zero tail, read backwards, is one of the mirrored code.
/// Noise that stalls one search lies in the other's tail or far into its frame, so both seldom stall.
/// </summary>
internal sealed class TwoWaySearch(CodePlan plan, int mostPaths = TwoWaySearch.MostPaths)
{
    /// <summary>The most paths that wait in each direction, at 24 bytes each.</summary>
    private const int MostPaths = 1 << 21;
    private const int TurnSteps = 256;

    // Most frames need little more than a step a level, and are spared the second search.
    private const int HeadStartPerLevel = 3;

    private readonly StackSearch _forward = new(plan, isBackward: false, mostPaths), _backward = new(plan, isBackward: true, mostPaths);

    /// <summary>The steps of the last run, in both directions.</summary>
    public long Work { get; private set; }

    /// <summary>Finds the registers' inputs of a frame with so many levels, tail included; false if it gives up.</summary>
    public bool Run(ReadOnlySpan<float> llrs, Span<byte> inputs, int depth, long workLimit, CancellationToken cancellation)
    {
        _forward.Start(llrs, inputs.Length, depth);
        Work = 0;
        bool isTwoWay = false;
        for (StackSearch search = _forward; ; search = isTwoWay && search == _forward ? _backward : _forward)
        {
            cancellation.ThrowIfCancellationRequested();
            long before = search.Work;
            bool isFound = search.TryFinish((int)Math.Min(TurnSteps, workLimit - Work), inputs);
            Work += search.Work - before;
            if (isFound || Work == workLimit || (isTwoWay && _forward.IsOver && _backward.IsOver))
                return isFound;
            if (!isTwoWay && (_forward.IsOver || Work > HeadStartPerLevel * (long)depth))
            {
                _backward.Start(llrs, inputs.Length, depth);
                isTwoWay = true;
            }
        }
    }
}
