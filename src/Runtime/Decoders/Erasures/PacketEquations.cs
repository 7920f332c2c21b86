namespace ConvCodes.Decoders.Erasures;

/// <summary>A multiple of the unknown at an offset from a step's first.</summary>
internal readonly record struct PacketTerm(int Offset, byte Factor);

/// <summary>What one coded packet of a puncturing period says.</summary>
/// <param name="Step">Its step in the period.</param>
/// <param name="Terms">What it is the sum of, by rising offset.</param>
/// <param name="IsInverted">Whether it is sent as the complement of that.</param>
internal sealed record PacketEquation(int Step, PacketTerm[] Terms, bool IsInverted);

/// <summary>
/// A code as equations on the unknowns of each step: the k inputs of its registers, which are the sources unless there is feedback. If there is,
/// the k sources follow them, and are tied to them by equations that need no packet.
/// </summary>
internal sealed class PacketEquations
{
    private readonly CodePlan _plan;

    public PacketEquations(CodePlan plan)
    {
        _plan = plan;
        FirstSource = plan.HasFeedback ? plan.Inputs : 0;
        PerStep = FirstSource + plan.Inputs;
        Feedback = [.. Enumerable.Range(0, FirstSource).Select(row => (PacketTerm[])[.. Source(row), new(FirstSource + row, 1)])];
        PacketTerm[][] outputs = [.. Enumerable.Range(0, plan.Outputs).Select(Output)];
        Sent = Array.ConvertAll(plan.Pattern.SentPositions,
            position => new PacketEquation(position / plan.Outputs, outputs[position % plan.Outputs], plan.IsInverted(position % plan.Outputs)));
    }

    /// <summary>The unknowns of a step.</summary>
    public int PerStep { get; }

    /// <summary>Where its sources start among them.</summary>
    public int FirstSource { get; }

    /// <summary>Terms that sum to zero at every step.</summary>
    public PacketTerm[][] Feedback { get; }

    /// <summary>For each packet of a puncturing period.</summary>
    public PacketEquation[] Sent { get; }

    /// <summary>The number of the source packet that an unknown is; negative if it is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SourceIndex(long unknown) =>
        FirstSource == 0 ? unknown : unknown % PerStep < FirstSource ? -1 : unknown / PerStep * _plan.Inputs + unknown % PerStep - FirstSource;

    private PacketTerm[] Output(int output)
    {
        PacketTerm[] terms = Terms((row, delay) => _plan.Tap(row, output, delay));
        int copied = Enumerable.Range(0, FirstSource).FirstOrDefault(row => terms.SequenceEqual(Source(row)), -1);
        return copied < 0 ? terms : [new(FirstSource + copied, 1)];
    }

    private PacketTerm[] Source(int input) => Terms((row, delay) => row == input ? _plan.FeedbackTap(row, delay) : 0);

    private PacketTerm[] Terms(Func<int, int, int> tap) => [.. Enumerable.Range(-_plan.Memory, _plan.Memory + 1)
        .SelectMany(step => Enumerable.Range(0, _plan.Inputs).Select(row => new PacketTerm(step * PerStep + row, (byte)tap(row, -step))))
        .Where(term => term.Factor != 0)];
}
