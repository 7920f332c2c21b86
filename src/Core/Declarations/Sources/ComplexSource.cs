using ConvCodes.Cyclotomic;
using static ConvCodes.Declarations.DeclarationReader;

namespace ConvCodes.Declarations.Sources;

/// <summary><c>[Unit]</c> over ℂ[G] or ℝ[G]. Its code has no finite alphabet, so it takes the place of all that follows the ring.</summary>
internal static class ComplexSource
{
    /// <summary>Resolves the declaration; false if its ring is another.</summary>
    public static bool TryBuild(DeclarationReader reader)
    {
        if (!reader.Visit("Ring") || reader.Read("name", RingNames.ReadContinuous) is not { } name)
            return false;
        Require(reader.Attribute.Text("Modulus") is null, $"{name} takes no Modulus: only an extension field such as GF(256) has one.");
        if (reader.Declaration.Attributes.FirstOrDefault(attribute => attribute.Name is not ("Ring" or "Unit" or "Require" or "NonSystematic")) is { } other)
        {
            reader.Blame(other);
            throw new InvalidCodeException(Fault.Conflict, $"[{other.Name}] needs a finite alphabet. A code over {name} is declared by [Unit] alone.");
        }
        Require(reader.Visit("Unit"), $"The group ring {name} declares no code by itself, and has no element type. Add [Unit].");
        reader.Result = reader.Result with { Source = reader.Attribute };
        (ExactGroupRing ring, ExactElement element) = reader.Read("element", text => ExactReader.Read(text, name, reader.Budget));
        var code = new ComplexCode(ring, element, UnitSource.RowIndices(reader.Attribute, name.Group.Order), reader.Declaration.Work);
        reader.Result = reader.Result with { Complex = code };
        if (!code.IsUnit)
        {
            reader.Report(Fault.NotUnit,
                $"This is no unit: its determinant is not a power of z times a constant. Its rows are still {(code.IsCatastrophic ? "a catastrophic" : "an")} "
                + "encoder, but it gives no control matrix, IsCodeword or TryRecover.");
        }
        if (!code.Distance.IsExact)
            reader.Report(Fault.Budget,
                $"The free distance is proven to be from {code.Distance}, so there is no FreeDistance constant. {reader.Declaration.BudgetAdvice}");
        if (reader.Visit("Require"))
            CheckRequirements(reader, code);
        return true;
    }

    private static void CheckRequirements(DeclarationReader reader, ComplexCode code)
    {
        DeclaredAttribute require = reader.Attribute;
        foreach (DeclaredArgument argument in require.Arguments)
        {
            reader.Blame(require, argument.Name);
            if (require.Number(argument.Name) is > 0 and int value && Failure(argument.Name, value, code, reader.Declaration) is { } failure)
                reader.Report(Fault.Requirement, failure);
        }
    }

    private static string? Failure(string name, int value, ComplexCode code, Declaration declaration)
    {
        string? Distance(int least, string demand) =>
            Requirements.Distance((code.Distance.LowerBound, code.Distance.UpperBound, code.Distance.Witness), least, demand, declaration);
        return name switch
        {
            "FreeDistance" => Distance(value, Invariant($"A free distance of at least {value} is required")),
            "Systematic" => code.IsSystematic ? null
                : $"A systematic encoder is required, but G(D) = {Judgements.Show(code.Generator.Text)} does not repeat every input.",
            "MinimalBasic" => code is { IsBasic: true, IsReduced: true } ? null
                : "A minimal-basic encoder is required, "
                    + $"but {(code.IsBasic ? "its rows' leading coefficients are dependent" : "it has no polynomial right inverse")}.",
            "Mds" => Distance(code.SingletonBound, Invariant($"An MDS code, of free distance {code.SingletonBound}, is required"))
                ?? (code.IsCatastrophic ? "An MDS code is required, but the encoder is catastrophic." : null),
            _ => $"{name} is required, but that is only checked over a finite alphabet, not over {code.Ring}.",
        };
    }
}
