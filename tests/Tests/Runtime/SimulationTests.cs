using System.Text.Json.Nodes;

namespace ConvCodes.Tests.Runtime;

public class SimulationTests
{
    private static readonly Codec K7 = Codec.Create(ConvolutionalCode.FromStandard(StandardCode.Dvb));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void ErrorRatesMatchAFloatingPointDecoder(int index)
    {
        JsonNode point = Corpus.File("ber")["points"][index];
        SimulationResult result = Simulator.Run(K7, new GaussianChannel((double)point["ebn0_db"], point.Text("decision") == "hard"), new()
        {
            FrameErrors = long.MaxValue,
            MaxSymbols = (long)point["bits"],
        });

        // Three standard errors of the difference of two such runs.
        Assert.Equal((double)point["ber"], result.BitErrorRate.Value, 3 * Math.Sqrt(2) * (double)point["ber_standard_error"]);
        Assert.InRange((result.BitErrorRate.Upper - result.BitErrorRate.Lower) / 2 / 1.96 / (double)point["ber_standard_error"], 0.7, 1.4);
    }

    [Fact]
    public void QuantisingCostsLessThanATwentiethOfADecibel()
    {
        // The same noise, weaker by 0.05 dB, must leave fewer errors than an unquantised decoder makes at full strength.
        (var random, int ours, int exact) = (new Random(1), 0, 0);
        for (ulong frame = 0; frame < 60; frame++)
        {
            int[] message = random.Symbols(8192, 2);
            byte[] coded = K7.Encode(Reference.Pack(message)), decoded = new byte[8192];
            float[] samples = new float[K7.GetEncodedSymbolCount(8192)];
            new GaussianChannel(2).Transmit(coded, samples, 0.5, frame);
            exact += DecodeUnquantised(samples).Take(8192).Where((bit, i) => bit != message[i]).Count();
            new GaussianChannel(2.05).Transmit(coded, samples, 0.5, frame);
            K7.DecodeSoftSymbols(samples, decoded);
            ours += decoded.Where((bit, i) => bit != message[i]).Count();
        }
        Assert.InRange(ours, 0.8 * exact, exact);
    }

    [Fact]
    public void ResultsDependOnTheSeedAloneAndStopAtTheErrorCount()
    {
        var codec = Codec.Create(ConvolutionalCode.Parse("1+D 1+3D+D^2", "Z4"));
        var options = new SimulationOptions { FrameLength = 100, FrameErrors = 50, Threads = 1 };
        SimulationResult result = Simulator.Run(codec, new SymmetricChannel(0.03), options);
        Assert.Equal(50, result.FrameErrors);
        Assert.Equal(result, Simulator.Run(codec, new SymmetricChannel(0.03), options with { Threads = 7 }));
        Assert.NotEqual(result, Simulator.Run(codec, new SymmetricChannel(0.03), options with { Seed = 2 }));
        SimulationResult clean = Simulator.Run(codec, new SymmetricChannel(0), options with { MaxSymbols = 10_000 });
        Assert.Equal((100, 0), (clean.Frames, clean.BitErrors));
        Assert.Equal(0.037, clean.FrameErrorRate.Upper, 0.001);
        Assert.Throws<ArgumentException>(() => Simulator.Run(codec, new GaussianChannel(1)));
    }

    [Theory]
    [InlineData(StandardCode.Dvb, 3.5, false)]
    [InlineData(StandardCode.DvbRate3Of4, 4.5, false)]
    [InlineData(StandardCode.Gsm, 6.5, true)]
    public void TheUnionBoundIsCloseAbove(StandardCode standard, double ebN0, bool hard)
    {
        (var code, var channel) = (ConvolutionalCode.FromStandard(standard), new GaussianChannel(ebN0, hard));
        ErrorRate rate = Simulator.Run(Codec.Create(code), channel).BitErrorRate;
        Assert.InRange(channel.GetUnionBound(code, code.GetSpectrum(12)), rate.Lower, 1.6 * rate.Upper);
        Assert.Equal(0.0786496, new GaussianChannel(0).UncodedBitErrorRate, 1e-7);
        Assert.Equal(3.87211e-6, new GaussianChannel(10).UncodedBitErrorRate, 1e-11);
    }

    private static int[] DecodeUnquantised(float[] samples)
    {
        (int steps, double[] metrics) = (samples.Length / 2, [0, .. Enumerable.Repeat(1e9, 63)]);
        (ulong[] choices, int[] bits) = (new ulong[steps], new int[steps]);
        for (int t = 0; t < steps; t++)
        {
            double Cost(int window) =>
                metrics[window & 63] + (int.PopCount(window & 0b1111001) & 1) * samples[2 * t] + (int.PopCount(window & 0b1011011) & 1) * samples[2 * t + 1];
            double[] next = new double[64];
            for (int state = 0; state < 64; state++)
            {
                next[state] = Math.Min(Cost(2 * state), Cost(2 * state + 1));
                choices[t] |= (next[state] < Cost(2 * state) ? 1UL : 0) << state;
            }
            metrics = next;
        }
        for (int t = steps - 1, state = 0; t >= 0; state = (2 * state + (int)((choices[t--] >> state) & 1)) & 63)
            bits[t] = state >> 5;
        return bits;
    }
}
