using System.ComponentModel;
using System.Runtime.Intrinsics;

namespace ConvCodes.Kernels;

/// <summary>For generated code only. An encoder's step over one vector of groups, written once for every instruction set.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IByteKernel
{
    /// <summary>Encodes <c>TLanes.Count</c> groups. The driver has checked that all it reads and writes is in range.</summary>
    void Encode<TLanes, TVector>(ref byte source, ref byte coded, ref byte shuffles)
        where TLanes : struct, IByteLanes<TVector>
        where TVector : unmanaged;
}

/// <summary>For generated code only. The operations of one instruction set on a plane: the same byte of consecutive groups.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IByteLanes<TVector> where TVector : unmanaged
{
    /// <summary>The number of bytes in a vector.</summary>
    static abstract int Count { get; }

    /// <summary>Whether <see cref="Affine"/> may be used.</summary>
    static abstract bool HasAffine { get; }

    /// <summary>The plane at an offset, of groups that are <paramref name="stride"/> bytes long.</summary>
    static abstract TVector Gather(ref byte source, int offset, int stride, ref byte shuffles);

    /// <summary>The same value in every lane.</summary>
    static abstract TVector Broadcast(byte value);

    /// <summary>The sum in characteristic 2.</summary>
    static abstract TVector ExclusiveOr(TVector left, TVector right);

    /// <summary>The sum of two residues, for a modulus up to 256.</summary>
    static abstract TVector AddModulo(TVector left, TVector right, int modulus);

    /// <summary>Sixteen constant bytes in every block of sixteen lanes.</summary>
    static abstract TVector Table(ulong first, ulong second);

    /// <summary>The same from memory.</summary>
    static abstract TVector Table(Vector128<byte> bytes);

    /// <summary>Multiplies each byte by an 8 × 8 bit matrix.</summary>
    static abstract TVector Affine(TVector value, ulong matrix);

    /// <summary>Looks up nibbles in a <see cref="Table(ulong, ulong)"/>.</summary>
    static abstract TVector Lookup(TVector nibbles, TVector table);

    /// <summary>The low nibbles.</summary>
    static abstract TVector Low(TVector value);

    /// <summary>The high nibbles.</summary>
    static abstract TVector High(TVector value);

    /// <summary>Interleaves the first halves of each block that shuffles as one.</summary>
    static abstract TVector ZipLow(TVector even, TVector odd);

    /// <summary>Interleaves the second halves.</summary>
    static abstract TVector ZipHigh(TVector even, TVector odd);

    /// <summary>Picks bytes from two vectors. Only for 64 lanes, where it is one instruction.</summary>
    static abstract TVector Permute(TVector first, TVector second, ref byte indices);

    /// <summary>Closes the gaps that planes of padding leave in interleaved groups.</summary>
    static abstract TVector Compact(TVector value, ref byte shuffles);

    /// <summary>Stores the first block of one of <paramref name="pieces"/> interleaved vectors, for groups of <paramref name="stride"/> bytes.</summary>
    static abstract void Store(TVector value, ref byte coded, int piece, int pieces, int stride);

    /// <summary>Stores its second block, where a vector has two. Stores overlap, so all first blocks must come before.</summary>
    static abstract void StoreUpper(TVector value, ref byte coded, int piece, int pieces, int stride);
}
