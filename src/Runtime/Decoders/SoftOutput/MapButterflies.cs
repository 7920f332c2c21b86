using static ConvCodes.Decoders.SoftOutput.Reals;

namespace ConvCodes.Decoders.SoftOutput;

/// <summary>The recursions for a code with one input, where the states 2j and 2j + 1 both lead to the states j and j + States/2.</summary>
internal static unsafe class MapButterflies<TRing, TVector>
    where TRing : ISemiring<TVector>
    where TVector : unmanaged
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Forward(BranchLabels labels, byte* alpha, byte* gamma, int steps)
    {
        int states = labels.Branches.States;
        nuint half = (nuint)states / 2 * RowBytes, labelBytes = (nuint)labels.Count * RowBytes;
        fixed (RowPair* entering = labels.Entering)
        {
            // Labels are linear, so in every butterfly they differ by those of the oldest and the newest bit.
            nuint oldest = entering[1].Right, newest = entering[states].Right, both = oldest ^ newest;
            for (; steps > 0; steps--, gamma += labelBytes)
            {
                byte* next = alpha + 2 * half;
                for (RowPair* pair = entering, end = pair + states; pair < end; pair += 2, alpha += 2 * RowBytes, next += RowBytes)
                {
                    nuint label = pair->Right;
                    TVector even = At(alpha, 0), odd = At(alpha, RowBytes);
                    At(next, 0) = TRing.Plus(TRing.Times(even, At(gamma, label)), TRing.Times(odd, At(gamma, label ^ oldest)));
                    At(next, half) = TRing.Plus(TRing.Times(even, At(gamma, label ^ newest)), TRing.Times(odd, At(gamma, label ^ both)));
                }
            }
        }
    }

    /// <summary>Writes the message's ratios on the way, and leaves the last beta in the first of two columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Backward(BranchLabels labels, in Block block, int lane, byte* after, byte* betas)
    {
        int states = labels.Branches.States;
        nint stateBytes = states * RowBytes, labelBytes = labels.Count * RowBytes, offset = lane * (sizeof(TVector) / TRing.Count);
        fixed (RowPair* leaving = labels.Leaving)
        {
            for (int step = block.Steps - 1; step >= 0; step--)
            {
                byte* alpha = block.Alphas + step * stateBytes + offset, gamma = block.Gammas + step * labelBytes + offset;
                byte* before = betas + (step & 1) * stateBytes;
                TVector ofZero = TRing.Zero, ofOne = TRing.Zero;
                RowPair* pair = leaving;
                for (nuint row = 0; row < (nuint)stateBytes; row += RowBytes, pair += 2)
                {
                    TVector byZero = TRing.Times(At(after, pair[0].Left), At(gamma, pair[0].Right));
                    TVector byOne = TRing.Times(At(after, pair[1].Left), At(gamma, pair[1].Right));
                    TVector here = At(alpha, row);
                    At(before, row) = TRing.Plus(byZero, byOne);
                    ofZero = TRing.Plus(ofZero, TRing.Times(here, byZero));
                    ofOne = TRing.Plus(ofOne, TRing.Times(here, byOne));
                }
                TRing.StoreRatios(ofZero, ofOne, block.Posterior + step * RowFloats + lane);
                after = before;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref TVector At(byte* column, nuint offset) => ref *(TVector*)(column + offset);
}
