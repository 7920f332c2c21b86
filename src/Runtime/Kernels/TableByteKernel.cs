using System.ComponentModel;
using System.Numerics;
using System.Runtime.Intrinsics;

namespace ConvCodes.Kernels;

/// <summary>For generated code only. The kernel that reads its plan from tables: for codes chosen at run time, and those too large to unroll.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly unsafe struct TableByteKernel : IByteKernel
{
    /// <summary>The planes live on the stack, so a plan with more of them takes the scalar path.</summary>
    internal const int MostInputPlanes = 512;

    private readonly int[] _offsets;
    private readonly TableTerm[][] _outputs;
    private readonly byte[] _constants;
    private readonly int _stride, _modulus;

    internal TableByteKernel(ByteMap map) =>
        (_offsets, _outputs, _constants, _stride, _modulus) = (map.Offsets, TableTerm.Of(map), map.Constants, map.InputBytes, map.Modulus);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Encode<TLanes, TVector>(ref byte source, ref byte coded, ref byte shuffles)
        where TLanes : struct, IByteLanes<TVector>
        where TVector : unmanaged
    {
        // With one byte in a group the planes are the source itself, and a few outputs stay in registers.
        if (_stride != 1 || _outputs.Length is < 2 or > 4)
        {
            EncodeStaged<TLanes, TVector>(ref source, ref coded, ref shuffles);
            return;
        }
        TVector y0 = Sum<TLanes, TVector>(0, ref source, staged: false), y1 = Sum<TLanes, TVector>(1, ref source, staged: false);
        if (_outputs.Length == 2)
            Planes.Store<TLanes, TVector>(ref coded, y0, y1);
        else
            FinishInPlace<TLanes, TVector>(ref source, ref coded, ref shuffles, y0, y1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FinishInPlace<TLanes, TVector>(ref byte source, ref byte coded, ref byte shuffles, in TVector y0, in TVector y1)
        where TLanes : struct, IByteLanes<TVector>
        where TVector : unmanaged
    {
        TVector y2 = Sum<TLanes, TVector>(2, ref source, staged: false);
        TVector y3 = _outputs.Length == 4 ? Sum<TLanes, TVector>(3, ref source, staged: false) : default;
        Planes.Store<TLanes, TVector>(ref coded, _outputs.Length, ref shuffles, y0, y1, y2, y3);
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void EncodeStaged<TLanes, TVector>(ref byte source, ref byte coded, ref byte shuffles)
        where TLanes : struct, IByteLanes<TVector>
        where TVector : unmanaged
    {
        int outputs = _outputs.Length, slice = Math.Min(outputs, Shuffles.MostPlanes), padded = (int)BitOperations.RoundUpToPowerOf2((uint)slice);

        // Aligned, because a vector that straddles two cache lines cannot be forwarded from its store to its load.
        TVector* room = stackalloc TVector[_offsets.Length + 3 * padded + 1];
        TVector* planes = (TVector*)(((nint)room + sizeof(TVector) - 1) & -sizeof(TVector)), sums = planes + _offsets.Length, block = sums + 2 * padded;
        for (int i = 0; i < _offsets.Length; i++)
            planes[i] = _stride <= Shuffles.MostPlanes
                ? TLanes.Gather(ref source, _offsets[i], _stride, ref shuffles)
                : GatherBytes<TVector>(ref Unsafe.Add(ref source, _offsets[i]));
        for (int next = 0; next < outputs; next += slice)
        {
            int first = Math.Min(next, outputs - slice);
            for (int j = 0; j < slice; j++)
                sums[j] = Sum<TLanes, TVector>(first + j, ref *(byte*)planes, staged: true);
            if (outputs == 1)
                TLanes.Store(sums[0], ref coded, 0, 1, 1);
            else if (outputs == 2)
                Planes.Store<TLanes, TVector>(ref coded, sums[0], sums[1]);
            else if (outputs <= 4)
                Planes.Store<TLanes, TVector>(ref coded, outputs, ref shuffles, sums[0], sums[1], sums[2], sums[3]);
            else
                Planes.Store<TLanes, TVector>(ref outputs > slice ? ref *(byte*)block : ref coded, slice, ref shuffles, new(sums, 2 * padded));
            for (int group = 0; group < TLanes.Count && outputs > slice; group++)
                Vector128.Load((byte*)block + group * slice).StoreUnsafe(ref coded, (uint)(group * outputs + first));
        }
    }

    /// <summary>Sums an output's terms from the gathered planes, or from the source itself. Inlining folds the choice away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TVector Sum<TLanes, TVector>(int output, ref byte inputs, bool staged)
        where TLanes : struct, IByteLanes<TVector>
        where TVector : unmanaged
    {
        TVector sum = TLanes.Broadcast(_constants[output]);
        foreach (ref readonly TableTerm term in _outputs[output].AsSpan())
        {
            ref byte input = ref Unsafe.Add(ref inputs, staged ? (nint)term.Plane * sizeof(TVector) : term.Offset);
            sum = term.AddTo<TLanes, TVector>(sum, Unsafe.ReadUnaligned<TVector>(ref input), _modulus);
        }
        return sum;
    }

    private TVector GatherBytes<TVector>(ref byte first) where TVector : unmanaged
    {
        TVector plane = default;
        Span<byte> lanes = MemoryMarshal.AsBytes(new Span<TVector>(ref plane));
        for (int lane = 0; lane < lanes.Length; lane++)
            lanes[lane] = Unsafe.Add(ref first, lane * _stride);
        return plane;
    }
}
