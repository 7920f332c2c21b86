namespace ConvCodes.Planning;

/// <summary>What is wrong with a frame's format, and where.</summary>
/// <param name="fault">The diagnostic that it is in a build.</param>
/// <param name="argument">The property of <see cref="FrameFormat"/> that is to blame.</param>
/// <param name="message">The cause.</param>
/// <param name="index">For a list, the element that is to blame.</param>
internal sealed class FrameFormatException(Fault fault, string argument, string message, int? index = null) : ArgumentException(message)
{
    public Fault Fault => fault;

    public string Argument => argument;

    public int? Index => index;
}
