using System.Text.Json.Nodes;
using Shoal.Cli;
using Shoal.EndToEnd.Tests.Broker;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Containers;

public sealed class ComposeRunTests
{
    private const string SecondWorker = "simulation-worker.2";
    private const int MostAttempts = 5;

    /// <summary>One test, since the image takes most of its time.</summary>
    [Fact]
    public async Task The_compose_services_scale_outlive_a_worker_that_is_cut_off_and_restore_from_a_backup()
    {
        var obstacle = await PrivateNetwork.ObstacleAsync();
        Assert.SkipWhen(obstacle is not null, obstacle ?? "");
        Assert.SkipUnless(PrivateBroker.IsInstalled, "Debian's rabbitmq-server is not installed.");
        await using var project = new ComposeProject();
        try
        {
            await project.CreateAsync(SecondWorker);
            await project.UpAsync([.. AllRoles.Create().Select(role => role.Name)]);
            await project.UpAsync(SecondWorker);

            var (id, study) = await RunOnBothWorkersAsync(project.Api);
            await project.CutOffAsync("simulation-worker");
            Assert.False(ApiClient.HasEnded(await project.Api.RunAsync(id)));
            await MidRun.AssertEmbeddedTablesAsync(project.Api, study, id);

            await project.RunAsync("stores", "backup", "--data", "/stores", "--out", "/tmp/backup.zip");
            await project.DownWithVolumesAsync();
            await project.RunAsync("stores", "restore", "/tmp/backup.zip", "--data", "/stores");
            await project.UpAsync("reporting");
            await MidRun.AssertEmbeddedTablesAsync(project.Api, study, id);
        }
        finally
        {
            TestContext.Current.TestOutputHelper?.WriteLine(project.Logs);
        }
    }

    /// <summary>Gives a run that both workers have worked on, with at least half of its items to do.</summary>
    private static async Task<(string Id, string Study)> RunOnBothWorkersAsync(ApiClient api)
    {
        static bool IsOnBoth(JsonNode run) => MidRun.IsIn(run, "simulation")
            && run["progress"] is { } progress
            && (int)progress["workers"]! == 2
            && 2 * (int)progress["items_done"]! <= (int)progress["items_total"]!;

        for (var attempt = 1; attempt <= MostAttempts; attempt++)
        {
            var study = MidRun.Study("simulation", scale: 1 << attempt);
            var id = await api.SubmitAsync(study);
            if (IsOnBoth(await api.UntilAsync(id, IsOnBoth)))
            {
                return (id, study);
            }
        }

        throw new InvalidOperationException("No run was seen on both workers.");
    }
}
