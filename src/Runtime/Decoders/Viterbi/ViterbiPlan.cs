using System.Collections.Concurrent;
using System.Runtime.Intrinsics;
using ConvCodes.Encoders;

namespace ConvCodes.Decoders.Viterbi;

/// <summary>What all Viterbi decoders of one code share: its trellis, the choice of engines, and a pool of workspaces.</summary>
internal sealed class ViterbiPlan
{
    /// <summary>Steps come in multiples of this where they must be whole passes and whole bytes.</summary>
    public const int Grain = 24;

    // Past this, a shift register's metrics for all lanes leave the cache, and one sequence with states in the lanes is faster.
    private const int MostLaneStates = 1024;
    private const long CacheBytes = 400_000, MostLaneBytes = 1 << 26;

    private readonly Func<ViterbiEngine> _single;
    private readonly Func<ViterbiEngine>? _wide;
    private readonly ConcurrentQueue<FrameDecoder> _idle = new();

    private ViterbiPlan(Trellis trellis, Convolver mother, Func<ViterbiEngine> scalar, Func<ViterbiEngine>? wide)
    {
        CodePlan code = trellis.Plan;
        (Trellis, Mother, Depuncturer) = (trellis, mother, code.Pattern.SendsAll ? null : new(code.Pattern, trellis));
        Feedback = code.HasFeedback ? Convolver.ForSymbols<TableByteKernel>(code.FeedbackProduct()) : null;

        // Survivors merge after a number of steps that grows as the redundancy shrinks.
        double reach = code.Memory / (1 - Math.Clamp(code.Rate, 0.5, 0.9375));
        DefaultDepth = Integers.RoundUp(Math.Max(1, (int)Math.Ceiling(6 * reach - 1e-9)), Grain);
        WarmUp = Math.Max(Trellis.PassSteps * (MetricLanes512.IsSupported ? MetricLanes512.Count : MetricLanes256.Count),
            Integers.RoundUp((int)(7 * reach), Trellis.PassSteps));

        Func<ViterbiEngine>? states = StateEngines(trellis);
        (_single, HasStateLanes) = (states ?? scalar, states is not null);
        long laneBytes = 64L * trellis.States / (trellis.HasPasses ? 12 : 1) + 32 * trellis.StepBytes;
        bool fits16Bits = trellis.HasPasses || (3L * code.Memory + 4) * trellis.MostStepCost < ushort.MaxValue;
        if (wide is null || !fits16Bits || trellis.Fan > ushort.MaxValue || 4 * WarmUp * laneBytes > MostLaneBytes
            || (states is not null && trellis.States > MostLaneStates))
            return;
        _wide = wide;
        LongestPiece = Integers.RoundUp(Math.Max(3 * WarmUp, (int)Math.Min(CacheBytes / laneBytes - WarmUp, 2048)), Grain);
    }

    public Trellis Trellis { get; }

    /// <summary>Encodes the registers' inputs again, unpunctured, to count what was corrected.</summary>
    public Convolver Mother { get; }

    /// <summary>Turns the registers' inputs into the message.</summary>
    public Convolver? Feedback { get; }

    public Depuncturer? Depuncturer { get; }

    public int DefaultDepth { get; }

    /// <summary>How early a piece starts, so that its metrics have most likely forgotten that their start was a guess.</summary>
    public int WarmUp { get; }

    public int LongestPiece { get; }

    /// <summary>Whether one sequence by itself runs on vectors.</summary>
    public bool HasStateLanes { get; }

    public static ViterbiPlan Create<TKernel>(CodePlan code, Convolver mother) where TKernel : struct, ITrellisKernel
    {
        var trellis = new Trellis(code);
        TKernel kernel = typeof(TKernel) == typeof(TableTrellisKernel) ? (TKernel)(object)new TableTrellisKernel(trellis) : default;
        return new(trellis, mother, () => new LaneEngine<TKernel, ScalarMetricLanes, int>(trellis, kernel),
            MetricLanes512.IsSupported ? () => new LaneEngine<TKernel, MetricLanes512, Vector512<ushort>>(trellis, kernel)
            : MetricLanes256.IsSupported ? () => new LaneEngine<TKernel, MetricLanes256, Vector256<ushort>>(trellis, kernel)
            : MetricLanes128.IsSupported ? () => new LaneEngine<TKernel, MetricLanes128, Vector128<ushort>>(trellis, kernel)
            : null);
    }

    /// <summary>An engine for one sequence.</summary>
    public ViterbiEngine NewSingleEngine() => _single();

    /// <summary>An engine for many sequences at once; null where there are no vectors, or the trellis does not suit them.</summary>
    public ViterbiEngine? NewWideEngine() => _wide?.Invoke();

    public FrameDecoder Rent() => _idle.TryDequeue(out FrameDecoder? decoder) ? decoder : new(this);

    public void Return(FrameDecoder decoder) => _idle.Enqueue(decoder);

    private static Func<ViterbiEngine>? StateEngines(Trellis trellis) =>
        !trellis.IsShiftRegister || 2 * trellis.Spread + trellis.MostStepCost >= ushort.MaxValue ? null
        : MetricLanes512.IsSupported && trellis.States >= 64 ? () => new StateEngine<MetricLanes512, Vector512<ushort>>(trellis)
        : MetricLanes256.IsSupported && trellis.States >= 32 ? () => new StateEngine<MetricLanes256, Vector256<ushort>>(trellis)
        : MetricLanes128.IsSupported && trellis.States >= 16 ? () => new StateEngine<MetricLanes128, Vector128<ushort>>(trellis)
        : null;
}
