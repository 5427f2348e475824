using System.Collections.Concurrent;
using System.Net;
using System.Text.Json.Nodes;
using Shoal.TestSupport.Servers;

namespace Shoal.Soak;

internal enum Verdict
{
    Identical,
    Changed,
    Failed,
    Lost,
    Stuck,
}

/// <summary>Clients that each send a study, wait for it, check its tables, and send the next.</summary>
internal sealed class StudyStream(ApiClient api, IReadOnlyList<KnownStudy> studies)
{
    private static readonly TimeSpan StuckAfter = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    private int _sent, _underWay;

    public ConcurrentQueue<Verdict> Verdicts { get; } = new();

    /// <summary>Runs that were acknowledged and have not yet been seen to end.</summary>
    public int UnderWay => _underWay;

    /// <param name="enough">No more are sent after it. Those under way are seen to their end.</param>
    public Task RunAsync(int clients, CancellationToken enough) =>
        Task.WhenAll(Enumerable.Range(0, clients).Select(async _ =>
        {
            while (!enough.IsCancellationRequested)
            {
                Verdicts.Enqueue(await FollowAsync(Interlocked.Increment(ref _sent)));
            }
        }));

    /// <summary>Asks again while the answer is null, or the server is away.</summary>
    private static async Task<T> UntilAnsweredAsync<T>(Func<Task<T?>> ask, CancellationToken deadline)
        where T : class
    {
        while (true)
        {
            try
            {
                if (await ask().WaitAsync(deadline) is { } answer)
                {
                    return answer;
                }
            }
            catch (Exception error) when (error is IOException
                or HttpRequestException { StatusCode: null or HttpStatusCode.ServiceUnavailable })
            {
                // Its process was killed.
            }

            await Task.Delay(Pause, deadline);
        }
    }

    private async Task<Verdict> FollowAsync(int number)
    {
        var study = studies[number % studies.Count];
        using var deadline = new CancellationTokenSource(StuckAfter);
        try
        {
            var id = await UntilAnsweredAsync(() => SubmitAsync(study, $"soak {number}"), deadline.Token);
            var run = await EndOfAsync(id, deadline.Token);
            if ((string?)run["status"] != "completed")
            {
                Console.WriteLine($"Run {id} did not complete: {run["failures"]?.ToJsonString()}");
                return Verdict.Failed;
            }

            var tables = await UntilAnsweredAsync(async () => await api.TablesAsync(id), deadline.Token);
            return study.Tables.SequenceEqual(tables) ? Verdict.Identical : Verdict.Changed;
        }
        catch (HttpRequestException error) when (error.StatusCode is HttpStatusCode.NotFound)
        {
            return Verdict.Lost;
        }
        catch (OperationCanceledException)
        {
            return Verdict.Stuck;
        }
    }

    // The key makes it safe to send again a study whose answer was lost.
    private async Task<string?> SubmitAsync(KnownStudy study, string key)
    {
        using var response = await api.PostStudyAsync(ApiClient.Form(study.Folder), key);
        var body = await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
        return (string?)JsonNode.Parse(body)!["id"];
    }

    private async Task<JsonNode> EndOfAsync(string id, CancellationToken deadline)
    {
        async Task<JsonNode?> EndedAsync() => await api.RunAsync(id) is var run && ApiClient.HasEnded(run) ? run : null;
        Interlocked.Increment(ref _underWay);
        try
        {
            return await UntilAnsweredAsync(EndedAsync, deadline);
        }
        finally
        {
            Interlocked.Decrement(ref _underWay);
        }
    }
}
