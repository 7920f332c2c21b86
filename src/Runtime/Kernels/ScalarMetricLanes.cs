namespace ConvCodes.Kernels;

/// <summary>One lane of 32 bits: the scalar path, and the path for codes whose metrics would not fit 16.</summary>
internal readonly struct ScalarMetricLanes : IMetricLanes<int>
{
    public static int Count => 1;

    public static int MaxValue => 1 << 29;

    public static int Broadcast(int value) => value;

    public static int Load(ref byte values) => (sbyte)values;

    public static int Add(int left, int right) => left + right;

    public static int Subtract(int left, int right) => left - right;

    // Which path wins is a coin toss, so these must not branch.
    public static int Min(int left, int right) => right + NegativePart(left - right);

    public static int NegativePart(int value) => value & (value >> 31);

    public static int ExclusiveOr(int left, int right) => left ^ right;

    public static int ShiftLeft(int value, int count) => value << count;

    public static int ShiftRight(int value, int count) => value >>> count;

    public static int MaskOr(int value, int mask, int other) => (value & mask) | other;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IfEqual(int left, int right, int same, int different) => different ^ ((same ^ different) & -(left == right ? 1 : 0));
}
