using System.Text;
using ConvCodes;
using Telemetry;

List<string> reports = [];
var options = new ReceiverOptions { Marker = Spacecraft.Marker, FrameLength = Spacecraft.ReportLength };
var receiver = new Receiver(Downlink.Codec, options, frame => reports.Add(Encoding.ASCII.GetString(frame.Data)));
receiver.LockChanged += change => Console.WriteLine($"{(change.IsLocked ? "Locked" : "Lost")} at sample {change.Sample}, after {reports.Count} frames.");

// A radio delivers its samples in chunks.
foreach (float[] chunk in Spacecraft.Pass().Chunk(1000))
    receiver.Write(chunk);
receiver.Flush();

int intact = reports.Intersect(Enumerable.Range(0, Spacecraft.Reports).Select(Spacecraft.Report)).Count();
Console.WriteLine($"{intact} of {Spacecraft.Reports} frames intact, at a channel error rate of {receiver.ChannelErrorRate:P1}. The first:");
Console.WriteLine(reports[0].TrimEnd());
return intact == Spacecraft.Reports - Spacecraft.ReportsSpoilt ? 0 : 1;
