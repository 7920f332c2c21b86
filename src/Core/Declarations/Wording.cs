namespace ConvCodes.Declarations;

/// <summary>The words in which a declaration's author set things. Messages are written in those of a build; a command line has its own.</summary>
/// <param name="Terms">Each phrase of a build, such as <c>[Puncture]</c>, with what to say instead. They are replaced in this order.</param>
internal sealed record Wording(EquatableArray<(string Phrase, string Replacement)> Terms)
{
    /// <summary>How every message names the budget's setting.</summary>
    public const string BudgetSetting = "the MSBuild property " + Declaration.BudgetProperty;

    public string Apply(string message) => Terms.Aggregate(message, (text, term) => text.Replace(term.Phrase, term.Replacement));
}
