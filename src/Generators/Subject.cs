using ConvCodes.Generators.Reading;
using Microsoft.CodeAnalysis.CSharp;

namespace ConvCodes.Generators;

/// <summary>What a project sets for all its declarations.</summary>
/// <param name="Budget">Null if the project's value is invalid.</param>
/// <param name="Language">The effective version.</param>
internal sealed record Settings(long? Budget, LanguageVersion Language);

/// <summary>What the generator gives for one type.</summary>
internal sealed record Output(string HintName, string? Source, EquatableArray<Problem> Problems);

/// <summary>A declared type with all that is known about it.</summary>
/// <param name="Type">The user's type.</param>
/// <param name="Assessment">What its attributes mean.</param>
/// <param name="Obstacle">What about the type or the project blocks generation, or null.</param>
internal sealed record Subject(TypeShape Type, Assessment Assessment, Problem? Obstacle)
{
    // Static abstract members and file-local types. The Roslyn that this is built against has no name for the version.
    private const LanguageVersion CSharp11 = (LanguageVersion)1100;

    public static Subject Analyse(TypeShape type, Declaration declaration, Settings settings, CancellationToken cancellation)
    {
        var assessment = Assessment.Of(declaration with { Budget = settings.Budget ?? Declaration.DefaultBudget }, cancellation);
        Problem? obstacle =
            type.Obstacle is not null ? new(Fault.NotPartial, type.Obstacle)
            : settings.Language < CSharp11 ? new(Fault.LanguageVersion,
                $"ConvCodes needs C# 11 or later, and this project uses C# {settings.Language.ToDisplayString()}. Raise LangVersion.")
            : settings.Budget is null
                ? new(Fault.Argument, $"The MSBuild property {Declaration.BudgetProperty} must be a positive whole number of millions of steps, such as 5000.")
            : declaration.IsRingAlone && assessment.Problems.Count == 0 && !type.IsPlainStruct
                ? new(Fault.Conflict, "[Ring] alone declares an element type, which must be a partial struct with no fields of its own. To declare a code, add its matrix, as in [Generator(\"1 1+D\")].", 0)
            : null;
        return new(type, assessment, obstacle);
    }
}
