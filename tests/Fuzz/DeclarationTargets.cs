using ConvCodes.Algebra;
using ConvCodes.Declarations;
using ConvCodes.Notation;

namespace ConvCodes.Fuzz;

/// <summary>A declaration reports its problems and never throws. Any exception, or a slow run, is a finding.</summary>
internal static class DeclarationTargets
{
    /// <summary>Reads <c>kind|ring|text|more</c> as a declaration.</summary>
    public static void Notation(string input)
    {
        if (Fields(input, 4) is not [[char kind], string ring, string text, string more])
            return;
        DeclaredAttribute generator = Attribute("Generator", Text("matrix", text));
        Assess(ring, kind switch
        {
            'o' => [Attribute("Octal", Text("polynomials", text), Number("constraintLengths", 7), Text("Feedback", more))],
            'p' => [generator, Attribute("Puncture", Text("pattern", more))],
            'u' => [Unit(text, 1)],
            'c' => [Attribute("FromCyclic", Text("polynomial", text), Number("length", 7), Number("unitAt", 1), Text("Nilpotent", more))],
            'l' => [generator, Attribute("Lift", Number("pDimension", 2), Number("pDegree", 2))],
            _ => [generator],
        });
    }

    /// <summary>Reads <c>name|modulus</c> as an element type, and as the ring of a unit.</summary>
    public static void Rings(string input)
    {
        string[] parts = Fields(input, 2);
        DeclaredAttribute ring = Attribute("Ring", Text("name", parts[0]), Text("Modulus", parts.ElementAtOrDefault(1)));
        Assess([ring]);
        Assess([ring, Unit("e1 + z", 1)]);
    }

    /// <summary>Reads <c>ring|matrix</c> as parity checks, which the encoder's rows must pass.</summary>
    public static void ParityChecks(string input)
    {
        if (Fields(input, 2) is [string ring, string text] && Assess(ring, Attribute("ParityCheck", Text("matrix", text))).Code is { } code)
            Check((code.Numerators * MatrixNotation.ReadParityCheck(text, code.Ring, WorkBudget.Unlimited()).Transpose()).Degree < 0, $"{code} fails its checks.");
    }

    /// <summary>Reads <c>rows|ring|element</c> as a unit over ℂ or ℝ, whose proven bounds must agree with each other and with Singleton's.</summary>
    public static void ComplexUnits(string input)
    {
        if (Fields(input, 3) is [[char rows], string ring, string text] && Assess(ring, Unit(text, rows - '0')).Complex is { } code)
            Check(code.Distance.LowerBound <= Math.Min(code.Distance.UpperBound, code.SingletonBound), $"The distance cannot be {code.Distance}.");
    }

    /// <summary>Reads <c>ring|file</c>. Blanking its comments must move no character.</summary>
    public static void MatrixFiles(string input)
    {
        if (Fields(input, 2) is not [string ring, string file])
            return;
        string bare = MatrixFile.WithoutComments(file);
        Check(bare.Length == file.Length && bare.Zip(file).All(pair => pair.First == pair.Second || pair.First == ' '), "The text has moved.");
        Assess(ring, Attribute("Generator", Text("matrix", bare)));
    }

    // A seed is one line, so it writes a line end as a pilcrow.
    private static string[] Fields(string input, int count) => input.Replace('¶', '\n').Split('|', count);

    private static Resolution Assess(string ring, params DeclaredAttribute[] attributes) => Assess([Attribute("Ring", Text("name", ring)), .. attributes]);

    // A small budget keeps the runs short, and reaches the paths on which it runs out. Any code must read back from its own text.
    private static Resolution Assess(DeclaredAttribute[] attributes)
    {
        Resolution resolution = Assessment.Of(new(new([.. attributes.Select((attribute, i) => attribute with { Index = i })]), Budget: 1), default).Resolution;
        if (resolution.Code is { GeneratorMatrix: { Length: <= Limits.NotationLength } text } code)
            Check(ConvolutionalCode.Parse(text, code.Ring).GeneratorMatrix == text, $"{text} does not read back.");
        return resolution;
    }

    private static void Check(bool holds, string finding)
    {
        if (!holds)
            throw new InvalidOperationException(finding);
    }

    private static DeclaredAttribute Unit(string element, int rows) => Attribute("Unit", Text("element", element), Number("Rows", rows));

    private static DeclaredAttribute Attribute(string name, params DeclaredArgument[] arguments) => new(0, name, new(arguments));

    private static DeclaredArgument Text(string name, string? text) => new(name, text is "" ? null : text);

    private static DeclaredArgument Number(string name, int number) => new(name, Numbers: new([number]));
}
