namespace ConvCodes.Cli.Input;

/// <summary>A declaration from the command line or a file.</summary>
/// <param name="Name">The declared type, the file, the standard, or the matrix as it was given.</param>
/// <param name="Declaration">Its attributes.</param>
/// <param name="Source">The C# that declares it.</param>
/// <param name="Silenced">The diagnostics that its source overrules.</param>
/// <param name="HintName">The name of its generated file, where its source may declare several types.</param>
internal sealed record NamedCode(string Name, Declaration Declaration, string Source, IReadOnlySet<string>? Silenced = null, string? HintName = null)
{
    public Resolution Resolution => Resolver.Resolve(Declaration, default);

    /// <summary>The code; bad input if the declaration gives none.</summary>
    public ConvolutionalCode Code =>
        Resolution.Code ?? throw (Resolution.Problems is [.., Problem last] ? Refusal(last) : new("[Ring] alone declares no code."));

    public InputException Refusal(Problem problem) => problem is { Attribute: { } index, Argument: { } argument, Characters: { } characters }
        ? new($"{problem.Id}: {problem.Message}", Declaration.Attributes[index].Text(argument), characters)
        : new($"{problem.Id}: {problem.Message}");
}
