using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Broker;

[Collection(nameof(OnTheCluster))]
public sealed class MixedWorkerTests(ClusterFixture fixture)
{
    /// <summary>A processor with no fused multiply-add changes both .NET's code and the C library's.</summary>
    [Theory]
    [InlineData("DOTNET_EnableAVX2", "0")]
    [InlineData("GLIBC_TUNABLES", "glibc.cpu.hwcaps=-FMA,-FMA4,-AVX2")]
    public async Task A_worker_that_rounds_differently_leaves_and_the_tables_stay_the_same(string name, string value)
    {
        var hasGlibc = RuntimeInformation.RuntimeIdentifier == "linux-x64";
        Assert.SkipUnless(Fma.IsSupported && hasGlibc, "It needs x64 Linux with glibc, and an FMA to switch off.");
        var cluster = await fixture.RunningAsync();
        await using var worker = new ServerProcess(
            Processes.Shoal,
            ["serve", "--only", "simulation-worker", "--threads", "1"],
            new Dictionary<string, string>(cluster.ClientEnvironment)
            {
                ["SHOAL_BROKER"] = fixture.Broker.Url,
                [name] = value,
            });
        using var health = new ApiClient(new(await worker.StartAsync()));
        await health.UntilHealthyAsync();

        var study = MidRun.Study("simulation");
        await MidRun.AssertEmbeddedTablesAsync(cluster.Api, study, await cluster.Api.SubmitAsync(study));

        Assert.Equal(2, await worker.ExitCodeAsync());
        Assert.Contains("fused multiply-add", string.Join('\n', worker.Lines));
    }
}
