namespace ConvCodes.Continuous;

/// <summary>The shape of a filter whose step t takes the source's steps up to t + <paramref name="Lead"/>.</summary>
/// <param name="Inputs">The numbers in a step of the source.</param>
/// <param name="Outputs">The numbers in a step of the destination.</param>
/// <param name="Steps">The steps in a window.</param>
/// <param name="Lead">How far it looks ahead.</param>
internal readonly record struct Filter(int Inputs, int Outputs, int Steps, int Lead = 0)
{
    /// <summary>Fills the destination. Beyond its ends the source repeats if it is cyclic, and else is zero.</summary>
    public void Run<TStep>(TStep step, ReadOnlySpan<double> source, Span<double> destination, bool isCyclic) where TStep : struct, ILinearStep
    {
        int length = source.Length / Inputs, count = destination.Length / Outputs;
        using var edge = new Frames.Rented<double>(Steps * Inputs);
        for (int t = 0; t < count; t++)
        {
            int first = t + Lead - Steps + 1;
            bool isInside = first >= 0 && first <= length - Steps;
            if (!isInside)
                Gather(source, first, isCyclic, edge.Span);
            step.Apply(isInside ? source.Slice(first * Inputs, Steps * Inputs) : edge.Span, destination.Slice(t * Outputs, Outputs));
        }
    }

    private void Gather(ReadOnlySpan<double> source, int first, bool isCyclic, Span<double> window)
    {
        int length = source.Length / Inputs;
        window.Clear();
        for (int i = 0; i < Steps; i++)
        {
            int place = isCyclic ? Integers.Modulo(first + i, length) : first + i;
            if (place >= 0 && place < length)
                source.Slice(place * Inputs, Inputs).CopyTo(window[(i * Inputs)..]);
        }
    }
}
