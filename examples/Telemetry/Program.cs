using Telemetry;

const int FrameCount = 200;
const double EbN0Db = 5.5;

// The station tunes in at some sample of the first few frames.
int missed = Random.Shared.Next(5000);
float[] heard = Spacecraft.Transmit(FrameCount, EbN0Db)[missed..];
Console.WriteLine($"Joined a CCSDS stream at Eb/N0 = {EbN0Db} dB, {missed} samples late.");

long[] metrics = [.. Enumerable.Range(0, Downlink.Outputs).Select(skip => GroundStation.TrialMetric(heard, skip))];
int alignment = Array.IndexOf(metrics, metrics.Min());
Console.WriteLine($"The alignments have the metrics {string.Join(" and ", metrics)}, so {alignment} samples are skipped.");

string[] frames = [.. GroundStation.Frames(GroundStation.Decode(heard.Skip(alignment)))];
foreach (string frame in frames.Take(3))
    Console.WriteLine($"  {frame.TrimEnd()}");

int intact = frames.Intersect(Enumerable.Range(0, FrameCount).Select(Spacecraft.Report)).Count();
Console.WriteLine($"{frames.Length} frames found, {intact} intact.");
return intact >= FrameCount - 10 ? 0 : 1;
