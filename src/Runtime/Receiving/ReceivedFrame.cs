namespace ConvCodes;

/// <summary>Takes a frame from a <see cref="Receiver"/>. It must not write to that receiver.</summary>
/// <param name="frame">Valid only during the call.</param>
public delegate void FrameHandler(ReceivedFrame frame);

/// <summary>A frame that a <see cref="Receiver"/> has found or, if it has no marker, the next bytes of a locked stretch.</summary>
public readonly ref struct ReceivedFrame
{
    internal ReceivedFrame(ReadOnlySpan<byte> data, long sample, int sampleCount, int correctedSamples, int codeIndex)
    {
        Data = data;
        Sample = sample;
        SampleCount = sampleCount;
        CorrectedSamples = correctedSamples;
        CodeIndex = codeIndex;
    }

    /// <summary>The bytes after the marker, top bit first. Copy them to keep them.</summary>
    public ReadOnlySpan<byte> Data { get; }

    /// <summary>The index in the input of the marker's first soft value.</summary>
    public long Sample { get; }

    /// <summary>The number of soft values of the marker and the data.</summary>
    public int SampleCount { get; }

    /// <summary>How many of those the decoded bits contradict.</summary>
    public int CorrectedSamples { get; }

    /// <summary>That number as a share, from 0 to 1. It estimates the channel's error rate.</summary>
    public double CorrectedShare => SampleCount == 0 ? 0 : (double)CorrectedSamples / SampleCount;

    /// <summary>Which of the receiver's codes the frame was sent in, counted from zero.</summary>
    public int CodeIndex { get; }
}

/// <summary>The start or the end of a locked stretch.</summary>
/// <param name="IsLocked">True at the start.</param>
/// <param name="Sample">About where in the input it is.</param>
/// <param name="CodeIndex">Which of the receiver's codes the stretch is in, counted from zero.</param>
public readonly record struct LockChange(bool IsLocked, long Sample, int CodeIndex);
