using Shoal.TestSupport;

namespace Shoal.Benchmarks.Harness;

/// <summary>What the benchmarks of one run share: the installed tool, a scratch folder and the C baseline.</summary>
internal sealed class Bench(string? givenTool) : IDisposable
{
    private string? _tool = givenTool;
    private Cost? _policyGridC;

    public ScratchFolder Scratch { get; } = new();

    public static string Reference(string path) =>
        Path.Combine(Folders.ReferenceRoot ?? throw new BenchmarkSkippedException("SHOAL_REFERENCE_DIR is not set."), path);

    public static string Require(string program) =>
        Processes.Find(program) ?? throw new BenchmarkSkippedException($"`{program}` is not on PATH.");

    /// <summary>Stock Synthesis 3.30.25's optimised build.</summary>
    public static string Ss3() => Environment.GetEnvironmentVariable("SHOAL_SS3") is { Length: > 0 } path
        ? Path.GetFullPath(path)
        : throw new BenchmarkSkippedException("Set SHOAL_SS3 to the optimised build of Stock Synthesis 3.30.25.");

    /// <summary>The `shoal` tool as users get it: packed, then installed from a folder.</summary>
    public async Task<string> ToolAsync() => _tool ??= await InstalledTool.InstallAsync(Folders.Root, Scratch.PathOf("tool"));

    /// <summary>The whole `shoal run` command. Its outputs are left in the scratch folder `out`.</summary>
    public async Task<Cost> RunStudyAsync(string study, int threads = 2, int runs = 3) =>
        await Measure.ProcessAsync(await ToolAsync(), ["run", study, "--out", Scratch.PathOf("out"), "--threads", $"{threads}"], runs);

    /// <summary>The yardstick: 91,809 policies of 1,000 replicates over 100 years, in vectorised C on one thread.</summary>
    public async Task<Cost> PolicyGridCAsync() => _policyGridC ??= await RunPolicyGridCAsync(runs: 3);

    /// <summary>A study and the yardstick in turn, so that a drift in the machine's speed falls on both.</summary>
    public async Task<(Cost Study, Cost PolicyGridC)> RunBesidePolicyGridCAsync(string study, int pairs)
    {
        List<Cost> studies = [], yardsticks = [];
        for (var pair = 0; pair < pairs; pair++)
        {
            studies.Add(await RunStudyAsync(study, runs: 1));
            yardsticks.Add(await RunPolicyGridCAsync(runs: 1));
        }

        return (Measure.Summarise(studies), Measure.Summarise(yardsticks));
    }

    public void Dispose() => Scratch.Dispose();

    private async Task<Cost> RunPolicyGridCAsync(int runs)
    {
        var binary = Scratch.PathOf("policy_grid");
        if (!File.Exists(binary))
        {
            string[] arguments = ["-O3", "-march=native", "-fno-predictive-commoning", Reference("baselines/policy_grid.c"), "-o", binary, "-lm"];
            (await Processes.RunAsync(Require("gcc"), arguments)).EnsureSuccess();
        }

        return await Measure.ProcessAsync(binary, [Reference("studies/sheephead-sites/sites.csv"), "101", "1000"], runs);
    }
}
