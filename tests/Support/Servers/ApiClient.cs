using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Xunit;

namespace Shoal.TestSupport.Servers;

/// <summary>The HTTP API as a user's program sees it: plain JSON, with none of Shoal's types.</summary>
/// <param name="newSocket">For a client with an address of its own, or in another network namespace.</param>
public sealed class ApiClient(Uri address, string? key = null, Func<Socket>? newSocket = null) : IDisposable
{
    public HttpClient Http { get; } = new(Handler(newSocket))
    {
        BaseAddress = address,
        Timeout = Eventually.Limit,
        DefaultRequestHeaders = { Authorization = key is null ? null : new("Bearer", key) },
    };

    public static bool HasEnded(JsonNode run) => (string?)run["status"] is "completed" or "failed" or "cancelled";

    public static MultipartFormDataContent Form(string studyFolder)
    {
        var form = new MultipartFormDataContent();
        foreach (var path in Directory.GetFiles(studyFolder))
        {
            form.Add(new ByteArrayContent(File.ReadAllBytes(path)), "files", Path.GetFileName(path));
        }

        return form;
    }

    public Task UntilHealthyAsync() => Eventually.TrueAsync($"{address} is healthy", async () => (await Http.GetAsync("/health")).IsSuccessStatusCode);

    public async Task<HttpResponseMessage> PostStudyAsync(HttpContent study, string? idempotencyKey = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/runs") { Content = study };
        if (idempotencyKey is not null)
        {
            request.Headers.Add("Idempotency-Key", idempotencyKey);
        }

        return await Http.SendAsync(request);
    }

    public async Task<string> SubmitAsync(string studyFolder, string? idempotencyKey = null)
    {
        using var response = await PostStudyAsync(Form(studyFolder), idempotencyKey);
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == HttpStatusCode.Accepted, body);
        return (string)JsonNode.Parse(body)!["id"]!;
    }

    public async Task<JsonNode> RunAsync(string id) => (await Http.GetFromJsonAsync<JsonNode>($"/api/runs/{id}"))!;

    /// <summary>Follows the run's events until one meets the condition, or the run ends.</summary>
    public async Task<JsonNode> UntilAsync(string id, Func<JsonNode, bool> condition)
    {
        using var limit = new CancellationTokenSource(Eventually.Limit);
        using var events = new StreamReader(await Http.GetStreamAsync($"/api/runs/{id}/events", limit.Token));
        while (await events.ReadLineAsync(limit.Token) is { } line)
        {
            if (line.StartsWith("data: ", StringComparison.Ordinal) && JsonNode.Parse(line[6..]) is { } run && (condition(run) || HasEnded(run)))
            {
                return run;
            }
        }

        throw new InvalidOperationException("The events ended before the run did.");
    }

    public async Task<JsonNode> CompletedAsync(string id)
    {
        var run = await UntilAsync(id, HasEnded);
        Assert.True((string?)run["status"] == "completed", run.ToJsonString());
        return run;
    }

    /// <summary>Waits for the run to complete, and gives each table's text by its file name.</summary>
    public async Task<SortedDictionary<string, string>> TablesAsync(string id)
    {
        var tables = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var path in (await CompletedAsync(id))["files"]!.AsArray().Select(file => (string)file!).Where(file => file.StartsWith("tables/", StringComparison.Ordinal)))
        {
            tables[Path.GetFileName(path)] = OutputTables.Text(await Http.GetByteArrayAsync($"/api/runs/{id}/{path}"));
        }

        return tables;
    }

    public void Dispose() => Http.Dispose();

    private static SocketsHttpHandler Handler(Func<Socket>? newSocket) => new()
    {
        UseProxy = false,
        AllowAutoRedirect = false,
        ConnectCallback = newSocket is null ? null : async (context, cancellation) =>
        {
            var socket = newSocket();
            await socket.ConnectAsync(context.DnsEndPoint, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        },
    };
}
