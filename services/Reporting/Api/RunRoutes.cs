using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;
using Shoal.Contracts.Messages;
using Shoal.Hosting;
using Shoal.Hosting.Http;
using Shoal.Hosting.Payloads;
using Shoal.Reporting.Report;
using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Api;

/// <summary>The routes under /api/runs.</summary>
internal static class RunRoutes
{
    private const int MostListed = 1000;

    public static void MapTo(IEndpointRouteBuilder routes)
    {
        var all = routes.MapGroup("/api/runs").WithTags("Runs");
        all.MapPost("", (HttpContext context, UploadRelay relay) => relay.SubmitAsync(context))
            .WithName("SubmitStudy").WithSummary("Starts a run. The answer comes once the study is checked and stored.")
            .Produces<RunState>(202).ProducesProblem(409).ProducesProblem(413).ProducesProblem(415).ProducesProblem(422).ProducesProblem(503)
            .AddOpenApiOperationTransformer(ApiDescription.DescribeUpload);
        all.MapGet("", List).WithName("ListRuns").WithSummary("The runs, newest first.");

        var one = all.MapGroup("/{id:guid}").ProducesProblem(404);
        one.MapGet("", (Guid id, RunStore runs) => Answer(runs.Find(id))).WithName("GetRun").WithSummary("A run's status, progress and warnings.");
        one.MapGet("/events", Events).WithName("WatchRun").WithSummary("A `status` event now and at each change, until the run ends.");
        one.MapGet("/report", (Guid id, RunStore runs, HttpResponse response) => Output(id, "report.html", runs, response))
            .WithName("GetReport").WithSummary("The report, as one page.").Produces<string>(200, "text/html").ProducesProblem(409);
        one.MapGet("/tables/{name}", (Guid id, string name, RunStore runs, HttpResponse response) => Output(id, TablePath(name), runs, response))
            .WithName("GetTable").WithSummary("A table, such as estimates or estimates.csv.").Produces<string>(200, "text/csv").ProducesProblem(409);
        one.MapGet("/files/{**path}", Output).WithName("GetFile").WithSummary("Any output that the run's `files` lists.").Produces(200).ProducesProblem(409);
        one.MapGet("/study", StudyAsync).WithName("GetStudy").WithSummary("The study's files, as a zip.").Produces<Stream>(200, "application/zip");
        one.MapPost("/cancel", (Guid id, RunStore runs) => Answer(runs.Cancel(id)))
            .WithName("CancelRun").WithSummary("Stops a run. One that has ended stays as it is.");
        one.MapDelete("", Results<NoContent, ProblemHttpResult> (Guid id, RunStore runs) => runs.Delete(id) ? TypedResults.NoContent() : NoSuchRun())
            .WithName("DeleteRun").WithSummary("Stops a run and removes it from every service's store.");
    }

    private static string TablePath(string name) => Path.HasExtension(name) ? $"tables/{name}" : $"tables/{name}.csv";

    private static ProblemHttpResult NoSuchRun() => Refusal.Of(404, "No such run", "GET /api/runs lists the runs.");

    private static Results<Ok<RunState>, ProblemHttpResult> Answer(RunState? run) => run is null ? NoSuchRun() : TypedResults.Ok(run);

    private static Results<Ok<IReadOnlyList<RunState>>, ProblemHttpResult> List(RunStore runs, string? search, int offset = 0, int limit = 100) =>
        offset < 0 || limit is < 1 or > MostListed
            ? Refusal.Of(400, "Out of range", $"Give a limit from 1 to {MostListed}, and an offset of 0 or more.")
            : TypedResults.Ok(runs.List(search, offset, limit));

    private static Results<ServerSentEventsResult<RunState>, ProblemHttpResult> Events(Guid id, RunStore runs, IHostApplicationLifetime lifetime) =>
        runs.Find(id) is null ? NoSuchRun() : TypedResults.ServerSentEvents(WatchAsync(id, runs, lifetime, default));

    // An open stream would hold up the server's stop. The client reconnects to the next one.
    private static async IAsyncEnumerable<SseItem<RunState>> WatchAsync(
        Guid id, RunStore runs, IHostApplicationLifetime lifetime, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping);
        await using var states = runs.WatchAsync(id, ending.Token).GetAsyncEnumerator(CancellationToken.None);
        async Task<bool> NextAsync()
        {
            try
            {
                return await states.MoveNextAsync();
            }
            catch (OperationCanceledException) when (ending.IsCancellationRequested)
            {
                return false;
            }
        }

        while (await NextAsync())
        {
            yield return new(states.Current, "status");
        }
    }

    private static IResult Output(Guid id, string path, RunStore runs, HttpResponse response)
    {
        if (runs.Find(id) is not { } run)
        {
            return NoSuchRun();
        }

        if (runs.Output(id, path) is { } content)
        {
            response.Headers.ContentSecurityPolicy = ReportFile.ContentSecurityPolicy;
            return Path.GetExtension(path) switch
            {
                ".html" => TypedResults.Bytes(content, "text/html; charset=utf-8"),
                ".json" => TypedResults.Bytes(content, "application/json"),
                _ => TypedResults.Bytes(content, "text/csv; charset=utf-8", Path.GetFileName(path)),
            };
        }

        return run.Files.Count > 0
            ? Refusal.Of(404, "No such output", $"This run has {string.Join(", ", run.Files)}.")
            : Refusal.Of(409, "No outputs", run.HasEnded() ? "This run ended before its report was made." : "This run has not finished. Try again when it has.");
    }

    private static async Task<IResult> StudyAsync(Guid id, RunStore runs, PayloadClient payloads, CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(TimeSpan.FromSeconds(15));
        try
        {
            // The run is listed as soon as the upload is answered, a moment before its event brings the files' address.
            Payload? files;
            while ((files = runs.StudyFiles(id)) is null)
            {
                if (runs.Find(id) is null)
                {
                    return NoSuchRun();
                }

                await Task.Delay(100, patience.Token);
            }

            return TypedResults.Bytes(await payloads.FetchAsync(id, files, patience.Token), "application/zip", "study.zip");
        }
        catch (Exception error) when (error is OtherServiceException or OperationCanceledException)
        {
            return Refusal.Of(503, "Ingestion is not answering", "The ingestion service that took this study holds its files. Start it, and try again.");
        }
    }
}
