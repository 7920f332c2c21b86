using ConvCodes.Frames;

namespace ConvCodes.Decoders;

/// <summary>What is known about a frame's last inputs and does not follow from its end state alone. Steps count from a sweep's start.</summary>
/// <param name="TailStep">The first step of a tail that some register is too short to remember.</param>
/// <param name="PaddedStep">The step whose last message symbols are padding.</param>
/// <param name="FirstPaddedRow">The first input that is padding there.</param>
internal readonly record struct Ending(long TailStep, long PaddedStep, int FirstPaddedRow)
{
    private const long Never = long.MaxValue / 2;

    public static Ending None => new(Never, Never, 0);

    public long FirstStep => Math.Min(TailStep, PaddedStep);

    public static Ending Of(Trellis trellis, in FrameShape frame)
    {
        int rows = (int)(frame.MessageSymbols % trellis.Plan.Inputs);
        return new(frame.Steps > frame.MessageSteps && trellis.HasShortRegister ? frame.MessageSteps : Never, rows == 0 ? Never : frame.MessageSteps - 1, rows);
    }

    public Ending From(long step) => new(TailStep - step, PaddedStep - step, FirstPaddedRow);

    /// <summary>Marks the branches that cannot be taken at a step, and gives the marks.</summary>
    public bool[] Bar(Trellis trellis, int step, bool[] barred)
    {
        int[] inputs = trellis.Branches.Inputs;
        for (int branch = 0; branch < barred.Length; branch++)
        {
            barred[branch] = step >= TailStep ? inputs[branch] != 0
                : step == PaddedStep && (trellis.Plan.HasFeedback ? MessageHasPadding(trellis, branch) : inputs[branch] >> FirstPaddedRow != 0);
        }
        return barred;
    }

    // Only packed bits are padded, so the code is binary.
    private bool MessageHasPadding(Trellis trellis, int branch)
    {
        for (int row = FirstPaddedRow; row < trellis.Plan.Inputs; row++)
        {
            int bit = 0;
            for (int age = 0; age <= trellis.Plan.RowDegrees[row]; age++)
                bit ^= trellis.Plan.FeedbackTap(row, age) & trellis.Input(branch, row, age);
            if (bit != 0)
                return true;
        }
        return false;
    }
}
