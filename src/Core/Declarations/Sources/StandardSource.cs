namespace ConvCodes.Declarations.Sources;

/// <summary><c>[Standard]</c>: a preset.</summary>
internal sealed class StandardSource() : CodeSource("Standard")
{
    public override string? Refuse(GroupRing ring) => RefuseUnlessBinary(ring);

    public override ConvolutionalCode Build(DeclarationReader reader, GroupRing ring) => ConvolutionalCode.FromStandard((StandardCode)reader.Number("code"));
}
