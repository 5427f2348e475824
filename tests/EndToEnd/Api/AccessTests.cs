using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Api;

public sealed partial class AccessTests(ServerFixture open, KeyedServerFixture keyed) : IClassFixture<ServerFixture>, IClassFixture<KeyedServerFixture>
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("POST", "Origin", "http://elsewhere.example")]
    [InlineData("POST", "Origin", "http://127.0.0.1:1")]
    [InlineData("POST", "Origin", "null")]
    [InlineData("GET", "Origin", "http://elsewhere.example")]
    [InlineData("OPTIONS", "Origin", "http://elsewhere.example")]
    [InlineData("GET", "Sec-Fetch-Site", "cross-site")]
    [InlineData("GET", "Sec-Fetch-Site", "same-site")]
    [InlineData("GET", "Host", "rebound.example")]
    public async Task A_page_on_another_origin_can_neither_submit_nor_read(string method, string header, string value)
    {
        using var request = new HttpRequestMessage(new(method), "/api/runs") { Content = method == "POST" ? ApiClient.Form(SmallStudy.Write(open.Folder)) : null };
        request.Headers.Add(header, value);
        using var answer = await open.Api.Http.SendAsync(request, Cancellation);
        Assert.Equal(HttpStatusCode.Forbidden, answer.StatusCode);
        Assert.False(answer.Headers.Contains("Access-Control-Allow-Origin"));
        Assert.Empty((await open.Api.Http.GetFromJsonAsync<JsonArray>("/api/runs", Cancellation))!);
    }

    [Fact]
    public async Task The_key_guards_every_route_but_health()
    {
        var description = (await keyed.Api.Http.GetFromJsonAsync<JsonNode>("/openapi/v1.json", Cancellation))!;
        List<(string Method, string Path)> routes =
        [
            .. description["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject().Select(method => (method.Key, path.Key))),
            ("get", "/"), ("get", "/openapi/v1.json"), ("post", "/internal/ingestion/uploads"), ("put", "/internal/simulation/runs/{id}/payloads/00"),
            ("get", "/api/studies/examples"), ("get", "/no-such-route"),
        ];
        foreach (var key in new[] { null, "not-the-key-of-this-server" })
        {
            using var stranger = new ApiClient(keyed.Api.Http.BaseAddress!, key);
            foreach (var (method, path) in routes)
            {
                using var answer = await stranger.Http.SendAsync(new(new(method), Placeholder().Replace(path, Guid.Empty.ToString())), Cancellation);
                Assert.Equal((path, path == "/health" ? HttpStatusCode.OK : HttpStatusCode.Unauthorized), (path, answer.StatusCode));
            }
        }
    }

    [Fact]
    public async Task Shoal_run_names_the_key_that_it_lacks()
    {
        var refused = await Processes.RunAsync(
            Processes.Shoal, ["run", SmallStudy.Write(keyed.Folder), "--server", keyed.Api.Http.BaseAddress!.ToString(), "--out", keyed.Folder.PathOf("out")]);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("SHOAL_API_KEY", refused.Error);
    }

    [Fact]
    public async Task Requests_past_the_rate_are_refused_with_a_time_to_wait()
    {
        Task<HttpResponseMessage> SendAsync() =>
            open.Api.Http.PostAsync($"/api/runs/{Guid.Empty}/cancel", null, Cancellation);
        var clock = Stopwatch.StartNew();
        var admitted = 0;
        HttpResponseMessage answer;
        while ((answer = await SendAsync()).StatusCode != HttpStatusCode.TooManyRequests && admitted < 5000)
        {
            admitted++;
            answer.Dispose();
        }

        // The documented limit: 200 at once, and 5 more as each second ends.
        Assert.InRange(admitted, 200, 200 + 5 * (clock.Elapsed.TotalSeconds + 2));
        Assert.Equal(TimeSpan.FromSeconds(1), answer.Headers.RetryAfter?.Delta);
        Assert.True((await open.Api.Http.GetAsync("/api/runs", Cancellation)).IsSuccessStatusCode);
    }

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Placeholder();
}
