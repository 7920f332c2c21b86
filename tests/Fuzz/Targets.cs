using System.Security.Cryptography;
using System.Text;
using ConvCodes.Cli.Input;
using ConvCodes.Declarations;
using ConvCodes.Notation;

namespace ConvCodes.Fuzz;

/// <summary>Each target may refuse its input in the one documented way. Any other exception, or a slow run, is a finding.</summary>
internal static class Targets
{
    /// <summary>Reads <c>kind|ring|text|more</c> as a declaration. A code that it gives must read back from its own text.</summary>
    public static void Notation(string input)
    {
        // A seed is one line, so it writes a line end as a pilcrow.
        if (input.Replace('¶', '\n').Split('|', 4) is not [[char kind], string ring, string text, string more])
            return;
        DeclaredAttribute generator = Attribute("Generator", Text("matrix", text));
        DeclaredAttribute[] attributes = kind switch
        {
            'o' => [Attribute("Octal", Text("polynomials", text), Number("constraintLengths", 7), Text("Feedback", more))],
            'f' => [Attribute("Generator", Text("matrix", MatrixFile.WithoutComments(text)))],
            'h' => [Attribute("ParityCheck", Text("matrix", text)), .. more.Length == 0 ? [] : new[] { Attribute("ParityCheck", Text("matrix", more)) }],
            'p' => [generator, Attribute("Puncture", Text("pattern", more))],
            'u' => [Attribute("Unit", Text("element", text), Number("Rows", 1))],
            'c' => [Attribute("FromCyclic", Text("polynomial", text), Number("length", 7), Number("unitAt", 1), Text("Nilpotent", more))],
            'l' => [generator, Attribute("Lift", Number("pDimension", 2), Number("pDegree", 2))],
            _ => [generator],
        };
        if (Assess([Attribute("Ring", Text("name", ring)), .. attributes]).Resolution.Code is { } code
            && ConvolutionalCode.Parse(code.GeneratorMatrix, code.Ring).GeneratorMatrix != code.GeneratorMatrix)
        {
            throw new InvalidOperationException($"{code.GeneratorMatrix} does not read back.");
        }
    }

    /// <summary>Reads <c>name|modulus</c> as an element type, and as the ring of a unit.</summary>
    public static void Rings(string input)
    {
        string[] parts = input.Split('|', 2);
        DeclaredAttribute ring = Attribute("Ring", Text("name", parts[0]), Text("Modulus", parts.ElementAtOrDefault(1)));
        Assess([ring]);
        Assess([ring, Attribute("Unit", Text("element", "e1 + z"), Number("Rows", 1))]);
    }

    /// <summary>Reads a shard as it is, and with its checksum made right, since no mutation would get past the old one.</summary>
    public static void Shards(string input)
    {
        Shard(input);
        if (input.Split("\"result\":", 2) is [_, [.. string body, '}']])
        {
            string checksum = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(body)));
            Shard($$"""{"format":"convcodes-search-shard","version":1,"sha256":"{{checksum}}","result":{{body}}}""");
        }
    }

    private static void Shard(string text)
    {
        try
        {
            SearchResult shard = ShardFile.Read(text);
            _ = shard.Encoders.Take(100).Count();
            _ = CodeSearch.Merge([shard]).Encoders.Take(100).Count();
        }
        catch (Exception error) when (error is InputException || error.Message.StartsWith("Cannot merge", StringComparison.Ordinal))
        {
        }
    }

    // The least budget keeps the runs short, and reaches the paths on which it runs out.
    private static Assessment Assess(DeclaredAttribute[] attributes) =>
        Assessment.Of(new(new([.. attributes.Select((attribute, i) => attribute with { Index = i })]), Budget: 1), default);

    private static DeclaredAttribute Attribute(string name, params DeclaredArgument[] arguments) => new(0, name, new(arguments));

    private static DeclaredArgument Text(string name, string? text) => new(name, text is "" ? null : text);

    private static DeclaredArgument Number(string name, int number) => new(name, Numbers: new([number]));
}
