using ConvCodes.Generators.Emit;
using ConvCodes.Generators.Reading;

namespace ConvCodes.Generators;

/// <summary>A declared type with all that is known about it.</summary>
/// <param name="Type">The user's type.</param>
/// <param name="Assessment">What its attributes mean.</param>
/// <param name="Addition">What is generated for it; null if a problem prevents that.</param>
/// <param name="Problems">All but the analyzers' opinions.</param>
internal sealed record Subject(TypeShape Type, Assessment Assessment, Addition? Addition, IReadOnlyList<Problem> Problems)
{
    private const string NoElementType = "[Ring] alone declares an element type, which must be a partial struct with no fields of its own. "
        + "To declare a code, add its matrix, as in [Generator(\"1 1+D\")].";

    public static Subject Analyse(TypeShape type, Declaration declaration, Settings settings, CancellationToken cancellation)
    {
        Assessment assessment = settings.Assess(declaration, cancellation);
        Problem? obstacle = type.Obstacle is null ? settings.Obstacle : new(Fault.NotPartial, type.Obstacle);
        if (declaration.IsRingAlone && assessment.Problems.Count == 0 && !type.IsPlainStruct)
            obstacle ??= new(Fault.Conflict, NoElementType, Attribute: 0);
        if (obstacle is not null)
            return new(type, assessment, null, [obstacle, .. assessment.Problems]);
        if (Addition.Of(assessment, type, settings) is not { } addition)
            return new(type, assessment, null, assessment.Problems);

        List<Problem> collisions = [.. Collisions(type, addition)];
        return collisions.Count > 0
            ? new(type, assessment, null, [.. assessment.Problems, .. collisions])
            : new(type, assessment, addition, [.. assessment.Problems, .. Inherited(type, addition, settings, cancellation)]);
    }

    private static IEnumerable<Problem> Collisions(TypeShape type, Addition addition) => type.TakenNames
        .Where(name => addition.Members.Any(member => member.Name == name && !member.Yields))
        .Select(name => new Problem(Fault.NameCollision,
            $"The name '{name}' is taken by a member that is generated for '{type.Name}'. Rename yours.", Argument: name));

    // A static member of a base class is found through the derived type too, unless one like it is generated there.
    private static IEnumerable<Problem> Inherited(TypeShape type, Addition addition, Settings settings, CancellationToken cancellation)
    {
        foreach (BaseCode ancestor in type.BaseCodes)
        {
            IEnumerable<Member> theirs = Addition.Of(settings.Assess(ancestor.Declaration, cancellation), type, settings)?.Members ?? [];
            List<string> names = [.. theirs
                .Where(member => member.Name.Length > 0 && !type.TakenNames.Contains(member.Name) && !addition.Members.Any(member.IsHiddenBy))
                .Select(member => member.Name).Distinct()];
            if (names.Count > 0)
            {
                yield return new(Fault.InheritedCode,
                    $"'{type.Name}' derives from the code '{ancestor.Name}' and has no {string.Join(", ", names)} of its own, "
                    + $"so '{type.Name}.{names[0]}' would be that of '{ancestor.Name}'. "
                    + "Remove the base class, or move what they share to one that is no code.");
                yield break;
            }
        }
    }
}
