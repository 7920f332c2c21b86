using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;
using ConvCodes.Notation;

namespace ConvCodes.Cli.Commands;

/// <summary>Gives every option that takes a number one way to read it, as 1000000, 1_000_000, 1e6 or 0xF4240, and one way to refuse it.</summary>
internal static class NumberOptions
{
    public static void Apply(Command command)
    {
        foreach (Option option in command.Options)
        {
            ApplyTo<int>(option, Whole<int>);
            ApplyTo<long>(option, Whole<long>);
            ApplyTo<ulong>(option, Whole<ulong>);
            ApplyTo<float>(option, Real<float>);
            ApplyTo<double>(option, Real<double>);
        }
        foreach (Command inner in command.Subcommands)
            Apply(inner);
    }

    /// <summary>Null if the text is no whole number.</summary>
    public static decimal? WholeNumber(string text)
    {
        text = text.Trim().Replace("_", "");
        if (text is ['0', 'x' or 'X', _, ..])
            return ulong.TryParse(text.AsSpan(2), NumberStyles.AllowHexSpecifier, null, out ulong bits) ? bits : null;
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) && decimal.IsInteger(value) ? value : null;
    }

    private static void ApplyTo<T>(Option option, Func<ArgumentResult, string, T> read) where T : struct
    {
        if (option is Option<T> plain)
            plain.CustomParser ??= result => read(result, option.Name);
        else if (option is Option<T?> optional)
            optional.CustomParser ??= result => read(result, option.Name);
    }

    private static T Whole<T>(ArgumentResult result, string name) where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
    {
        decimal? number = WholeNumber(result.Tokens[0].Value);
        if (number >= decimal.CreateChecked(T.MinValue) && number <= decimal.CreateChecked(T.MaxValue))
            return T.CreateChecked(number.Value);
        string range = number is null ? "" : number < 0 ? $" of at least {T.MinValue}" : $" of at most {T.MaxValue}";
        result.AddError($"{name} takes a whole number{range}, not {Quoting.Quote(result.Tokens[0].Value)}.");
        return default;
    }

    private static T Real<T>(ArgumentResult result, string name) where T : struct, IFloatingPoint<T>
    {
        if (!T.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out T value) || !T.IsFinite(value))
            result.AddError($"{name} takes a number such as 2.5, not {Quoting.Quote(result.Tokens[0].Value)}.");
        return value;
    }
}
