using Microsoft.CodeAnalysis.Diagnostics;

namespace ConvCodes.Analyzers;

/// <summary>CONV010: an endless input can give a finite output.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CatastrophicAnalyzer() : EncoderAnalyzer(Fault.Catastrophic);
