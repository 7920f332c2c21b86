using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ConvCodes.Kernels;

/// <summary>Two neighbouring vectors of a packet, which share the loading of a factor's tables.</summary>
internal readonly unsafe struct VectorPair<TVector>(TVector lower, TVector upper) where TVector : unmanaged
{
    public readonly TVector Lower = lower, Upper = upper;

    [MethodImpl(AggressiveInlining)]
    public static VectorPair<TVector> Load(byte* source) => new(Unsafe.ReadUnaligned<TVector>(source), Unsafe.ReadUnaligned<TVector>(source + sizeof(TVector)));

    [MethodImpl(AggressiveInlining)]
    public void Store(byte* destination)
    {
        Unsafe.WriteUnaligned(destination, Lower);
        Unsafe.WriteUnaligned(destination + sizeof(TVector), Upper);
    }

    [MethodImpl(AggressiveInlining)]
    public VectorPair<TVector> Plus<TLanes>(VectorPair<TVector> other) where TLanes : struct, IByteLanes<TVector> =>
        new(TLanes.ExclusiveOr(Lower, other.Lower), TLanes.ExclusiveOr(Upper, other.Upper));

    /// <summary>Looks up nibbles in sixteen bytes, which are broadcast by the load itself.</summary>
    [MethodImpl(AggressiveInlining)]
    public VectorPair<TVector> Lookup<TLanes>(byte* bytes) where TLanes : struct, IByteLanes<TVector>
    {
        TVector table = typeof(TVector) == typeof(Vector512<byte>) ? (TVector)(object)Avx512F.BroadcastVector128ToVector512((uint*)bytes).AsByte()
            : typeof(TVector) == typeof(Vector256<byte>) ? (TVector)(object)Avx2.BroadcastVector128ToVector256(bytes)
            : Unsafe.ReadUnaligned<TVector>(bytes);
        return new(TLanes.Lookup(Lower, table), TLanes.Lookup(Upper, table));
    }

    /// <summary>The product by GFNI. The lanes' own method would broadcast the matrix twice, and through a general register.</summary>
    [MethodImpl(AggressiveInlining)]
    public VectorPair<TVector> Affine(PacketFactor* factor)
    {
#if NET10_0_OR_GREATER
        if (typeof(TVector) == typeof(Vector512<byte>))
        {
            Vector512<byte> wide = Vector512.Create(factor->Matrix).AsByte();
            return new(
                (TVector)(object)Gfni.V512.GaloisFieldAffineTransform((Vector512<byte>)(object)Lower, wide, 0),
                (TVector)(object)Gfni.V512.GaloisFieldAffineTransform((Vector512<byte>)(object)Upper, wide, 0));
        }
        Vector256<byte> matrix = Vector256.Create(factor->Matrix).AsByte();
        return new(
            (TVector)(object)Gfni.V256.GaloisFieldAffineTransform((Vector256<byte>)(object)Lower, matrix, 0),
            (TVector)(object)Gfni.V256.GaloisFieldAffineTransform((Vector256<byte>)(object)Upper, matrix, 0));
#else
        throw new NotSupportedException();
#endif
    }
}
