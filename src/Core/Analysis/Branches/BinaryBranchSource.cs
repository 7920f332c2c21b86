namespace ConvCodes.Analysis;

/// <summary>Branches over F2, on packed words: a state's effect is one table look-up for each of its bytes.</summary>
internal sealed class BinaryBranchSource : BranchSource
{
    private readonly int _outputWords, _stateStart, _width, _inputs, _stateBytes;
    private readonly ulong[] _byteEffects, _sums;
    private readonly ulong[][] _free, _settled;
    private ulong[] _rows = [], _masks = [];
    private int _least, _most, _heavier, _nextPhase, _visited;

    public BinaryBranchSource(ImplicitTrellis trellis, bool backward, WorkBudget budget) : base(trellis, backward, 1, budget)
    {
        _outputWords = Integers.CeilingDivide(Outputs, 64);
        _stateStart = _outputWords + Integers.CeilingDivide(Messages, 64);
        (_width, _inputs, _stateBytes) = (_stateStart + StateWords, trellis.Rows.Rows, Integers.CeilingDivide(Slots, 8));
        _sums = new ulong[(_inputs + 1) * _width];
        _byteEffects = new ulong[_stateBytes * 256 * _width];
        for (int slot = 0; slot < Slots; slot++)
        {
            ulong[] effect = Pack(Known[slot]);
            int table = slot / 8 * 256 * _width, half = _width << (slot % 8);
            for (int i = 0; i < half; i++)
                _byteEffects[table + half + i] = _byteEffects[table + i] ^ effect[i % _width];
        }
        _free = Array.ConvertAll(Phases, plan => plan.Free.SelectMany(Pack).ToArray());
        _settled = Array.ConvertAll(Phases, plan => plan.Settled.Append(plan.Sent).SelectMany(Mask).ToArray());
    }

    public override int Expand(ReadOnlySpan<ulong> key, int least, int most, BranchList list)
    {
        list.Clear();
        Start(key);
        (_least, _most, _heavier, _visited) = (least, most, int.MaxValue, 0);
        Choose(0, 0, 0, IsZero(key), list);
        Budget.Spend(12 + _stateBytes * _width + _visited * (2 + _width));
        return _heavier;
    }

    public override int Coast(Span<ulong> key)
    {
        Start(key);
        WriteKey(0, key);
        Budget.Spend(8 + _stateBytes * _width);
        return Weigh(0, _inputs + 1);
    }

    private void Start(ReadOnlySpan<ulong> key)
    {
        (int phase, _nextPhase) = Advance(key);
        if (_rows != _free[phase])
            (_rows, _masks) = (_free[phase], _settled[phase]);
        for (int w = 0; w < _width; w++)
        {
            ulong sum = 0;
            for (int b = 0; b < _stateBytes; b++)
                sum ^= _byteEffects[(b * 256 + (byte)(key[b >> 3] >> (8 * b))) * _width + w];
            _sums[w] = sum;
        }
    }

    // The sum so far is at offset `at` of _sums. Leaving a row out keeps it there.
    private void Choose(int level, int at, int weight, bool isZeroLoop, BranchList list)
    {
        for (; ; level++)
        {
            if (++_visited == 1 << 16)
            {
                Budget.Spend(_visited * (2 + _width));
                _visited = 0;
            }
            weight += Weigh(at, level);
            if (weight > _most)
            {
                _heavier = Math.Min(_heavier, weight);
                return;
            }
            if (level == _inputs)
                break;
            int next = (level + 1) * _width;
            for (int w = 0; w < _width; w++)
                _sums[next + w] = _sums[at + w] ^ _rows[level * _width + w];
            Choose(level + 1, next, weight, false, list);
        }
        if (weight >= _least && !isZeroLoop)
            Add(at, weight, list);
    }

    private int Weigh(int at, int level)
    {
        int weight = 0;
        for (int w = 0; w < _outputWords; w++)
            weight += Bits.PopCount(_sums[at + w] & _masks[level * _outputWords + w]);
        return weight;
    }

    private void Add(int at, int weight, BranchList list)
    {
        int messageWeight = 0;
        for (int w = _outputWords; w < _stateStart; w++)
            messageWeight += Bits.PopCount(_sums[at + w]);
        WriteKey(at, list.Add(weight, messageWeight));
        list.Messages?.Add((Message(at), 1));
    }

    private int[] Message(int at) => [.. Enumerable.Range(0, Messages).Select(i => (int)(_sums[at + _outputWords + i / 64] >> i) & 1)];

    private void WriteKey(int at, Span<ulong> key)
    {
        key[^1] = (ulong)_nextPhase;
        for (int w = 0; w < StateWords; w++)
            key[w] = _sums[at + _stateStart + w];
    }

    private ulong[] Pack(int[] effect)
    {
        ulong[] words = new ulong[_width];
        for (int i = 0; i < effect.Length; i++)
        {
            int bit = i < Outputs ? i : i < Outputs + Messages ? 64 * _outputWords + i - Outputs : 64 * _stateStart + i - Outputs - Messages;
            words[bit / 64] |= (ulong)effect[i] << bit;
        }
        return words;
    }

    private ulong[] Mask(int[] outputs)
    {
        ulong[] words = new ulong[_outputWords];
        foreach (int output in outputs)
            words[output / 64] |= 1UL << output;
        return words;
    }
}
