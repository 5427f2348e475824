using Shoal.TestSupport.Servers;

namespace Shoal.Cli.Tests;

public sealed class CommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", "command")]
    [InlineData("frobnicate", "frobnicate")]
    [InlineData("run", "--help")]
    [InlineData("run nowhere", "nowhere")]
    [InlineData("run small-100 --threads 0", "--threads")]
    [InlineData("run small-100 --threads many", "--threads")]
    [InlineData("serve --max-runs 0", "--max-runs")]
    [InlineData("run small-100 --out small-100/study.yaml", "--out")]
    [InlineData("run small-100 --server nonsense", "--server")]
    [InlineData("new nonsense here", "sheephead-sites")]
    [InlineData("new sheephead-sites small-100", "not empty")]
    [InlineData("serve --only nonsense", "simulation-worker")]
    [InlineData("serve --only reporting", "SHOAL_BROKER")]
    [InlineData("serve --urls nonsense", "http://host:port")]
    [InlineData("serve --urls http://0.0.0.0:0", "SHOAL_API_KEY")]
    [InlineData("serve --urls http://127.0.0.1:0;http://*:0", "SHOAL_API_KEY")]
    public async Task Bad_usage_exits_2_with_the_cure_and_no_stack_trace(string arguments, string cure)
    {
        SmallStudy.Write(_folder);
        var result = await ShoalAsync(arguments);
        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cure, result.Error);
        Assert.DoesNotContain("   at ", result.Error);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("check")]
    public async Task Every_problem_of_a_study_is_listed_at_once(string command)
    {
        (await ShoalAsync("new sheephead-sites mine")).EnsureSuccess();
        var sites = File.ReadAllLines(_folder.PathOf("mine/sites.csv"));
        File.WriteAllLines(_folder.PathOf("mine/sites.csv"), [.. sites, sites[1]]);
        _folder.Write("mine/study.yaml", File.ReadAllText(_folder.PathOf("mine/study.yaml"))
            .Replace("steepness: 0.7", "steepness: 1.7", StringComparison.Ordinal)
            .Replace("natural_mortality: 0.1", "natural_mortality: -0.1", StringComparison.Ordinal)
            .Replace("replicates:", "replicats:", StringComparison.Ordinal));

        var result = await ShoalAsync($"{command} mine");
        Assert.Equal(2, result.ExitCode);
        Assert.All(["steepness", "natural_mortality", "replicats", "replicates", "Santa Rosa", "sites.csv"], text => Assert.Contains(text, result.Output + result.Error));
        Assert.False(Directory.Exists(_folder.PathOf("shoal-out")));
    }

    [Fact]
    public async Task A_run_replaces_the_last_runs_outputs_and_touches_nothing_else()
    {
        (await ShoalAsync("new life-history-types atlas")).EnsureSuccess();
        (await ShoalAsync("run atlas")).EnsureSuccess();
        var mine = _folder.Write("shoal-out/tables/mine.csv", "kept");
        Assert.True(File.Exists(_folder.PathOf("shoal-out/tables/stage_atlas.csv")));

        SmallStudy.Write(_folder);
        var result = (await ShoalAsync("run small-100")).EnsureSuccess();
        Assert.Contains("semelparous", result.Output);
        Assert.All(["report.html", "results.json", "provenance.json"], name => Assert.Contains("A stock of 100", File.ReadAllText(_folder.PathOf($"shoal-out/{name}"))));
        Assert.False(File.Exists(_folder.PathOf("shoal-out/tables/stage_atlas.csv")));
        Assert.Equal("kept", File.ReadAllText(mine));
    }

    [Fact]
    public async Task Ctrl_C_ends_a_run_cleanly_and_leaves_nothing_behind()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows cannot send Ctrl-C to one process.");
        var temporary = Directory.CreateDirectory(_folder.PathOf("tmp")).FullName;

        // A test run that was started in the background hands SIGINT down as ignored.
        string[] command = [Processes.Shoal, "run", SmallStudy.WriteHuge(_folder), "--out", _folder.PathOf("out"), "--threads", "1"];
        await using var run = new ServerProcess(
            "env", OperatingSystem.IsLinux() ? ["--default-signal=INT", .. command] : command, new Dictionary<string, string> { ["TMPDIR"] = temporary });
        await run.StartAsync("Simulation");

        Assert.Equal(130, await run.SignalAsync("INT"));
        Assert.Contains("Stopped.", run.Lines);
        Assert.Empty(Directory.GetFileSystemEntries(_folder.PathOf("out")));
        Assert.Empty(Directory.GetDirectories(temporary));
    }

    [Fact]
    public async Task A_port_or_a_store_in_use_is_refused_in_one_line()
    {
        await using var first = new ServerProcess(Processes.Shoal, ["serve", "--data", _folder.PathOf("data"), "--urls", "http://127.0.0.1:0"]);
        var address = await first.StartAsync();
        var samePort = await ShoalAsync($"serve --data other --urls {address}");
        var sameStore = await ShoalAsync("serve --data data --urls http://127.0.0.1:0");
        Assert.Equal((2, 2), (samePort.ExitCode, sameStore.ExitCode));
        Assert.Contains("--urls", Assert.Single(samePort.Error.TrimEnd().Split('\n')));
        Assert.Contains("--data", Assert.Single(sameStore.Error.TrimEnd().Split('\n')));
    }

    private Task<ProcessResult> ShoalAsync(string arguments) =>
        Processes.RunAsync(Processes.Shoal, arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries), folder: _folder.Root);
}
