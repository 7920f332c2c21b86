namespace ConvCodes.Generators.Emit;

/// <summary>A generated member.</summary>
/// <param name="Name">Its name; empty for an operator or an explicit implementation, which cannot collide.</param>
/// <param name="Summary">Its documentation as XML, or null for an explicit implementation.</param>
/// <param name="Text">Its declaration.</param>
/// <param name="Yields">Whether it is left out when the user has taken its name. Members that are added later must yield, or they would break programs.</param>
internal sealed record Member(string Name, string? Summary, string Text, bool Yields = false)
{
    public void Write(CodeWriter writer) => (Summary is null ? writer.Gap() : writer.Summary(Summary)).Text(Text);
}
