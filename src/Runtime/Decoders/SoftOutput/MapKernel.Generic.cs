using static ConvCodes.Decoders.SoftOutput.Reals;

namespace ConvCodes.Decoders.SoftOutput;

/// <summary>The kernel for one semiring and one width. A vector narrower than a row takes its lanes through a block one part at a time.</summary>
internal sealed unsafe class MapKernel<TRing, TVector> : MapKernel
    where TRing : ISemiring<TVector>
    where TVector : unmanaged
{
    private readonly AlignedBuffer _scratch = new();
    private readonly int _states, _inputs, _outputs;
    private readonly nint _stateBytes, _labelBytes;
    private readonly byte* _betas, _joint, _sums;

    public MapKernel(BranchLabels labels) : base(labels, RowBytes / sizeof(TVector) * TRing.Count)
    {
        _states = labels.Branches.States;
        _inputs = labels.Branches.Plan.Inputs;
        _outputs = labels.Branches.Plan.Outputs;
        _stateBytes = _states * RowBytes;
        _labelBytes = labels.Count * RowBytes;
        _scratch.Reserve<byte>(2 * _stateBytes + _labelBytes + Layout.BlockSteps * RowBytes);
        _betas = _scratch.Pointer<byte>();
        _joint = _betas + 2 * _stateBytes;
        _sums = _joint + _labelBytes;
    }

    private bool HasButterflies => _inputs == 1 && _states > 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Weigh(in Block block)
    {
        for (int lane = 0; lane < block.Lanes; lane += TRing.Count)
        {
            int known = 1;
            foreach (LabelBit bit in Labels.Bits)
            {
                SumRatios(block, bit, lane);
                if (bit.Mask == known)
                {
                    AddBit(block.Gammas + Offset(lane), block.Steps, known);
                    known *= 2;
                }
                else
                {
                    MultiplyBit(block.Gammas + Offset(lane), block.Steps, bit.Mask);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(in Block block)
    {
        for (int lane = 0; lane < block.Lanes; lane += TRing.Count)
        {
            byte* alpha = block.Alphas + Offset(lane), gamma = block.Gammas + Offset(lane);
            if (HasButterflies)
            {
                MapButterflies<TRing, TVector>.Forward(Labels, alpha, gamma, block.Steps);
                continue;
            }
            for (int step = 0; step < block.Steps; step++, alpha += _stateBytes, gamma += _labelBytes)
                Contract(Labels.Entering, alpha, gamma, alpha + _stateBytes, _states);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override byte* Backward(in Block block, byte* beta)
    {
        for (int lane = 0; lane < block.Lanes; lane += TRing.Count)
        {
            byte* after = beta + Offset(lane), betas = _betas + Offset(lane);
            if (HasButterflies && block.CodedPosterior is null)
            {
                MapButterflies<TRing, TVector>.Backward(Labels, block, lane, after, betas);
                continue;
            }
            for (int step = block.Steps - 1; step >= 0; step--)
            {
                byte* gamma = block.Gammas + step * _labelBytes + Offset(lane), before = betas + (step & 1) * _stateBytes;
                Contract(Labels.Labelled, block.Alphas + step * _stateBytes + Offset(lane), after, _joint, Labels.Count);
                for (int row = 0; row < _inputs; row++)
                    StoreBit(gamma, Labels.MessageMasks[row], false, block.Posterior + (step * _inputs + row) * RowFloats + lane);
                for (int output = 0; output < _outputs && block.CodedPosterior is not null; output++)
                    StoreBit(gamma, Labels.OutputMasks[output], Labels.IsInverted[output], block.CodedPosterior + (step * _outputs + output) * RowFloats + lane);
                Contract(Labels.Leaving, after, gamma, before, _states);
                after = before;
            }
        }
        return _betas;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Rescale(byte* source, byte* destination, byte* likeliest, int lanes, bool compare)
    {
        bool agrees = compare;
        for (nint first = 0, size = _stateBytes; first < Offset(lanes); first += sizeof(TVector))
        {
            TVector best = At(source, first);
            for (nint row = first + RowBytes; row < size; row += RowBytes)
                best = TRing.Likelier(best, At(source, row));
            At(likeliest, first) = best;
            TVector factor = TRing.Inverse(best);
            for (nint row = first; row < size; row += RowBytes)
            {
                TVector weight = TRing.Rescale(At(source, row), factor);
                if (agrees && TRing.AnyPositive(TRing.Disagreement(weight, At(destination, row), best)))
                    agrees = false;
                At(destination, row) = weight;
            }
        }
        return agrees;
    }

    public override void Level(byte* column) => new Span<TVector>(column, (int)_stateBytes / sizeof(TVector)).Fill(TRing.One);

    public override void Bar(byte* row, int lane)
    {
        TVector zero = TRing.Zero;
        Unsafe.CopyBlock(row + Offset(lane), &zero, (uint)Offset(1));
    }

    public override double Cost(byte* row, int lane) => TRing.Cost(row, lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Offset(int lane) => lane * (sizeof(TVector) / TRing.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref TVector At(byte* column, nint offset) => ref *(TVector*)(column + offset);

    /// <summary>Each row of the result is a sum of products, and takes its equal share of the pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Contract(RowPair[] pairs, byte* left, byte* right, byte* result, int rows)
    {
        fixed (RowPair* first = pairs)
        {
            RowPair* pair = first;
            for (int row = 0, share = pairs.Length / rows; row < rows; row++)
            {
                RowPair* end = pair + share;
                TVector sum = TRing.Times(At(left, (nint)pair->Left), At(right, (nint)pair->Right));
                for (pair++; pair < end; pair++)
                    sum = TRing.Plus(sum, TRing.Times(At(left, (nint)pair->Left), At(right, (nint)pair->Right)));
                At(result, row * RowBytes) = sum;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumRatios(in Block block, LabelBit bit, int lane)
    {
        new Span<TVector>(_sums, block.Steps).Clear();
        foreach (int output in bit.Outputs)
            AddRatios(block.Llrs + output * RowFloats + lane, _outputs, Labels.IsInverted[output] ? -1 : 1, block.Steps);
        if (block.Priors is null)
            return;
        foreach (int row in bit.Rows)
            AddRatios(block.Priors + row * RowFloats + lane, _inputs, 1, block.Steps);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRatios(float* ratios, int rowsInStep, double sign, int steps)
    {
        TVector signs = TRing.Broadcast(sign);
        for (TVector* sum = (TVector*)_sums, end = sum + steps; sum < end; sum++, ratios += rowsInStep * RowFloats)
            *sum = TRing.AddRatios(*sum, ratios, signs);
    }

    /// <summary>Doubles the labels whose weights are known, with the next bit of the basis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBit(byte* gamma, int steps, int known)
    {
        nint size = known * RowBytes, stride = _labelBytes;
        for (TVector* sum = (TVector*)_sums, end = sum + steps; sum < end; sum++, gamma += stride)
        {
            TRing.Weigh(*sum, out TVector ofZero, out TVector ofOne);
            if (known == 1)
            {
                At(gamma, 0) = ofZero;
                At(gamma, RowBytes) = ofOne;
                continue;
            }
            for (nint row = 0; row < size; row += RowBytes)
            {
                TVector weight = At(gamma, row);
                At(gamma, row) = TRing.Times(weight, ofZero);
                At(gamma, row + size) = TRing.Times(weight, ofOne);
            }
        }
    }

    /// <summary>Weighs all labels by a bit that follows from the basis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyBit(byte* gamma, int steps, int mask)
    {
        int count = Labels.Count;
        for (TVector* sum = (TVector*)_sums, end = sum + steps; sum < end; sum++)
        {
            TRing.Weigh(*sum, out TVector ofZero, out TVector ofOne);
            for (int label = 0; label < count; label++, gamma += RowBytes)
                At(gamma, 0) = TRing.Times(At(gamma, 0), BinaryBranches.Bit(label, mask) == 0 ? ofZero : ofOne);
        }
    }

    /// <summary>A bit's ratio, from the weight of the paths through each label but for that label's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StoreBit(byte* gamma, int mask, bool isInverted, float* ratios)
    {
        TVector ofZero = TRing.Zero, ofOne = TRing.Zero;
        for (int label = 0, count = Labels.Count; label < count; label++)
        {
            TVector weight = TRing.Times(At(_joint, label * RowBytes), At(gamma, label * RowBytes));
            if (BinaryBranches.Bit(label, mask) == (isInverted ? 1 : 0))
                ofZero = TRing.Plus(ofZero, weight);
            else
                ofOne = TRing.Plus(ofOne, weight);
        }
        TRing.StoreRatios(ofZero, ofOne, ratios);
    }
}
