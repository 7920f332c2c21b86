using ConvCodes.Declarations;

namespace ConvCodes.Tests.Support;

internal static class Budgeted
{
    /// <summary>What the build makes of an <c>[Mds]</c> declaration under a budget of so many million steps.</summary>
    public static Assessment Mds(string ring, int inputs, int outputs, int degree, long budget)
    {
        static DeclaredArgument Number(string name, int value) => new(name, Numbers: new([value]));
        DeclaredAttribute[] attributes =
        [
            new(0, "Ring", new([new("name", ring)])),
            new(1, "Mds", new([Number("inputs", inputs), Number("outputs", outputs), Number("degree", degree)])),
        ];
        return Assessment.Of(new(new(attributes), budget), default);
    }
}
