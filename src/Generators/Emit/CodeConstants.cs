namespace ConvCodes.Generators.Emit;

/// <summary>The constants that every declared code has, whatever its alphabet.</summary>
internal sealed record CodeConstants(string Alphabet, string GeneratorMatrix, int Inputs, int Outputs, int Memory, int Degree)
{
    /// <summary>The free distance with an input that attains it; null if only a range is proven.</summary>
    public (int Weight, string Witness)? Distance { get; init; }

    public bool IsSystematic { get; init; }

    public bool IsCatastrophic { get; init; }

    public bool IsPEncoder { get; init; }

    public bool IsPunctured { get; init; }

    public Termination DefaultTermination { get; init; }

    public static Member Text(string name, string value, string summary) => Constant("string", name, CodeWriter.Literal(value), summary);

    public IEnumerable<Member> Members()
    {
        const string Ending = CodeMembers.Ours + "Termination";
        string punctured = IsPunctured ? ", after puncturing" : "";
        yield return Number("Inputs", Inputs, "The number of message symbols that a step takes.");
        yield return Number("Outputs", Outputs, "The number of symbols that a step gives, before any puncturing.");
        yield return Number("Memory", Memory, "The length of the longest register, and of a zero tail in steps.");
        yield return Number("Degree", Degree, IsPEncoder ? "The p-degree." : "The degree of the encoder.");
        if (Distance is { } distance)
        {
            string witness = CodeWriter.Xml(Judgements.Show(distance.Witness).Trim('\''));
            yield return Number("FreeDistance", distance.Weight, $"The proven free distance{punctured}. The input <c>{witness}</c> attains it.");
        }
        yield return Flag("IsSystematic", IsSystematic, "Whether the message appears unchanged among the outputs.");
        yield return Flag("IsCatastrophic", IsCatastrophic, $"Whether an endless input can give a finite output{punctured}.");
        yield return Text("GeneratorMatrix", GeneratorMatrix, $"G(D) over {Alphabet}.");
        yield return Constant(Ending, "DefaultTermination", $"{Ending}.{DefaultTermination}", "What a null termination means.");
    }

    private static Member Constant(string type, string name, string value, string summary) => new(name, summary, $"public const {type} {name} = {value};");

    private static Member Number(string name, int value, string summary) => Constant("int", name, Invariant($"{value}"), summary);

    private static Member Flag(string name, bool value, string summary) => Constant("bool", name, value ? "true" : "false", summary);
}
