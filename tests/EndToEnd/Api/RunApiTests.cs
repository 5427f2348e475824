using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Shoal.EndToEnd.Tests.Broker;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Api;

public sealed class RunApiTests(ServerFixture server) : IClassFixture<ServerFixture>
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private HttpClient Http => server.Api.Http;

    [Fact]
    public async Task An_upload_is_at_its_location_at_once_and_ends_with_a_report_and_tables()
    {
        using var accepted = await server.Api.PostStudyAsync(ApiClient.Form(SmallStudy.Write(server.Folder, 250)));
        Assert.Equal(HttpStatusCode.Accepted, accepted.StatusCode);
        var id = (string)(await Http.GetFromJsonAsync<JsonNode>(accepted.Headers.Location, Cancellation))!["id"]!;
        await server.Api.CompletedAsync(id);

        Close.Relative(SmallStudy.AdultsAt(250), SmallStudy.AdultsIn(await Http.GetStringAsync($"/api/runs/{id}/tables/estimates", Cancellation)), 1e-5);
        Assert.Contains("A stock of 250", await Http.GetStringAsync($"/api/runs/{id}/report", Cancellation));
        Assert.Equal(id, (string?)Assert.Single((await Http.GetFromJsonAsync<JsonArray>("/api/runs?search=STOCK%20of%20250", Cancellation))!)!["id"]);
        Assert.Contains("estimates.csv", await (await Http.GetAsync($"/api/runs/{id}/tables/nothing", Cancellation)).Content.ReadAsStringAsync(Cancellation));
    }

    [Theory]
    [InlineData("text/html", "No such page")]
    [InlineData("application/json", "/openapi/v1.json")]
    public async Task An_unknown_address_says_where_to_go(string accept, string expected)
    {
        using var answer = await Http.SendAsync(new(HttpMethod.Get, "/api/runs/not-an-id") { Headers = { Accept = { new(accept) } } }, Cancellation);
        Assert.Equal(HttpStatusCode.NotFound, answer.StatusCode);
        Assert.Contains(expected, await answer.Content.ReadAsStringAsync(Cancellation));
    }

    [Fact]
    public async Task A_runs_study_can_be_downloaded_and_sent_again_as_a_zip()
    {
        var id = await server.Api.SubmitAsync(SmallStudy.Write(server.Folder, 300));
        using var again = await server.Api.PostStudyAsync(new ByteArrayContent(await Http.GetByteArrayAsync($"/api/runs/{id}/study", Cancellation)));
        var secondId = (string)(await again.Content.ReadFromJsonAsync<JsonNode>(Cancellation))!["id"]!;
        Assert.NotEqual(id, secondId);
        OutputTables.AssertIdentical(await server.Api.TablesAsync(id), await server.Api.TablesAsync(secondId));
    }

    [Fact]
    public async Task A_key_gives_one_run_and_is_refused_for_another_study_or_after_deletion()
    {
        var study = SmallStudy.Write(server.Folder, 400);
        var id = Assert.Single((await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => server.Api.SubmitAsync(study, "once")))).Distinct());
        Assert.Equal(HttpStatusCode.Conflict, (await server.Api.PostStudyAsync(ApiClient.Form(SmallStudy.Write(server.Folder, 401)), "once")).StatusCode);

        (await Http.DeleteAsync($"/api/runs/{id}", Cancellation)).EnsureSuccessStatusCode();
        Assert.Equal(HttpStatusCode.Conflict, (await server.Api.PostStudyAsync(ApiClient.Form(study), "once")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await Http.GetAsync($"/api/runs/{id}", Cancellation)).StatusCode);
    }

    [Fact]
    public async Task A_bad_study_is_422_with_every_problem_and_its_place()
    {
        server.Folder.Write("bad/study.yaml", "format: 1\ntitel: Misspelt\nseed: soon\nanalyses: {}\n");
        using var refused = await server.Api.PostStudyAsync(ApiClient.Form(server.Folder.PathOf("bad")));
        Assert.Equal((HttpStatusCode.UnprocessableEntity, "application/problem+json"), (refused.StatusCode, refused.Content.Headers.ContentType?.MediaType));
        var problems = (await refused.Content.ReadFromJsonAsync<JsonNode>(Cancellation))!["problems"]!.AsArray();
        Assert.Contains(problems, problem => (int?)problem!["row"] == 2 && problem.ToJsonString().Contains("title", StringComparison.Ordinal));
        Assert.Contains(problems, problem => (int?)problem!["row"] == 3 && (string?)problem["file"] == "study.yaml");
    }

    [Fact]
    public async Task A_zip_whose_paths_escape_is_refused()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(Path.Combine(SmallStudy.Write(server.Folder, 500), "study.yaml"), "study.yaml");
            zip.CreateEntry("../outside.csv");
        }

        using var refused = await server.Api.PostStudyAsync(new ByteArrayContent(bytes.ToArray()));
        Assert.Equal(HttpStatusCode.UnprocessableEntity, refused.StatusCode);
        Assert.Contains("outside", await refused.Content.ReadAsStringAsync(Cancellation));
    }

    [Theory]
    [InlineData("text/plain", HttpStatusCode.UnsupportedMediaType)]
    [InlineData("multipart/form-data", HttpStatusCode.UnsupportedMediaType)]
    [InlineData("multipart/form-data; boundary=never", HttpStatusCode.BadRequest)]
    [InlineData("application/zip", HttpStatusCode.UnprocessableEntity)]
    public async Task A_body_that_is_no_study_is_refused(string type, HttpStatusCode expected)
    {
        using var refused = await server.Api.PostStudyAsync(new StringContent("hello", System.Net.Http.Headers.MediaTypeHeaderValue.Parse(type)));
        Assert.Equal((expected, "application/problem+json"), (refused.StatusCode, refused.Content.Headers.ContentType?.MediaType));
    }

    [Fact]
    public async Task An_upload_over_the_limit_is_refused_before_it_is_sent()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/runs")
        {
            Content = new StreamContent(Stream.Null) { Headers = { ContentLength = 300_000_000 } },
            Headers = { ExpectContinue = true },
        };
        using var patient = new HttpClient(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Eventually.Limit }) { BaseAddress = Http.BaseAddress };
        using var refused = await patient.SendAsync(request, Cancellation);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, refused.StatusCode);
        Assert.Contains("256 MB", await refused.Content.ReadAsStringAsync(Cancellation));
    }

    [Fact]
    public Task A_run_outlives_kill_9_of_the_embedded_server() => MidRun.AssertOutlivesAsync(
        server.Api, "simulation", server.Process.KillAsync, () => server.InitializeAsync().AsTask());

    [Fact]
    public Task SIGTERM_in_mid_run_is_quiet_and_the_run_finishes_after_a_restart() => MidRun.AssertOutlivesAsync(
        server.Api, "simulation", () => MidRun.AssertStopsQuietlyAsync(server.Process),
        () => server.InitializeAsync().AsTask());

    [Fact]
    public async Task Uploads_outlive_kill_9_of_the_embedded_server_the_moment_they_are_acknowledged()
    {
        var ids = await Task.WhenAll(Enumerable.Range(600, 10).Select(capacity => server.Api.SubmitAsync(SmallStudy.Write(server.Folder, capacity))));
        await server.Process.KillAsync();
        await server.InitializeAsync();
        foreach (var (index, id) in ids.Index())
        {
            Close.Relative(SmallStudy.AdultsAt(600 + index), SmallStudy.AdultsIn((await server.Api.TablesAsync(id))["estimates.csv"]), 1e-5);
        }
    }
}
