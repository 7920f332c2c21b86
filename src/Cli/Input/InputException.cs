namespace ConvCodes.Cli.Input;

/// <summary>Bad input: one line, and for bad notation the text with the place to put a caret under.</summary>
internal sealed class InputException(string message, string? text = null, (int Start, int Length) characters = default) : Exception(message)
{
    public string? Text => text;

    public (int Start, int Length) Characters => characters;
}
