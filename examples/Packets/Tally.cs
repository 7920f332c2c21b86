using ConvCodes;

namespace Packets;

/// <summary>Counts what a systematic code delivers. A delay is the number of packets sent between a source's own and the one that repaired it.</summary>
internal sealed class Tally(ConvolutionalCode code)
{
    private long _totalDelay;

    public long Direct { get; private set; }

    public long Repaired { get; private set; }

    public long LongestDelay { get; private set; }

    public double MeanDelay => (double)_totalDelay / Math.Max(1, Repaired);

    /// <summary>Notes that a source came out when a coded packet went in.</summary>
    public void Add(long source, long coded)
    {
        long delay = coded - (source / code.Inputs * code.Outputs + source % code.Inputs);
        if (delay == 0)
        {
            Direct++;
            return;
        }
        Repaired++;
        _totalDelay += delay;
        LongestDelay = Math.Max(LongestDelay, delay);
    }
}
