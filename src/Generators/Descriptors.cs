namespace ConvCodes.Generators;

/// <summary>The diagnostics. Each has a section in <c>docs/diagnostics.md</c>; an id is never reused.</summary>
internal static class Descriptors
{
    private static readonly Dictionary<Fault, DiagnosticDescriptor> ByFault = new Dictionary<Fault, string>
    {
        [Fault.Notation] = "The notation cannot be read",
        [Fault.Ring] = "There is no such ring",
        [Fault.NotPartial] = "The type must be partial",
        [Fault.Conflict] = "The attributes do not fit together",
        [Fault.DependentRows] = "The rows are dependent",
        [Fault.NoSuchCode] = "No such code exists",
        [Fault.Limit] = "The declaration is past a limit",
        [Fault.Argument] = "An argument is invalid",
        [Fault.NameCollision] = "A name collides with a generated member",
        [Fault.Catastrophic] = "The encoder is catastrophic",
        [Fault.NotSystematic] = "The encoder is not systematic",
        [Fault.NotMinimalBasic] = "The encoder is not minimal-basic",
        [Fault.Requirement] = "A requirement is not met",
        [Fault.Budget] = "The analysis budget ran out",
        [Fault.NotUnit] = "The element is no unit",
        [Fault.NoDecoder] = "The trellis is too large for a decoder",
        [Fault.LanguageVersion] = "The language version is too old",
        [Fault.UnusedMemory] = "The taps do not use the constraint length",
        [Fault.ParityCheckAsGenerator] = "The generator is named like a parity-check matrix",
    }.ToDictionary(entry => entry.Key, entry => Create(entry.Key, entry.Value));

    public static DiagnosticDescriptor Of(Fault fault) => ByFault[fault];

    public static Diagnostic Create(Problem problem, Location location) => Diagnostic.Create(Of(problem.Fault), location, problem.Message);

    private static DiagnosticDescriptor Create(Fault fault, string title)
    {
        DiagnosticSeverity severity = Problem.SeverityOf(fault) switch
        {
            Severity.Error => DiagnosticSeverity.Error,
            Severity.Warning => DiagnosticSeverity.Warning,
            _ => DiagnosticSeverity.Info,
        };

        // Silencing an error that blocks generation, or a broken promise, would only hide it. A catastrophic encoder may be shown on purpose.
        string[] tags = severity == DiagnosticSeverity.Error && fault != Fault.Catastrophic ? [WellKnownDiagnosticTags.NotConfigurable] : [];
        return new(Problem.IdOf(fault), title, "{0}", "ConvCodes", severity, isEnabledByDefault: true, customTags: tags);
    }
}
