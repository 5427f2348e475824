using Shoal.Cli;
using Shoal.Hosting;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Containers;

/// <summary>What can be checked of docker-compose.yml without root.</summary>
public sealed class ComposeFileTests
{
    public static TheoryData<string> Roles => [.. AllRoles.Create().Select(role => role.Name)];

    [Fact]
    public async Task Compose_accepts_the_file_with_its_secrets_and_not_without()
    {
        var compose = Processes.Find("docker-compose");
        Assert.SkipWhen(compose is null, "docker-compose is not installed.");
        using var folder = new ScratchFolder();
        Task<ProcessResult> ConfigAsync(string secrets) => Processes.RunAsync(
            compose!, ["--env-file", folder.Write(".env", secrets), "config", "-q"], folder: Folders.Root);

        Assert.Equal(0, (await ConfigAsync("BROKER_PASSWORD=one\nSHOAL_API_KEY=two\n")).ExitCode);
        Assert.Contains("SHOAL_API_KEY", (await ConfigAsync("BROKER_PASSWORD=one\n")).Error);
        Assert.Contains("BROKER_PASSWORD", (await ConfigAsync("SHOAL_API_KEY=two\n")).Error);
    }

    [Fact]
    public void No_two_services_build_an_image_of_the_same_name() => Assert.Distinct(
        from service in ComposeFile.Instance.Services
        where service.Value.Build is not null
        select service.Value.Image ?? service.Key);

    [Theory]
    [MemberData(nameof(Roles))]
    public void A_role_has_known_settings_its_own_volume_and_a_health_check_that_uses_no_proxy(string role)
    {
        var service = ComposeFile.Service(role);
        var check = service.Healthcheck.Test;
        Assert.Empty(ShoalCommand.Create().Parse(service.Command).Errors);
        Assert.Subset(EnvironmentSettings.Names.Append("no_proxy").ToHashSet(), service.Environment.Keys.ToHashSet());
        Assert.Equal(role.EndsWith("-worker", StringComparison.Ordinal) ? [] : [$"{role}:/data"], service.Volumes);
        Assert.Equal(new Uri(service.Command[^1]).Port, new Uri(check[^1]).Port);
        Assert.Contains("--noproxy *", string.Join(' ', check));
    }

    [Theory]
    [InlineData("ingestion")]
    [InlineData("estimation")]
    [InlineData("simulation")]
    public void A_service_is_addressed_by_its_own_name_and_port(string role)
    {
        var service = ComposeFile.Service(role);
        var address = $"http://{role}:{new Uri(service.Command[^1]).Port}";
        var ingestionUrl = ComposeFile.Service("reporting").Environment[EnvironmentSettings.IngestionUrl];
        Assert.Equal(address, service.Environment[EnvironmentSettings.AdvertisedUrl]);
        Assert.Equal(role == "ingestion", address == ingestionUrl);
    }

    [Fact]
    public async Task A_role_is_unhealthy_until_it_has_its_broker()
    {
        await using var process = new ServerProcess(
            Processes.Shoal,
            ["serve", "--only", "simulation-worker"],
            new Dictionary<string, string> { ["SHOAL_BROKER"] = $"amqp://127.0.0.1:{Ports.Free()}" });
        using var api = new ApiClient(new(await process.StartAsync()));
        using var health = await api.Http.GetAsync("/health", TestContext.Current.CancellationToken);
        var text = await health.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
        Assert.Equal((503, "not connected to the broker\n"), ((int)health.StatusCode, text));
    }

    [Fact]
    public void The_image_runs_the_real_executable_as_a_user_who_is_not_root()
    {
        var dockerfile = File.ReadAllLines(Path.Combine(Folders.Root, "infra/Dockerfile"));
        Assert.Equal([$"/app/{typeof(AllRoles).Assembly.GetName().Name}"], PublishedImage.EntryPoint);
        Assert.Equal("USER $APP_UID", dockerfile.Last(line => line.StartsWith("USER", StringComparison.Ordinal)));
    }
}
