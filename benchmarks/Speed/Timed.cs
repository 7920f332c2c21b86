using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using Perfolizer.Mathematics.OutlierDetection;

namespace ConvCodes.Benchmarks;

/// <summary>Times a suite with BenchmarkDotNet, in this process so that its instruction-set switches apply.</summary>
public class Timed
{
    private static List<Work> s_suite = [];
    private Action _run = () => { };

    public static IEnumerable<string> Names => s_suite.Select(work => work.Name);

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    /// <summary>For each line, the seconds of a call and the bytes that it allocates. As for the peers, the best turn counts.</summary>
    internal static Dictionary<string, (double Seconds, long Allocated)> Measure(List<Work> suite)
    {
        s_suite = suite;
        Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(4).WithIterationCount(10)
            .WithIterationTime(TimeInterval.FromMilliseconds(25)).WithOutlierMode(OutlierMode.DontRemove)
            .WithUnrollFactor(1);
        Summary summary = BenchmarkRunner.Run<Timed>(ManualConfig.CreateEmpty().AddJob(job).AddLogger(NullLogger.Instance)
            .WithOptions(ConfigOptions.DisableLogFile).WithArtifactsPath(Path.Combine(Path.GetTempPath(), "ConvCodes.Benchmarks")));
        return summary.Reports.Length == suite.Count
            ? summary.Reports.ToDictionary(
                report => (string)report.BenchmarkCase.Parameters[nameof(Name)],
                report => (report.ResultStatistics!.Min / 1e9,
                    Allocated(suite.Single(work => work.Name == (string)report.BenchmarkCase.Parameters[nameof(Name)]))))
            : throw new InvalidOperationException("BenchmarkDotNet did not run; build with -c Release. "
                + string.Join(" ", summary.ValidationErrors.Select(error => error.Message)));
    }

    // BenchmarkDotNet's own count includes what its other threads allocate.
    private static long Allocated(Work work)
    {
        work.Run();
        long before = GC.GetAllocatedBytesForCurrentThread();
        work.Run();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    [GlobalSetup]
    public void Choose() => _run = s_suite.Single(work => work.Name == Name).Run;

    [Benchmark]
    public void Run() => _run();
}
