namespace ConvCodes.Decoders.SoftOutput;

/// <summary>
/// Floats or doubles in the lanes of one vector. Each operation is exact or rounds as IEEE 754 says, and none is fused, so every width
/// gives the same bits.
/// </summary>
internal unsafe interface IRealLanes<TVector> where TVector : unmanaged
{
    static abstract int Count { get; }

    static abstract TVector Broadcast(double value);

    /// <summary>Reads a float for each lane, with zero in place of NaN.</summary>
    static abstract TVector Load(float* values);

    static abstract void Store(TVector value, float* values);

    static abstract TVector Add(TVector left, TVector right);

    static abstract TVector Subtract(TVector left, TVector right);

    static abstract TVector Multiply(TVector left, TVector right);

    static abstract TVector Divide(TVector left, TVector right);

    /// <summary>As x86 has it: of two zeros it may give either, so no result may depend on a zero's sign.</summary>
    static abstract TVector Min(TVector left, TVector right);

    /// <inheritdoc cref="Min"/>
    static abstract TVector Max(TVector left, TVector right);

    /// <summary>The lesser of two numbers that are not negative. Their bit patterns are in the same order, and integers compare on more ports.</summary>
    static abstract TVector MinOfSizes(TVector left, TVector right);

    static abstract TVector Abs(TVector value);

    static abstract TVector IfZero(TVector value, TVector zero, TVector other);

    static abstract bool AnyPositive(TVector value);

    /// <summary>Adds the bit patterns as integers.</summary>
    static abstract TVector AddBits(TVector left, TVector right);

    /// <summary>Subtracts the bit patterns as integers.</summary>
    static abstract TVector SubtractBits(TVector left, TVector right);

    /// <summary>Shifts the lowest bits into the place of the exponent.</summary>
    static abstract TVector ToExponent(TVector value);

    /// <summary>Shifts the sign and the exponent into the lowest bits, with the sign repeated above them.</summary>
    static abstract TVector FromExponent(TVector value);
}
