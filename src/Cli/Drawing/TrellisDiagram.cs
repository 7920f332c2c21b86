using ConvCodes.Planning;

namespace ConvCodes.Cli.Drawing;

/// <summary>The paths from the zero state, step by step. Each branch is labelled with what it sends; a punctured output is a dot.</summary>
internal static class TrellisDiagram
{
    public static string Draw(ConvolutionalCode code, string title, int steps)
    {
        StateGraph graph = StateDiagram.Graph(code, 64, 256);
        int fan = graph.Transitions.Count / graph.States.Count;
        string[] inputs = [.. graph.Transitions.Take(fan).Select(edge => edge.Input)];
        double label = graph.Transitions.Max(edge => string.Join(graph.Separator, edge.Outputs).Length) * Svg.CharacterWidth + 10;
        double left = graph.States.Max(name => name.Length) * Svg.CharacterWidth + 30,
            row = 16 * fan + 20, width = label + 90 + 6 * graph.States.Count, top = 30 + row / 2;
        var svg = new Svg();
        HashSet<int> reached = [0];
        for (int step = 0; step <= steps; step++)
        {
            double x = left + step * width;
            svg.Text(x, 18, $"t={step}", colour: Svg.Faint);
            for (int state = 0; state < graph.States.Count; state++)
                svg.Circle(x, top + state * row, 3.5, reached.Contains(state) ? Svg.Ink : "white");
            List<Transition> edges = [.. graph.Transitions.Where(edge => step < steps && reached.Contains(edge.From))];
            foreach (Transition edge in edges)
            {
                // Branches leave through a stack of labels, in the order of their ends, so that none crosses a label.
                int slot = edges.Count(other => other.From == edge.From && (other.To, other.InputNumber).CompareTo((edge.To, edge.InputNumber)) < 0);
                (double from, string colour) = (top + edge.From * row, Svg.Colour(edge.InputNumber));
                double y = from + 16 * slot - 8 * (fan - 1);
                svg.Path($"M{x:0.#} {from}L{x + 14:0.#} {y}H{x + 22 + label:0.#}L{x + width:0.#} {top + edge.To * row}", colour, edge.InputNumber != 0);
                svg.Text(x + 18 + label / 2, y, string.Join(graph.Separator,
                    edge.Outputs.Select((symbol, j) => code.Pattern.IsSent(j, step) ? symbol : "·")), colour: colour, backed: true);
            }
            reached = [.. edges.Select(edge => edge.To)];
        }
        for (int state = 0; state < graph.States.Count; state++)
            svg.Text(left - 14, top + state * row, graph.States[state], "end");
        double bottom = top + graph.States.Count * row - row / 2 + 14;
        for (int input = 0; input < fan; input++)
        {
            svg.Path($"M{left:0.#} {bottom + 16 * input}h30", Svg.Colour(input), input != 0);
            svg.Text(left + 38, bottom + 16 * input, $"input {inputs[input]}", "start", Svg.Colour(input));
        }
        return svg.Finish(left + steps * width + 30, bottom + 16 * fan + 4, title);
    }
}
