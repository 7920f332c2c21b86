namespace ConvCodes.Declarations.Sources;

/// <summary><c>[Octal]</c>: binary taps as numbers.</summary>
internal sealed class OctalSource() : CodeSource("Octal")
{
    public override bool IsWrittenOut => true;

    public override string? Refuse(GroupRing ring) => RefuseUnlessBinary(ring);

    public override ConvolutionalCode Build(DeclarationReader reader, GroupRing ring)
    {
        IReadOnlyList<int> given = reader.Attribute.Numbers("constraintLengths") ?? [];
        var order = (TapOrder)(reader.Attribute.Number("Taps") ?? 0);
        if (order is not (TapOrder.NewestFirst or TapOrder.NewestLast))
            throw new InvalidCodeException(Fault.Argument, Invariant($"{(int)order} is no member of TapOrder."));
        PolynomialMatrix taps = reader.Read("polynomials", text => OctalNotation.Read(text, given, order));
        int[] lengths = OctalNotation.LengthsOf(given, taps.Rows);
        RationalMatrix matrix = reader.Attribute.Text("Feedback") is null
            ? RationalMatrix.Of(taps)
            : RationalMatrix.Of(taps, reader.Read("Feedback", text => OctalNotation.ReadFeedback(text, lengths, order)));
        var code = ConvolutionalCode.Create(matrix, reader.Budget);
        CheckMemoryIsUsed(reader, code, taps, lengths);
        return code;
    }

    // A constraint length that is too large shows as an unused cell at one end of the register.
    private static void CheckMemoryIsUsed(DeclarationReader reader, ConvolutionalCode code, PolynomialMatrix taps, int[] lengths)
    {
        int[] used = [.. Enumerable.Range(0, taps.Rows).Select(i => code.RowDegrees[i] + 1 - (code.Denominators[i].IsOne ? taps.SelectRows([i]).Delay : 0))];
        if (used.Where((length, i) => length < lengths[i]).Any())
        {
            reader.Report(Fault.UnusedMemory,
                Invariant($"The taps use a constraint length of {string.Join(", ", used)}, not the {string.Join(", ", lengths)} given. ")
                + Invariant($"They read as G(D) = {Quoting.Quote(code.GeneratorMatrix)}, with memory {code.Memory}."));
        }
    }
}
