using ConvCodes.Frames;

namespace ConvCodes.Decoders.Lists;

/// <summary>
/// A frame's paths in order of their metrics, by Soong and Huang's tree-trellis method. A path is its parent with one more detour, nearer
/// the start than the parent's own. Giving a path queues just two: its cheapest child, and its next sibling.
/// <para>
/// A tail-biting frame has a run and a tree for each start state, so that no time goes on paths that do not close. A run that may start
/// anywhere bounds each tree from below, and a state gets its own run only when that bound reaches the head of the queue.
/// </para>
/// </summary>
internal sealed class PathList(BinaryBranches branches)
{
    private const int NoParent = -1, NotRun = -1;

    private readonly Survivors _survivors = new(branches);
    private readonly PathTracer _tracer = new(branches);
    private readonly int _branchBits = Detour.BranchBits(branches);

    // Ties go to the path that was queued first.
    private readonly PriorityQueue<int, long> _queue = new();
    private readonly List<Path> _paths = [];
    private CancellationToken _cancellation;
    private int _steps, _runs;

    public void Begin(in FrameShape frame, ReadOnlySpan<sbyte> soft, CancellationToken cancellation)
    {
        bool isTailBiting = frame.Termination == Termination.TailBiting;
        _cancellation = cancellation;
        _steps = (int)frame.Steps;
        _runs = 0;
        _queue.Clear();
        _paths.Clear();
        _survivors.Begin(frame, soft);
        _survivors.Run(0, isTailBiting ? Survivors.AnyState : 0, cancellation);
        for (int state = 0; state < (frame.Termination == Termination.Zero ? 1 : branches.States); state++)
            QueueRoot(state, isTailBiting ? NotRun : 0);
    }

    /// <summary>Writes the next path's message; false if there are no more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryNext(Span<byte> bits, out long metric)
    {
        _cancellation.ThrowIfCancellationRequested();
        while (_queue.TryDequeue(out int index, out _))
        {
            Path path = _paths[index];
            if (path.Run == NotRun)
            {
                _survivors.Run(_runs, path.State, _cancellation);
                QueueRoot(path.State, _runs++);
                continue;
            }
            Expand(index, path, bits);
            metric = path.Metric + _survivors.Offset;
            return true;
        }
        metric = 0;
        return false;
    }

    /// <summary>Writes a path's message, and queues its child and its sibling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int index, Path path, Span<byte> bits)
    {
        int[] differences = _survivors.Differences(path.Run);
        QueueChild(index, _tracer.Trace(differences, path.State, path.Step, 0, bits, default));
        if (path.Parent == NoParent)
            return;
        Path parent = _paths[path.Parent];
        QueueChild(path.Parent, _tracer.Trace(differences, parent.State, parent.Step, 0, default, path.Detour));
        for (; path.Parent != NoParent; path = parent)
        {
            parent = _paths[path.Parent];
            _tracer.Write(path.Step, BranchOf(path.Detour), bits);
            _tracer.Trace(differences, parent.State, parent.Step, path.Step + 1, bits, default);
        }
    }

    private int BranchOf(Detour detour) => detour.Place & ((1 << _branchBits) - 1);

    private void QueueRoot(int end, int run)
    {
        int metric = _survivors.Metrics[end];
        if (metric < Survivors.Far)
            Queue(new(NoParent, default, run, _steps, end, metric));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void QueueChild(int index, Detour detour)
    {
        if (detour == Detour.None)
            return;
        Path parent = _paths[index];
        Queue(new(index, detour, parent.Run, detour.Place >> _branchBits, branches.Previous[BranchOf(detour)], parent.Metric + detour.Excess));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Queue(in Path path)
    {
        _queue.Enqueue(_paths.Count, ((long)path.Metric << 32) + _paths.Count);
        _paths.Add(path);
    }

    /// <summary>A path, which before <paramref name="Step"/> is the survivor into <paramref name="State"/>.</summary>
    [StructLayout(LayoutKind.Auto)]
    private readonly record struct Path(int Parent, Detour Detour, int Run, int Step, int State, int Metric);
}
