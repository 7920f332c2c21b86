using Microsoft.CodeAnalysis.Diagnostics;

namespace ConvCodes.Analyzers;

/// <summary>CONV012: an equivalent encoder has fewer states.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class WastedStatesAnalyzer() : EncoderAnalyzer(Fault.NotMinimalBasic);
