using ConvCodes.Constructions;

namespace ConvCodes.Declarations.Sources;

/// <summary><c>[Mds]</c>: a code that meets the generalised Singleton bound.</summary>
internal sealed class MdsSource() : CodeSource("Mds")
{
    public override ConvolutionalCode Build(DeclarationReader reader, GroupRing ring) => ExplainingCost(reader, ring.Field, () =>
        MdsCodes.Construct(ring.Field, reader.Number("inputs"), reader.Number("outputs"), reader.Number("degree"), reader.Budget));

    /// <summary>Builds a code; if the budget runs out, says whether it went on the proof or on the search.</summary>
    public static ConvolutionalCode ExplainingCost(DeclarationReader reader, FiniteRing ring, Func<ConvolutionalCode> build)
    {
        string advice;
        try
        {
            return build();
        }
        catch (CostlyProofException)
        {
            advice = " It is the proof of a candidate's distance that costs; a lower degree or fewer inputs make it shorter.";
        }
        catch (BudgetExceededException)
        {
            advice = 2 * ring.Size <= Limits.AlphabetSize ? " A larger field makes one easier to find." : "";
        }
        throw new InvalidCodeException(Fault.Limit,
            $"The budget ran out before a code was found and proven, so one may still exist.{advice} {reader.Declaration.BudgetAdvice}");
    }
}
