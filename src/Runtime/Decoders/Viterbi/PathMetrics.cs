using ConvCodes.Decoders.Viterbi.Engines;

namespace ConvCodes.Decoders.Viterbi;

/// <summary>The metrics of all states between two stretches, in a form that every engine takes. The least is zero.</summary>
internal sealed class PathMetrics(int states)
{
    private double[]? _values;

    // Most frames are one stretch, and then their start need never be written out.
    private int? _start = 0;

    public Span<double> Values
    {
        get
        {
            _values ??= new double[states];
            if (_start is { } start)
            {
                _values.AsSpan().Fill(start == ViterbiEngine.AnyState ? 0 : ViterbiEngine.Unreachable);
                _values[Math.Max(0, start)] = 0;
                _start = null;
            }
            return _values;
        }
    }

    /// <param name="state">A state, or <see cref="ViterbiEngine.AnyState"/>.</param>
    public void StartIn(int state) => _start = state;

    public void CopyTo(PathMetrics other)
    {
        other._start = _start;
        if (_start is null)
            Values.CopyTo(other.Values);
    }

    public void LoadInto(ViterbiEngine engine)
    {
        if (_start is { } start)
            engine.Start(new(in start));
        else
            engine.Load(Values);
    }

    /// <summary>Follows a change in the scale of the soft values.</summary>
    public void Multiply(double factor)
    {
        foreach (ref double metric in Values)
            metric *= factor;
    }
}
