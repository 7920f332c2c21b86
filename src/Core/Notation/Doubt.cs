namespace ConvCodes.Notation;

/// <summary>Text that was read, but that its author may have meant otherwise. A declaration reports it as a warning.</summary>
/// <param name="Message">How it was read, and what to write for the other reading.</param>
/// <param name="Start">The index of its first character.</param>
/// <param name="Length">The number of its characters.</param>
internal readonly record struct Doubt(string Message, int Start, int Length);
