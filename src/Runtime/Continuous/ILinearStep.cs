using System.ComponentModel;

namespace ConvCodes.Kernels;

/// <summary>For generated code only. One step of a filter on real numbers; a complex symbol is two of them, the real part first.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ILinearStep
{
    /// <summary>Writes a step's outputs from the inputs of the steps that it depends on, the oldest first.</summary>
    void Apply(ReadOnlySpan<double> window, Span<double> outputs);
}

/// <summary>For generated code only. A step that is too large to unroll.</summary>
/// <param name="weights">For each output in turn, the weight of each number in the window.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct TableStep(double[] weights) : ILinearStep
{
    /// <inheritdoc/>
    public void Apply(ReadOnlySpan<double> window, Span<double> outputs)
    {
        for (int j = 0; j < outputs.Length; j++)
        {
            ReadOnlySpan<double> row = weights.AsSpan(j * window.Length, window.Length);
            double sum = 0;
            for (int i = 0; i < window.Length; i++)
                sum += row[i] * window[i];
            outputs[j] = sum;
        }
    }
}
