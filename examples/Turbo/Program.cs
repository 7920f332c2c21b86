using System.Globalization;
using Turbo;

const double EbN0Db = 0.75, MostLostShare = 0.02;

int frames = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 1000;
var random = new Random(1);
var turbo = new TurboCode();
double variance = TurboCode.SentLength / (2 * TurboCode.Length * Math.Pow(10, EbN0Db / 10));
byte[] decoded = new byte[TurboCode.Length];
int lost = 0;
for (int frame = 0; frame < frames; frame++)
{
    byte[] bits = random.GetItems<byte>([0, 1], TurboCode.Length);
    turbo.Decode(Array.ConvertAll(TurboCode.Encode(bits), Receive), decoded);
    lost += decoded.SequenceEqual(bits) ? 0 : 1;
}
Console.WriteLine($"At Eb/N0 = {EbN0Db} dB, {lost} of {frames} frames of {TurboCode.Length} bits were lost.");
return lost <= MostLostShare * frames ? 0 : 1;

// The log-likelihood ratio of a bit sent as ±1 in Gaussian noise.
float Receive(byte bit)
{
    double noise = Math.Sqrt(-2 * variance * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
    return (float)(2 * (1 - 2 * bit + noise) / variance);
}
