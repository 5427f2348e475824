using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Shoal.Contracts.Messages;
using Shoal.Hosting;
using Shoal.Hosting.Http;
using Shoal.Reporting.Runs;
using Yarp.ReverseProxy.Forwarder;

namespace Shoal.Reporting.Api;

/// <summary>Keeps Shoal behind one address: forwards a request to Ingestion, which may be in this process.</summary>
internal sealed class UploadRelay(HostSettings settings, OwnAddress address, IHttpForwarder forwarder, RunStore runs)
    : IDisposable
{
    private const string KeyRefused =
        $"Ingestion refused Reporting's key. Give every service the same {EnvironmentSettings.ApiKey}.";

    private const string NoAnswer = $"No instance in {EnvironmentSettings.IngestionUrl} answered. "
        + $"Send the study again with the same {UploadProtocol.IdempotencyHeader}.";

    private static readonly ForwarderRequestConfig Config = new() { ActivityTimeout = ServiceClient.Timeout };

    private readonly HttpMessageInvoker _http = new(ServiceClient.CreateHandler());

    public Task<IResult> SubmitAsync(HttpContext context) => RelayAsync(context, UploadProtocol.Route);

    public Task<IResult> ForwardAsync(HttpContext context) =>
        RelayAsync(context, context.Request.Path.ToUriComponent() + context.Request.QueryString);

    public void Dispose() => _http.Dispose();

    private static ProblemHttpResult Unavailable(HttpContext context, string detail)
    {
        context.Response.Headers.RetryAfter = "5";
        return Refusal.Of(503, "Ingestion is not answering", detail);
    }

    private async Task<IResult> RelayAsync(HttpContext context, string path)
    {
        var key = context.Request.Headers[UploadProtocol.IdempotencyHeader].ToString();
        if (key.Length > UploadProtocol.LongestKey)
        {
            return UploadProtocol.KeyTooLong();
        }

        if (context.Request.ContentLength > UploadProtocol.MaxBytes)
        {
            return UploadProtocol.TooLarge();
        }

        RequestBody.Limit(context, UploadProtocol.MaxBytes);
        foreach (var instance in InstancesFor(key))
        {
            var exchange = new IngestionExchange(new Uri(instance, path), settings.ApiKey, key);
            var error = await forwarder.SendAsync(context, instance.ToString(), _http, Config, exchange);
            if (exchange.KeyWasRefused)
            {
                return Unavailable(context, KeyRefused);
            }

            if (error == ForwarderError.None || context.Response.HasStarted)
            {
                return exchange.Receipt is { } receipt ? Record(receipt) : Results.Empty;
            }

            if (RequestBody.IsOverLimit(context.GetForwarderErrorFeature()?.Exception))
            {
                return UploadProtocol.TooLarge();
            }

            if (RequestBody.WasRead(context) || context.RequestAborted.IsCancellationRequested)
            {
                break;
            }

            // The forwarder has set 502, and takes only a response that is untouched.
            context.Response.StatusCode = StatusCodes.Status200OK;
        }

        return Unavailable(context, NoAnswer);
    }

    /// <summary>The run is recorded first, so its Location works at once, even while the broker is away.</summary>
    private IResult Record(UploadReceipt receipt) =>
        runs.Accept(receipt.RunId, receipt.Label) is { } run && run.StudySha256 == receipt.Label.StudySha256
            ? TypedResults.Accepted($"/api/runs/{run.Id}", run)
            : UploadProtocol.KeyAlreadyUsed();

    /// <summary>In the order to try. A key always starts at the same instance, which then knows a repeat.</summary>
    private IEnumerable<Uri> InstancesFor(string key)
    {
        var instances = settings.IngestionUrls.Count > 0 ? settings.IngestionUrls : [address.Local!];
        var choice = key.Length > 0 ? UploadProtocol.RunIdOf(key).ToByteArray()[0] : Random.Shared.Next();
        var first = choice % instances.Count;
        return instances.Skip(first).Concat(instances.Take(first));
    }
}
