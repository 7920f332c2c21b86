using System.Text.RegularExpressions;

namespace ConvCodes.Notation;

/// <summary>The letters of the delay and of a group's generators in one text. One that is not ours is read where it can mean one thing only.</summary>
/// <param name="text">The tokens.</param>
/// <param name="group">The group; the trivial one for a plain ring.</param>
/// <param name="variables">The letters that always name the indeterminate.</param>
internal sealed class Letters(TokenText text, FiniteGroup group, string variables)
{
    /// <summary>The delay's own letters, beside which the others of papers are tried.</summary>
    public const string Delays = "Dz";

    private const string OtherDelays = "xXs";
    private const string OtherGenerators = "gh";

    private static readonly Regex Words = new(@"\G[A-Za-z][a-y]+", RegexOptions.CultureInvariant);

    private readonly HashSet<char> _used = [.. text.Tokens.Where(token => token.Kind == TokenKind.Letter).Select(token => token.Symbol)];

    /// <summary>Whether the text has any of these letters.</summary>
    public bool Uses(string letters) => letters.Any(_used.Contains);

    /// <summary>Whether the heading says that this letter is the delay, as <c>G(t) =</c> does.</summary>
    public bool IsDeclared(char letter) => letter == text.Heading.Variable && letter is not ('w' or 'v' or 'e') && !group.Generators.ContainsKey(letter);

    public bool IsVariable(int index)
    {
        char letter = text[index].Symbol;
        if (variables.Contains(letter))
            return true;
        if (variables != Delays || !(OtherDelays.Contains(letter) || IsDeclared(letter)))
            return false;
        foreach (char other in (Delays + OtherDelays + text.Heading.Variable).Where(other => other != letter && _used.Contains(other)))
        {
            if (other != text.Heading.Variable || IsDeclared(other))
                throw text.Error($"{text.Quote(index)} and '{other}' cannot both be the delay. Write D for it, and w for a field's generator.", index);
        }
        if (!IsDeclared(letter) && !Uses("e") && Unused() is [char generator, ..])
            throw text.Ambiguity(new(index, index + 1), "the delay (write z)", $"an element of {group.Name} (its generator is {generator})");
        return true;
    }

    /// <summary>The element of the group that a letter names. Hurley's g or h stands for the one generator that the text does not name.</summary>
    public int? Generator(int index)
    {
        char letter = text[index].Symbol;
        if (group.Generators.TryGetValue(letter, out int element))
            return element;
        if (group.Generators.Count == 0 || !OtherGenerators.Contains(letter))
            return null;
        if (Unused() is [char only] && OtherGenerators.Count(other => _used.Contains(other) && !group.Generators.ContainsKey(other)) == 1)
            return group.Generators[only];
        throw text.Error($"{text.Quote(index)} is not a letter of {group.Name}, and the text does not show which generator it is. "
            + $"Write {string.Join(", ", group.Generators.Keys)} for the generators, in the order of the factors.", index);
    }

    /// <summary>The error for a letter without a meaning.</summary>
    /// <param name="index">Its token.</param>
    /// <param name="ring">The ring's name.</param>
    /// <param name="scalars">The ring's own letters.</param>
    /// <param name="hint">What the letter means elsewhere; may be empty.</param>
    public NotationException Unknown(int index, string ring, string scalars, string hint)
    {
        if (text[index].Symbol == Token.SageRoot && variables.Contains('z'))
            return text.Ambiguity(new(index, index + 1), Invariant($"'z^{text[index].Value}'"), Invariant($"'{text[index].Value}*z'{hint}"));
        string letters = string.Join(", ", variables.Concat(scalars).Concat(group.Generators.Keys));
        if (text.IsMatrix && Words.Match(text.Text, text[index].Start) is { Success: true } word)
            hint = $" {Quoting.Quote(word.Value)} looks like a word: give the matrix alone, and in a file put # before a heading.";
        else if (hint.Length == 0 && text.IsMatrix && text[index].Symbol is >= 'A' and <= 'Z')
            hint = " If it names a matrix, write that out in its place.";
        return text.Error(
            $"{text.Quote(index)} has no meaning over {ring}, "
            + $"where {(letters.Length == 0 ? "only numbers can stand here" : "the letters are " + letters)}.{hint}", index);
    }

    public NotationException NoSuchIdempotent(int index, string ring, int count) =>
        text.Error(Invariant($"The primitive central idempotents of {ring} are e1 to e{count}; there is no {text.Quote(index)}."), index);

    private char[] Unused() => [.. group.Generators.Keys.Where(letter => !_used.Contains(letter))];
}
