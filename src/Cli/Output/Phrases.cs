using System.Text.Json;

namespace ConvCodes.Cli.Output;

/// <summary>The library's messages name attributes, members and MSBuild properties. These put the tool's flags in their place.</summary>
internal static class Phrases
{
    private static readonly string[] AttributesWithFlags = ["Generator", "ParityCheck", "Octal", "Standard", "Ring", "Puncture", "Invert"];

    /// <summary>For a code whose user wrote attributes, and should read of them.</summary>
    public static Wording ForAttributes { get; } = new(new([(Wording.BudgetSetting, "--budget"), (Declaration.BudgetProperty, "--budget")]));

    /// <summary>For a code that flags named.</summary>
    public static Wording ForFlags { get; } = new(new(
    [
        .. ForAttributes.Terms,
        (" Add [NonSystematic] if that is meant.", ""),
        (" The encoder, IsCodeword and TryRecover are generated, and Codec.TryRecover and PacketDecoder fill in erasures.", ""),
        ("pass its Codec to a SequentialDecoder", "use --decoder sequential"),
        ("[Ring(\"F2[C2]\")]", "--ring \"F2[C2]\""),
        ("[Octal(\"171 133\", 7)]", "--octal \"171 133\" --constraint-length 7"),
        .. AttributesWithFlags.Select(name => ($"[{name}]", $"--{Word(name)}")),
        ("Taps = TapOrder.NewestLast", "--newest-last"),
        ("TapOrder.NewestLast", "--newest-last"),
        ("Feedback = ", "--feedback "),
        ("Modulus = ", "--modulus "),
        ("no Modulus", "no --modulus"),
        ("The Modulus", "--modulus"),
        .. Enum.GetNames<Termination>().Select(name => ($"Termination.{name}", $"--termination {Word(name)}")),
    ]));

    public static string Of(Exception error) => error switch
    {
        InputException => error.Message,
        OutOfMemoryException => "There is not enough memory for this. Use shorter frames, fewer --threads, or a smaller code.",

        // The name of a library parameter means nothing on a command line.
        ArgumentException { ParamName: { } name } => ForFlags.Apply(error.Message.Split($" (Parameter '{name}')")[0]),
        _ => ForFlags.Apply(error.Message),
    };

    /// <summary>A member's name as the command line spells it: <c>TailBiting</c> is <c>tail-biting</c>.</summary>
    public static string Word<T>(T member) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{member}");
}
