using ConvCodes;

namespace Packets;

/// <summary>One parity packet after every three sources, which covers the last twelve.</summary>
[Ring("GF(256)"), Superregular(3, 4, 3)]
internal static partial class Repair;
