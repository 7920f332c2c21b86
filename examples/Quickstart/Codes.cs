using ConvCodes;

namespace Quickstart;

/// <summary>A block code over a ring, which becomes a binary unit-memory code.</summary>
[Ring("F4+vF4")]
[Generator("1 0 w 1+vw^2")]
public partial class Beacon;

/// <summary>The K = 7 code of Voyager, and of most standards since.</summary>
[Octal("171 133", 7)]
[NonSystematic]
public partial class Voyager;
