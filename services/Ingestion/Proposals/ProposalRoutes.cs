using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Shoal.Hosting.Http;
using Shoal.Ingestion.Examples;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Proposals;

/// <summary>What the web form asks of Ingestion. Nothing is kept: the browser holds the files and the draft, and sends them each time.</summary>
internal static class ProposalRoutes
{
    // Files are held in memory while they are read.
    private static readonly SemaphoreSlim Turns = new(2);

    public static void MapTo(IEndpointRouteBuilder routes)
    {
        var studies = routes.MapGroup("/api/studies").ExcludeFromDescription();
        studies.MapGet("/examples", () => ExampleStudies.All.Select(ExampleCard.Of));
        studies.MapGet("/examples/{name}", IResult (string name) => ExampleStudies.Find(name) is { } example
            ? Results.Bytes(example.Files.ToZip(), "application/zip", $"{example.Name}.zip")
            : Refusal.Of(404, "No such example", "The home page lists the examples."));
        studies.MapGet("/form", FormDescription.Create);
        studies.MapGet("/mortality", MortalityOffer.For);
        studies.MapPost("/review", (HttpRequest request) => WithFormAsync(request.HttpContext, form => Results.Ok(Review.Of(form))));
        studies.MapPost("/zip", (HttpRequest request) => WithFormAsync(request.HttpContext, Zip));
    }

    private static IResult Zip(PostedForm form)
    {
        var reading = StudyReader.Read(form.Draft.WithFiles(new DroppedFiles(form.Uploads).Tables));
        return reading.Accepted is { } study
            ? Results.Bytes(study.Files.ToZip(), "application/zip", "study.zip")
            : Refusal.Of(422, "The study has problems", ReadingText.Describe(reading.Problems));
    }

    private static async Task<IResult> WithFormAsync(HttpContext context, Func<PostedForm, IResult> answer)
    {
        RequestBody.Limit(context, UploadProtocol.MaxBytes);
        await Turns.WaitAsync(context.RequestAborted);
        try
        {
            return answer(await PostedForm.ReadAsync(context.Request));
        }
        catch (Exception error) when (RequestBody.IsOverLimit(error))
        {
            return UploadProtocol.TooLarge();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or JsonException && !context.RequestAborted.IsCancellationRequested)
        {
            return Refusal.Of(400, "The form cannot be read", error.Message);
        }
        finally
        {
            Turns.Release();
        }
    }
}
