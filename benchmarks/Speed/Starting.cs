namespace ConvCodes.Benchmarks;

/// <summary>What one declared code costs a whole process: the time from start to exit, and the size of a Native AOT program.</summary>
internal static class Starting
{
    private const int Runs = 41;
    private const string Declaration = "[ConvCodes.Standard(ConvCodes.StandardCode.Ccsds)] static partial class Link;";

    private static readonly (string Name, string Source)[] Programs =
    [
        ("prints", "System.Console.WriteLine(258);"),
        ("encodes", $"System.Console.WriteLine(Link.Encode(new byte[128]).Length);\n{Declaration}"),
        ("decodes", $"System.Console.WriteLine(Link.Decode(Link.Encode(new byte[128]), new byte[128]).Metric);\n{Declaration}"),
    ];

    public static void Run()
    {
        using var project = new UserProject();
        foreach ((string name, string source) in Programs)
        {
            File.WriteAllText(project["Program.cs"], source);
            project.Dotnet("publish", "-o", project[$"bin/{name}"]);
            project.Dotnet("publish", "-o", project[$"bin/{name}-native"], "--use-current-runtime", "-p:PublishAot=true");
        }

        // The programs take turns, so that a busy spell slows all alike.
        double[][] turns = [.. Enumerable.Range(0, Runs).Select(_ =>
            Array.ConvertAll(Programs, program => Shell.Seconds(() => Shell.Run(project[$"bin/{program.Name}/User"]))))];
        double Seconds(int program) => turns.Select(turn => turn[program]).Order().ElementAt(Runs / 2);
        long Size(int program) => new FileInfo(project[$"bin/{Programs[program].Name}-native/User"]).Length;

        Console.WriteLine("| A process that | Milliseconds | Ratio | KB added to Native AOT |\n|---|---:|---:|---:|");
        for (int i = 0; i < Programs.Length; i++)
            Console.WriteLine($"| {Programs[i].Name} | {Seconds(i) * 1e3:F1} | {Seconds(i) / Seconds(0):F2} | {(Size(i) - Size(0)) / 1024} |");
    }
}
