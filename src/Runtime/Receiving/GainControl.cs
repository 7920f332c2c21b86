using System.Numerics;

namespace ConvCodes.Receiving;

/// <summary>
/// Brings real samples of any level to eight bits. It looks one cell ahead, and lets the gain drift unless the level there has left a wide
/// band. Then the change is made at the very sample where the level steps, so neither side of a step clips or vanishes.
/// </summary>
internal sealed class GainControl
{
    private const int Cell = 32;
    private const float Least = 6, Usual = 16, Most = 36;

    // One cell's level is a poor estimate. Without this pull towards the mean, a gain set by an odd cell would soon be stepped again by another.
    private const float Drift = 1f / 64;

    // Two cells: the one that waits for its successor's level, and the one being filled.
    private readonly float[] _cells = new float[2 * Cell];
    private int _count;

    // Zero until there has been a sample to judge by.
    private float _gain;

    public int Held => _count;

    public void Write(ReadOnlySpan<float> samples, Tape<sbyte> output)
    {
        while (!samples.IsEmpty)
        {
            int taken = Math.Min(samples.Length, _cells.Length - _count);
            samples[..taken].CopyTo(_cells.AsSpan(_count));
            samples = samples[taken..];
            _count += taken;
            if (_count == _cells.Length)
                Release(output);
        }
    }

    /// <summary>Writes what is held, and starts afresh.</summary>
    public void Flush(Tape<sbyte> output)
    {
        while (_count > 0)
        {
            _cells.AsSpan(_count).Clear();
            Release(output);
        }
        _gain = 0;
    }

    /// <summary>About the geometric mean of the finite sizes other than zero, which a few wild samples hardly move; 0 if there are none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float LevelOf(ReadOnlySpan<float> cell)
    {
        // A float's bits are nearly its logarithm. The shift leaves room for their sum.
        const int Shift = 8, Infinity = 0x7F800000;
        Vector<int> sum = default, count = default;
        foreach (Vector<int> bits in MemoryMarshal.Cast<float, Vector<int>>(cell))
        {
            Vector<int> size = bits & new Vector<int>(int.MaxValue);
            Vector<int> counts = Vector.GreaterThan(size, default) & Vector.LessThan(size, new(Infinity));
            sum += (size >> Shift) & counts;
            count -= counts;
        }
        return BitConverter.Int32BitsToSingle(count == default ? 0 : Vector.Sum(sum) / Vector.Sum(count) << Shift);
    }

    // Only zero and NaN become erasures, so that every other sign is kept and counted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Round(Vector<float> samples, float gain)
    {
        Vector<int> positive = Vector.GreaterThan(samples, default), negative = Vector.LessThan(samples, default);
        Vector<float> scaled = Vector.Abs(samples) * gain + new Vector<float>(0.5f);
        Vector<int> size = Vector.ConvertToInt32(Vector.Min(Vector.Max(scaled, Vector<float>.One), new(sbyte.MaxValue)));
        return (size & positive) - (size & negative);
    }

    private static float GainFor(float level) => level > 0 ? Math.Min(Usual / level, float.MaxValue) : 0;

    /// <summary>Converts the first cell. The widest vectors take both, so the values need room for two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Quantize(ReadOnlySpan<float> cells, float gain, Span<sbyte> values)
    {
        ReadOnlySpan<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(cells);
        for (int i = 0; i * Vector<float>.Count < Cell; i += 4)
        {
            Vector<short> first = Vector.Narrow(Round(vectors[i], gain), Round(vectors[i + 1], gain));
            Vector<short> second = Vector.Narrow(Round(vectors[i + 2], gain), Round(vectors[i + 3], gain));
            Vector.Narrow(first, second).CopyTo(values[(i * Vector<float>.Count)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Release(Tape<sbyte> output)
    {
        Span<sbyte> values = output.Room(_cells.Length);
        if (_gain == 0)
            _gain = GainFor(LevelOf(_cells.AsSpan(0, Cell)));
        Quantize(_cells, _gain > 0 ? _gain : 1, values);
        float level = LevelOf(_cells.AsSpan(Cell));
        if (level * _gain is >= Least and <= Most)
            _gain = Math.Min(_gain * (1 + Drift * (1 - level * _gain / Usual)), float.MaxValue);
        else if (level > 0 && _gain > 0)
            Step(GainFor(level), values);
        int count = Math.Min(_count, Cell);
        output.Advance(count);
        _cells.AsSpan(Cell).CopyTo(_cells);
        _count -= count;
    }

    /// <summary>Changes to a gain from the sample on that brings the sizes nearest to the usual one. If that is in the next cell, it waits.</summary>
    private void Step(float gain, Span<sbyte> values)
    {
        double Misfit(float sample, double factor) => Math.Abs(Math.Log(Math.Abs(sample) * factor / Usual));
        double saving = 0, most = 0;
        int step = Cell;
        for (int i = Cell - 1; i >= 0; i--)
        {
            if (_cells[i] != 0 && float.IsFinite(_cells[i]))
                saving += Misfit(_cells[i], _gain) - Misfit(_cells[i], gain);
            if (saving >= most)
                (most, step) = (saving, i);
        }
        if (step == Cell)
            return;
        Span<sbyte> after = stackalloc sbyte[2 * Cell];
        Quantize(_cells, gain, after);
        after[step..Cell].CopyTo(values[step..]);
        _gain = gain;
    }
}
