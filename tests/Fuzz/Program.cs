using ConvCodes.Fuzz;
using SharpFuzz;

// With files after the target's name it replays them, which is how a finding is debugged.
Action<string> target = args[0] switch
{
    "notation" => Targets.Notation,
    "rings" => Targets.Rings,
    "shards" => Targets.Shards,
    _ => throw new ArgumentException($"'{args[0]}' is not notation, rings or shards."),
};
if (args.Length == 1)
    Fuzzer.OutOfProcess.Run(target);
foreach (string file in args.Skip(1))
    target(File.ReadAllText(file));
