namespace Packets;

/// <summary>Seeded loss after Gilbert: a link is up or down, and loses every packet while it is down.</summary>
/// <param name="Loss">The share of packets that are lost.</param>
/// <param name="MeanBurst">The mean number lost in a row; null if each is lost independently.</param>
internal sealed record Link(double Loss, double? MeanBurst = null)
{
    /// <summary>Says of one packet after another whether it is lost. Each call of this method starts the same sequence.</summary>
    public Func<bool> Start()
    {
        double recovery = 1 / MeanBurst ?? 1 - Loss, failure = recovery * Loss / (1 - Loss);
        var random = new Random(1);
        bool isDown = false;
        return () => isDown = random.NextDouble() < (isDown ? 1 - recovery : failure);
    }

    public override string ToString() => MeanBurst is null ? $"{100 * Loss}% at random" : $"{100 * Loss}% in bursts of {MeanBurst}";
}
