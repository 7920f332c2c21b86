using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace ConvCodes.Cli.Input;

/// <summary>Catches <c>--octal 171 133</c>. Without quotes the second tap would be taken for a file, and the first for the whole code.</summary>
internal static partial class QuotingCheck
{
    private static readonly string[] OptionsOfManyWords =
        ["--octal", "--generator", "--parity-check", "--puncture", "--invert", "--feedback", "--constraint-length", "--punctured", "--positions"];

    public static void Run(ParseResult parsed)
    {
        IReadOnlyList<Token> tokens = parsed.Tokens;
        for (int i = 0; i + 2 < tokens.Count; i++)
        {
            (string option, string value) = (tokens[i].Value, tokens[i + 1].Value);
            if (tokens[i].Type != TokenType.Option || !OptionsOfManyWords.Contains(option) || value.Any(char.IsWhiteSpace))
                continue;

            // A file may well be named 1 or D. Only a lone tap is so unlikely that such a file does not excuse it.
            bool isLoneTap = option == "--octal" && !value.TrimEnd(',').Contains(',');
            string[] rest = [.. tokens.Skip(i + 2).TakeWhile(token => token.Type == TokenType.Argument).Select(token => token.Value)
                .TakeWhile(word => Notation().IsMatch(word) && (isLoneTap || !File.Exists(word)))];
            if (rest.Length > 0)
            {
                throw new InputException(
                    $"{option} takes one argument, so put it in quotes: {option} \"{value} {string.Join(' ', rest)}\". "
                        + $"If '{rest[0]}' is a file, write ./{rest[0]}.");
            }
        }
    }

    [GeneratedRegex(@"^(?:-?0[xXbBoO][0-9a-fA-F]+[,;]?|[-0-9D+^*()\[\],;]*[0-9D+][-0-9D+^*()\[\],;]*|[\w()*]+[+^][\w+^*()/\[\],;]+)$")]
    private static partial Regex Notation();
}
