namespace ConvCodes;

/// <summary>Text that cannot be read, with the place of the offending characters.</summary>
public sealed class NotationException : FormatException
{
    internal NotationException(string message, string text, int start, int length, Fault fault = Fault.Notation) : base(message)
    {
        (Text, Fault) = (text, fault);
        Start = Math.Max(0, Math.Min(start, text.Length - 1));
        Length = Math.Min(Math.Max(length, 1), text.Length - Start);
    }

    /// <summary>The whole text.</summary>
    public string Text { get; }

    /// <summary>The index of the first offending character.</summary>
    public int Start { get; }

    /// <summary>The number of offending characters.</summary>
    public int Length { get; }

    internal Fault Fault { get; }
}
