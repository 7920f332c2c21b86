namespace ConvCodes.Benchmarks;

[Octal("171 133", 7), NonSystematic]
internal sealed partial class K7;

[Octal("7 5", 3), NonSystematic]
internal sealed partial class K3;

[Standard(StandardCode.Galileo)]
internal sealed partial class Galileo;

[Octal("23 33", 5), NonSystematic]
internal sealed partial class K5;

[Octal("753 561", 9), NonSystematic]
internal sealed partial class K9;

[Octal("46321 51271 70535 63667 73277 76513", 15), NonSystematic]
internal sealed partial class K15;

[Ring("F4+vF4"), Generator("1 0 w 1+vw^2")]
internal sealed partial class Beacon;

[Octal("23 35 0; 0 5 13", 5, 4), NonSystematic]
internal sealed partial class TwoInputs;

[Standard(StandardCode.Lte)]
internal sealed partial class Lte;

[Standard(StandardCode.DvbRate3Of4)]
internal sealed partial class Punctured;

[Standard(StandardCode.LteTurboConstituent)]
internal sealed partial class Recursive;

[PartialUnitMemory(4, 8)]
internal sealed partial class UnitMemory;

[Ring("F3"), Generator("1+D+2D^2 2+D+D^2"), NonSystematic]
internal sealed partial class OverF3;

[Ring("F4"), Generator("w+wD+w^2D^2 w^2+wD+w^2D^2"), NonSystematic]
internal sealed partial class OverF4;

[Ring("Z4"), Generator("1+D+3D^2 3+2D+D^2"), NonSystematic]
internal sealed partial class OverZ4;

[Ring("Z49"), Generator("2+3D+5D^2 1+5D+D^2"), NonSystematic]
internal sealed partial class OverZ49;

[Ring("GF(256)"), Generator("w+w^2D+w^9D^2 w^7+w^30D+w^5D^2"), NonSystematic]
internal sealed partial class OverGf256;

[Ring("GF(3^7)"), Generator("w+w^2D+w^9D^2 w^7+w^30D+w^5D^2"), NonSystematic]
internal sealed partial class OverGf2187;

[Ring("GF(256)")]
internal readonly partial struct Gf256;
