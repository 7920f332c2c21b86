namespace ConvCodes.Generators.Emit;

/// <summary>A generated member.</summary>
/// <param name="Name">Its name; empty for an operator or an explicit implementation, which cannot collide.</param>
/// <param name="Summary">Its documentation as XML, or null for an explicit implementation.</param>
/// <param name="Text">Its one declaration.</param>
/// <param name="Yields">Whether it is left out when the user has taken its name. Members that are added later must yield, or they would break programs.</param>
internal sealed record Member(string Name, string? Summary, string Text, bool Yields = false)
{
    /// <summary>A method's parameters, which tell it from its overloads.</summary>
    public string Parameters { get; init; } = "";

    public bool IsHiddenBy(Member other) => Name == other.Name && Parameters == other.Parameters;

    /// <summary>Writes it. Inside a type that is generated as a whole, it needs no mark of its own.</summary>
    public void Write(CodeWriter writer, bool isMarked = true)
    {
        if (Summary is null)
            writer.Gap();
        else
            writer.Summary(Summary);
        if (isMarked)
            writer.Generated();
        writer.Text(Text);
    }
}
