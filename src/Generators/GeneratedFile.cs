namespace ConvCodes.Generators;

/// <summary>A file that the generator adds to the compilation.</summary>
internal sealed record GeneratedFile(string HintName, string Text)
{
    public void AddTo(SourceProductionContext context) => context.AddSource(HintName, Text);
}
