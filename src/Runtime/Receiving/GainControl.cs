using System.Numerics;

namespace ConvCodes.Receiving;

/// <summary>
/// Brings real samples of any level to eight bits. The gain changes only when the level leaves a wide band, and it follows the quietest of
/// three neighbouring cells: at a step the loud side clips, which keeps its signs, where the quiet side would have vanished.
/// </summary>
internal sealed class GainControl
{
    private const int Cell = 32;
    private const float Least = 8, Usual = 18, Most = 36;

    // Two cells: the one that waits for its successor's level, and the one being filled.
    private readonly float[] _cells = new float[2 * Cell];
    private int _count;
    private float _gain, _levelBefore = float.PositiveInfinity, _level;

    public int Held => _count;

    public void Write(ReadOnlySpan<float> samples, Tape<sbyte> output)
    {
        while (!samples.IsEmpty)
        {
            int taken = Math.Min(samples.Length, Cell - _count % Cell);
            samples[..taken].CopyTo(_cells.AsSpan(_count));
            samples = samples[taken..];
            _count += taken;
            if (_count == Cell)
                _level = LevelOf(_cells.AsSpan(0, Cell));
            else if (_count == 2 * Cell)
                Release(output);
        }
    }

    /// <summary>Writes what is held, and starts afresh.</summary>
    public void Flush(Tape<sbyte> output)
    {
        while (_count > 0)
        {
            _cells.AsSpan(_count).Clear();
            _level = LevelOf(_cells.AsSpan(0, Cell));
            Release(output);
        }
        (_gain, _levelBefore) = (0, float.PositiveInfinity);
    }

    /// <summary>About the geometric mean of the finite sizes other than zero, which a few wild samples hardly move; infinite if there are none.</summary>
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
        return BitConverter.Int32BitsToSingle(count == default ? Infinity : Vector.Sum(sum) / Vector.Sum(count) << Shift);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Release(Tape<sbyte> output)
    {
        float levelAfter = LevelOf(_cells.AsSpan(Cell)), level = Math.Min(_levelBefore, Math.Min(_level, levelAfter));
        if (level * _gain is not (>= Least and <= Most))
            _gain = Math.Clamp(Usual / level, float.Epsilon, float.MaxValue);
        Span<sbyte> values = output.Room(2 * Cell);
        ReadOnlySpan<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(_cells);
        for (int i = 0; i * Vector<float>.Count < Cell; i += 4)
        {
            Vector<short> first = Vector.Narrow(Round(vectors[i], _gain), Round(vectors[i + 1], _gain));
            Vector<short> second = Vector.Narrow(Round(vectors[i + 2], _gain), Round(vectors[i + 3], _gain));
            Vector.Narrow(first, second).CopyTo(values[(i * Vector<float>.Count)..]);
        }
        int count = Math.Min(_count, Cell);
        output.Advance(count);
        _cells.AsSpan(Cell).CopyTo(_cells);
        _count -= count;
        (_levelBefore, _level) = (_level, levelAfter);
    }
}
