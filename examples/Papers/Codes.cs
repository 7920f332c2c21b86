using ConvCodes;

namespace Papers;

// Lampos and Sison: a block code over F_q+vF_q gives a binary unit-memory code.
[Ring("F2+vF2"), Generator("1 v 1+v")]
internal static partial class Direct;

[Ring("F4+vF4"), Generator("1 0 w 1+vw^2")]
internal static partial class Image;

// Smarandache: degree k − 1 and free distance n.
[PartialUnitMemory(inputs: 4, outputs: 8)]
internal static partial class BinaryUnitMemory;

[Ring("F3"), PartialUnitMemory(inputs: 3, outputs: 9)]
internal static partial class TernaryUnitMemory;

// Palines and Sison: the compiler searches.
[Optimal(inputs: 1, outputs: 2, memory: 5)]
internal static partial class BestHalf;

[Optimal(inputs: 2, outputs: 4, memory: 1)]
internal static partial class BestTwoOfFour;

// Hurley: rows of a unit of a group ring.
[Ring("F2[C2]"), Unit("1+a + z + (1+a)z^2", Rows = 1)]
internal static partial class Nilpotent;

[Ring("F2[C2]"), FromCyclic("1+x+x^3", length: 7, unitAt: 1)]
internal static partial class HammingMimic;

[Ring("F5[C4]"), Unit("e1 + e2 z + e3 z^2 + e4 z^3", Rows = 1)]
internal static partial class Fourier;

[Ring("C[C4]"), Unit("e1 + e2 z + e3 z^2 + e4 z^3", Rows = 1)]
internal static partial class ComplexFourier;

// Napp, Pinto and Toste: MDS codes over Z_{p^r}.
[Ring("Z9"), Generator("1+D 1+2D"), Lift(pDimension: 2, pDegree: 2)]
internal static partial class Lifted;

[Ring("Z25"), Mds(inputs: 3, outputs: 3, degree: 3)]
internal static partial class RingMds;
