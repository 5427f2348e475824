using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Shoal.Hosting.Http;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Api;

/// <summary>A server with three instances of Ingestion: one is down, and two do what a test says.</summary>
public sealed class RelayFixture : IAsyncLifetime
{
    private readonly WebApplication _ingestion;

    public RelayFixture()
    {
        var urls = Enumerable.Range(Ports.Free(3), 3).Select(port => $"http://127.0.0.1:{port}").ToArray();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls(urls[1..])
            .ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = null);
        _ingestion = builder.Build();
        _ingestion.Run(context => Ingestion(context));
        Server = new(new() { ["SHOAL_INGESTION_URL"] = string.Join(',', urls) });
    }

    public ServerFixture Server { get; }

    public RequestDelegate Ingestion { get; set; } = _ => Task.CompletedTask;

    public async ValueTask InitializeAsync()
    {
        await _ingestion.StartAsync();
        await Server.InitializeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await Server.DisposeAsync();
        await _ingestion.DisposeAsync();
    }
}

public sealed class RelayTests(RelayFixture relay) : IClassFixture<RelayFixture>
{
    [Fact]
    public async Task An_upload_passes_an_instance_that_is_down_and_arrives_whole_without_the_clients_headers()
    {
        relay.Ingestion = async context =>
        {
            var request = context.Request;
            var body = await new StreamReader(request.Body).ReadToEndAsync();
            var key = request.Headers[UploadProtocol.IdempotencyHeader];
            context.Response.StatusCode = 422;
            await context.Response.WriteAsync($"{request.ContentType}|{body}|{key}|{request.Headers.Cookie}");
        };

        foreach (var key in KeysThatStartAtEachInstance())
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, "/api/runs")
            {
                Content = new StringContent("a study"),
                Headers = { { "Cookie", "of=another-program" }, { UploadProtocol.IdempotencyHeader, key } },
            };
            using var answer = await relay.Server.Api.Http.SendAsync(request, TestContext.Current.CancellationToken);

            var echo = await answer.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
            Assert.Equal((422, $"text/plain; charset=utf-8|a study|{key}|"), ((int)answer.StatusCode, echo));
        }
    }

    [Fact]
    public async Task A_body_that_one_instance_has_read_is_not_offered_to_another()
    {
        var calls = 0;
        relay.Ingestion = async context =>
        {
            Interlocked.Increment(ref calls);
            await context.Request.Body.CopyToAsync(Stream.Null);
            context.Abort();
        };

        await AssertUnavailableAsync("Send the study again");
        Assert.Equal(1, calls);
    }

    [Fact]
    public async Task Another_key_at_ingestion_is_the_servers_fault_and_not_the_clients()
    {
        relay.Ingestion = context =>
        {
            context.Response.StatusCode = 401;
            return Task.CompletedTask;
        };

        await AssertUnavailableAsync("same SHOAL_API_KEY");
    }

    /// <summary>Over a socket, since HttpClient reads no answer while it still has a body to send.</summary>
    [Fact]
    public async Task An_upload_that_states_no_length_is_stopped_at_the_limit()
    {
        relay.Ingestion = context => context.Request.Body.CopyToAsync(Stream.Null);
        var (address, cancellation) = (new Uri(relay.Server.Address), TestContext.Current.CancellationToken);
        using var client = new TcpClient(address.Host, address.Port);
        var stream = client.GetStream();
        var statusLine = new StreamReader(stream).ReadLineAsync(cancellation).AsTask();

        var head = $"POST /api/runs HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n{300 << 20:x}\r\n";
        await stream.WriteAsync(Encoding.ASCII.GetBytes(head), cancellation);
        var megabyte = new byte[1 << 20];
        for (var sent = 0; sent < UploadProtocol.MaxBytes; sent += megabyte.Length)
        {
            await stream.WriteAsync(megabyte, cancellation);
        }

        Assert.StartsWith("HTTP/1.1 413", await statusLine.WaitAsync(Eventually.Limit, cancellation));
    }

    private static IEnumerable<string> KeysThatStartAtEachInstance() => Enumerable.Range(0, 100)
        .Select(index => $"key-{index}")
        .DistinctBy(key => UploadProtocol.RunIdOf(key).ToByteArray()[0] % 3);

    private async Task AssertUnavailableAsync(string cure)
    {
        using var answer = await relay.Server.Api.PostStudyAsync(new StringContent("a study"));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, answer.StatusCode);
        Assert.Equal(TimeSpan.FromSeconds(5), answer.Headers.RetryAfter?.Delta);
        Assert.Contains(cure, (string?)(await answer.Content.ReadFromJsonAsync<JsonNode>())!["detail"]);
    }
}
