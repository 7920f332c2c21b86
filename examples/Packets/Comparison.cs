using ConvCodes;

namespace Packets;

/// <summary>The convolutional code beside Reed–Solomon block codes of the same rate, in memory and on the same losses.</summary>
internal static class Comparison
{
    private const int Sent = 4_000_000;

    public static void Print()
    {
        Link[] links = [new(0.02), new(0.05), new(0.1), new(0.2), new(0.05, MeanBurst: 3), new(0.05, MeanBurst: 10)];
        static (string, Codec, int) Block(int k, int n) =>
            ($"Reed–Solomon {k} of {n}", Codec.Create(CodeConstructions.Mds(FiniteRing.Parse("GF(256)"), k, n, degree: 0)), 0);
        (string Name, Codec Codec, int Window)[] rivals =
            [Block(3, 4), ("(3, 4, 3), window 3", Repair.Codec, 3), Block(12, 16), ("(3, 4, 3), window 15", Repair.Codec, 15), Block(48, 64)];

        Console.WriteLine($"| Code | Longest delay | {string.Join(" | ", links.AsEnumerable())} |");
        Console.WriteLine($"|---|{string.Concat(Enumerable.Repeat("---:|", links.Length + 1))}");
        foreach ((string name, Codec codec, int window) in rivals)
        {
            Tally[] tallies = Array.ConvertAll(links, link => Run(codec, window, link));
            double sources = (double)Sent / codec.Code.Outputs * codec.Code.Inputs;
            IEnumerable<string> cells = tallies.Select(tally => $"{100 * (1 - (tally.Direct + tally.Repaired) / sources):F4}%, {tally.MeanDelay:F1}");
            Console.WriteLine($"| {name} | {tallies.Max(tally => tally.LongestDelay)} | {string.Join(" | ", cells)} |");
        }
    }

    // What is repaired does not depend on the bytes, so every packet is one zero.
    private static Tally Run(Codec codec, int window, Link link)
    {
        var decoder = new PacketDecoder(codec, packetLength: 1, window);
        var tally = new Tally(codec.Code);
        Func<bool> isLost = link.Start();
        decoder.EndAt(Sent / codec.Code.Outputs * codec.Code.Inputs);
        byte[] packet = [0];
        for (int index = 0, end = Sent + codec.Code.Memory * codec.Code.Outputs; index < end; index++)
        {
            if (isLost())
                continue;
            decoder.Add(index, packet);
            while (decoder.TryRead(out long source, packet))
                tally.Add(source, index);
        }
        return tally;
    }
}
