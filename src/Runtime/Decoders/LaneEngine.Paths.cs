using ConvCodes.Encoders;

namespace ConvCodes.Decoders;

// Traceback. For each slot and lane the path holds the state after a pass, or the branch of a single step.
internal sealed unsafe partial class LaneEngine<TKernel, TLanes, TVector>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Trace(Span<int> states, int first, int end)
    {
        (int slot, int firstSlot, int newShift, int groupMask) = (Slot(end) - 1, Slot(first), Trellis.Code.Memory - Trellis.PassSteps, _states / 8 - 1);
        int* path = _path.Pointer<int>() + (nint)slot * TLanes.Count;
        for (; slot >= Math.Max(firstSlot, _passes); slot--, path -= TLanes.Count)
        {
            TVector* survivors = _survivors.Pointer<TVector>() + SurvivorsBefore(slot);
            (int[] previous, int fan) = (Trellis.Branches.Previous, Trellis.Fan);
            for (int lane = 0; lane < states.Length; lane++)
                states[lane] = previous[path[lane] = states[lane] * fan + Get(survivors + states[lane], lane)];
        }

        // The lanes are traced side by side, so that no look-up waits for the one before it.
        for (; slot >= firstSlot; slot--, path -= TLanes.Count)
        {
            TVector* survivors = _survivors.Pointer<TVector>() + (nint)slot * (_states / 4);
            for (int lane = 0; lane < states.Length; lane++)
                states[lane] = BeforePass(survivors, lane, path[lane] = states[lane], newShift, groupMask);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int? Retrace(int lane, int state, int first, int end)
    {
        for (int slot = Slot(end) - 1, firstSlot = Slot(first); slot >= firstSlot; slot--)
        {
            TVector* survivors = _survivors.Pointer<TVector>() + SurvivorsBefore(slot);
            ref int recorded = ref _path.Pointer<int>()[(nint)slot * TLanes.Count + lane];
            int entry = slot < _passes ? state : state * Trellis.Fan + Get(survivors + state, lane);
            if (entry == recorded)
                return null;
            recorded = entry;
            state = slot < _passes ? BeforePass(survivors, lane, state, Trellis.Code.Memory - Trellis.PassSteps, _states / 8 - 1) : Trellis.Branches.Previous[entry];
        }
        return state;
    }

    public override int StateAt(int lane, int step) => _path.Pointer<int>()[(nint)(Slot(step) - 1) * TLanes.Count + lane] / (Slot(step) <= _passes ? 1 : Trellis.Fan);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Emit(int lane, int first, int end, Span<byte> symbols)
    {
        (int slot, int endSlot, int newShift) = (Slot(first), Slot(end), Trellis.Code.Memory - Trellis.PassSteps);
        int* path = _path.Pointer<int>() + (nint)slot * TLanes.Count + lane;
        int passes = Math.Max(0, Math.Min(endSlot, _passes) - slot), index = passes * Trellis.PassSteps;
        ref byte next = ref symbols[..(index + 1)][0];
        for (int i = 0; i < passes; i++, path += TLanes.Count, next = ref Unsafe.Add(ref next, Trellis.PassSteps))
            Unsafe.WriteUnaligned(ref next, ((*path >> newShift) * 0x4081) & 0x010101);
        if (slot + passes == endSlot)
            return;
        (var format, int inputs, int radix, int[] digits) = (SymbolFormat.Of(Trellis.Code.Ring), Trellis.Code.Inputs, Trellis.Code.InputAlphabetSize, Trellis.Branches.Inputs);
        for (slot += passes; slot < endSlot; slot++, path += TLanes.Count)
        {
            int rest = digits[*path];
            for (int row = 1; row < inputs; row++, rest = radix == 2 ? rest >> 1 : rest / radix)
                format.Set(symbols, index++, radix == 2 ? rest & 1 : rest % radix);
            format.Set(symbols, index++, rest);
        }
    }

    // A state's top three bits are the pass's inputs; the rest name the group that it came from.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BeforePass(TVector* survivors, int lane, int state, int newShift, int groupMask)
    {
        (int group, int inputs) = (state & groupMask, state >> newShift);
        return 8 * group + ((Get(survivors + (uint)(2 * group + (inputs >> 2)), (nint)(uint)lane) >> (4 * (inputs & 3))) & 7);
    }
}
