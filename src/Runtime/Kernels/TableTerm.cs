namespace ConvCodes.Kernels;

/// <summary>A term of a plan with its constants worked out, for the paths that are driven by tables.</summary>
internal readonly struct TableTerm
{
    private readonly ulong _matrix, _low0, _low1, _high0, _high1;
    private readonly bool _isIdentity;

    public TableTerm(ByteTerm term, int modulus, int plane = 0, bool isIdentity = false)
    {
        (Offset, Plane, _matrix, _isIdentity) = (term.Offset, plane, term.AffineMatrix, isIdentity);
        (_low0, _low1) = term.NibbleTable(false, modulus);
        (_high0, _high1) = term.NibbleTable(true, modulus);
    }

    public int Offset { get; }

    /// <summary>The place of <see cref="Offset"/> among the plan's offsets.</summary>
    public int Plane { get; }

    public static TableTerm[][] Of(ByteMap map) => Array.ConvertAll(map.Outputs, terms =>
        Array.ConvertAll(terms, term => new TableTerm(term, map.Modulus, Array.BinarySearch(map.Offsets, term.Offset), map.IsIdentity(term))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector AddTo<TLanes, TVector>(TVector sum, TVector value, int modulus)
        where TLanes : struct, IByteLanes<TVector>
        where TVector : unmanaged
    {
        if (modulus == 0 && _isIdentity)
            return TLanes.ExclusiveOr(sum, value);
        if (modulus == 0 && TLanes.HasAffine)
            return TLanes.ExclusiveOr(sum, TLanes.Affine(value, _matrix));
        TVector low = TLanes.Lookup(TLanes.Low(value), _low0, _low1), high = TLanes.Lookup(TLanes.High(value), _high0, _high1);
        return modulus == 0 ? TLanes.ExclusiveOr(sum, TLanes.ExclusiveOr(low, high)) : TLanes.AddModulo(sum, TLanes.AddModulo(low, high, modulus), modulus);
    }

    /// <summary>The same for one byte. A modular sum is left unreduced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddTo(int sum, int value, int modulus)
    {
        int low = (byte)(((value & 8) == 0 ? _low0 : _low1) >> (8 * value)), high = (byte)(((value & 128) == 0 ? _high0 : _high1) >> (8 * (value >> 4)));
        return modulus == 0 ? sum ^ low ^ high : sum + low + high;
    }
}
