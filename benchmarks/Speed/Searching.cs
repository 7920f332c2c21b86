namespace ConvCodes.Benchmarks;

/// <summary>Proven searches, on every core.</summary>
internal static class Searching
{
    /// <param name="reach">If not empty, the seconds for which rate 1/2 goes on to larger memories.</param>
    public static void Run(string reach)
    {
        int count = 0;
        double seconds = Shell.Seconds(() => count = CodeSearch.Run(new(2, 4, 2) { All = true }).Encoders.Count());
        Console.WriteLine($"All {count:N0} best encoders of rate 2/4 and memory 2: {seconds:F2} s.");
        Console.WriteLine($"Rate 1/2, every memory from 1 to 12: {Enumerable.Range(1, 12).Sum(memory => Shell.Seconds(() => CodeSearch.Run(new(1, 2, memory)))):F2} s.");

        (string Ring, WeightKind Weight, int Memory)[] others = [("F3", WeightKind.Hamming, 6), ("F4", WeightKind.Hamming, 5), ("Z4", WeightKind.Lee, 4)];
        foreach ((string ring, WeightKind weight, int most) in others)
        {
            int[] distances = [];
            seconds = Shell.Seconds(() => distances = [.. Enumerable.Range(1, most)
                .Select(memory => CodeSearch.Run(new(1, 2, memory) { Ring = FiniteRing.Parse(ring), Weight = weight }).FreeDistance)]);
            Console.WriteLine($"Rate 1/2 over {ring}, {weight} weight, every memory from 1 to {most}: {string.Join(", ", distances)} in {seconds:F2} s.");
        }

        double Time(int threads) => Enumerable.Range(0, 3).Min(_ => Shell.Seconds(() => CodeSearch.Run(new(1, 2, 13) { All = true }, threads)));
        (double one, double two) = (Time(1), Time(2));
        Console.WriteLine($"All best encoders of rate 1/2 and memory 13: {one:F2} s on one thread, {two:F2} s on two, {one / two:F2} times as fast.");
        if (reach.Length > 0)
            Reach(TimeSpan.FromSeconds(int.Parse(reach, null)));
    }

    private static void Reach(TimeSpan limit)
    {
        using var stop = new CancellationTokenSource(limit);
        try
        {
            for (int memory = 13; ; memory++)
            {
                int distance = 0;
                double seconds = Shell.Seconds(() => distance = CodeSearch.Run(new(1, 2, memory), cancellationToken: stop.Token).FreeDistance);
                Console.WriteLine($"Memory {memory}: distance {distance}, {seconds:F1} s.");
            }
        }
        catch (OperationCanceledException)
        {
            Console.WriteLine("The next memory was not reached.");
        }
    }
}
