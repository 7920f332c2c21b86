namespace ConvCodes.Kernels;

/// <summary>For a pass of three steps: the outputs, as bits of a label, that tap each of a register's first three delays and its last three.</summary>
internal struct PassTaps
{
    /// <summary>The bits in a label.</summary>
    public int Outputs;

    public int First, Second, Third, ThirdLast, SecondLast, Last;

    /// <summary>From the form that generated code has: a byte for each delay, with the outermost lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PassTaps(int outputs, int newest, int oldest)
    {
        Outputs = outputs;
        First = newest & 255;
        Second = (newest >> 8) & 255;
        Third = newest >> 16;
        ThirdLast = oldest >> 16;
        SecondLast = (oldest >> 8) & 255;
        Last = oldest & 255;
    }
}

/// <summary>The same outputs tap both ends of the register, as in nearly every good code. A butterfly then has two costs and not four.</summary>
internal struct LikeEnds;

internal struct AnyEnds;
