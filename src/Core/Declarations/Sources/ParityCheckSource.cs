namespace ConvCodes.Declarations.Sources;

/// <summary><c>[ParityCheck]</c>: the code of all words that the rows of H(D) annihilate.</summary>
internal sealed class ParityCheckSource() : CodeSource("ParityCheck")
{
    public override bool Stacks => true;

    public override ConvolutionalCode Build(DeclarationReader reader, GroupRing ring)
    {
        PolynomialMatrix checks = WrittenRows.Stack(reader, Name, Limits.Outputs,
            (text, doubts) => RationalMatrix.Of(MatrixNotation.ReadParityCheck(text, ring.Field, reader.Budget, doubts))).Numerators;
        reader.Blame(reader.Result.Source);
        var code = ConvolutionalCode.Create(NullSpace.Encoder(checks, reader.Budget), reader.Budget);
        if (ring.Field.IsField && code.Inputs > code.Outputs - checks.Rows)
        {
            reader.Report(Fault.DoubtfulNotation, Invariant(
                $"H(D) has {Quoting.Count(checks.Rows, "row")} but rank {code.Outputs - code.Inputs}, so the code has {Quoting.Count(code.Inputs, "input")}. ")
                + "Leave out the rows that the others imply. If the checks are its columns, write (…)^T.");
        }
        return code;
    }
}
