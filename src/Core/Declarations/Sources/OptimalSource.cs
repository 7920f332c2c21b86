namespace ConvCodes.Declarations.Sources;

/// <summary><c>[Optimal]</c>: the best code that a search finds.</summary>
internal sealed class OptimalSource() : CodeSource("Optimal")
{
    public override string? Refuse(GroupRing ring) => RefuseUnlessBinary(ring);

    public override string WhenOverBudget(DeclaredAttribute attribute)
    {
        string shape = Invariant($"--inputs {attribute.Number("inputs")} --outputs {attribute.Number("outputs")} --memory {attribute.Number("memory")}");
        return $"This search is past the build's budget. Run 'convcodes search {shape} --best-spectrum' and paste the declaration that it prints.";
    }

    public override ConvolutionalCode Build(DeclarationReader reader, GroupRing ring) =>
        ConvolutionalCode.Create(CodeSearch.Optimal(reader.Number("inputs"), reader.Number("outputs"), reader.Number("memory"), reader.Budget), reader.Budget);
}
