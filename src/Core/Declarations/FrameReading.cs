namespace ConvCodes.Declarations;

/// <summary>Reads <c>[Frame]</c>, and puts it through the checks that <c>FrameCodec</c> makes at run time.</summary>
internal static class FrameReading
{
    /// <summary>Adds the format to the result. The reader stands at its attribute.</summary>
    /// <exception cref="FrameFormatException">It does not fit the code.</exception>
    public static void Read(DeclarationReader reader, ConvolutionalCode code)
    {
        DeclaredAttribute frame = reader.Attribute;
        var format = new FrameFormat(reader.Number("messageLength"))
        {
            Termination = (Termination?)frame.Number(nameof(FrameFormat.Termination)),
            Punctured = frame.Numbers(nameof(FrameFormat.Punctured)),
            Positions = frame.Numbers(nameof(FrameFormat.Positions)),
            BitOrder = (BitOrder)(frame.Number(nameof(FrameFormat.BitOrder)) ?? 0),
            StartState = frame.Number(nameof(FrameFormat.StartState)) ?? 0,
            UnknownStart = frame.Flag(nameof(FrameFormat.UnknownStart)),
        };
        var layout = new FrameLayout(code.Plan, format, reader.Budget);
        reader.Result = reader.Result with { Frame = format, FrameSentLength = layout.SentLength };
    }

    /// <summary>The attribute's argument for a property of the format.</summary>
    public static string ArgumentFor(string property) => property == nameof(FrameFormat.MessageLength) ? "messageLength" : property;
}
