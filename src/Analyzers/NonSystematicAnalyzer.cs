using Microsoft.CodeAnalysis.Diagnostics;

namespace ConvCodes.Analyzers;

/// <summary>CONV011: the message does not appear among the outputs, and nobody said that this is meant.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class NonSystematicAnalyzer() : EncoderAnalyzer(Fault.NotSystematic);
