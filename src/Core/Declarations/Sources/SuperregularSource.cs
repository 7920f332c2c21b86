using ConvCodes.Constructions;

namespace ConvCodes.Declarations.Sources;

/// <summary><c>[Superregular]</c>: a systematic encoder with the greatest column distances up to its memory.</summary>
internal sealed class SuperregularSource() : CodeSource("Superregular")
{
    public override ConvolutionalCode Build(DeclarationReader reader, GroupRing ring)
    {
        (int k, int n, int memory) = (reader.Number("inputs"), reader.Number("outputs"), reader.Number("memory"));
        ConvolutionalCode code = SuperregularCodes.Construct(ring.Field, k, n, memory, reader.Budget);
        reader.Result = reader.Result with { Guarantee = Guarantee(k, n, memory) };
        return code;
    }

    private static string Guarantee(int k, int n, int memory)
    {
        string atOnce = Invariant($"up to {n - k} lost among a step's {n} packets (or symbols) are repaired within that step");
        return memory == 0 ? $"Without puncturing, {atOnce}."
            : Invariant($"Without puncturing, any pattern of up to {(n - k) * (memory + 1)} losses in every {n * (memory + 1)} packets of {memory + 1} consecutive steps ")
                + $"is repaired, each within a delay of {Quoting.Count(memory, "step")}. While nothing earlier is missing, {atOnce}.";
    }
}
