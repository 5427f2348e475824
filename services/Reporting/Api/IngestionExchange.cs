using System.Net;
using Microsoft.AspNetCore.Http;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Http;
using Shoal.Hosting.Payloads;
using Yarp.ReverseProxy.Forwarder;

namespace Shoal.Reporting.Api;

/// <summary>What changes in one request on its way to Ingestion, and in the answer on its way back.</summary>
internal sealed class IngestionExchange(Uri target, string? apiKey, string idempotencyKey) : HttpTransformer
{
    /// <summary>Ingestion has stored a study. Its answer is then not passed on.</summary>
    public UploadReceipt? Receipt { get; private set; }

    /// <summary>Ingestion has another API key, which is no fault of the client's.</summary>
    public bool KeyWasRefused { get; private set; }

    public override async ValueTask TransformRequestAsync(
        HttpContext context, HttpRequestMessage request, string prefix, CancellationToken cancellation)
    {
        await base.TransformRequestAsync(context, request, prefix, cancellation);
        request.RequestUri = target;

        // The request is now Reporting's own. Only the headers that describe the body stay.
        request.Headers.Clear();
        request.Headers.Authorization = ServiceClient.Authorization(apiKey);
        if (idempotencyKey.Length > 0)
        {
            request.Headers.Add(UploadProtocol.IdempotencyHeader, Uri.EscapeDataString(idempotencyKey));
        }

        // The body stays unread until an instance asks for it, so it can still be offered to another.
        request.Headers.ExpectContinue = request.Content is not null;
    }

    public override async ValueTask<bool> TransformResponseAsync(
        HttpContext context, HttpResponseMessage? response, CancellationToken cancellation)
    {
        switch (response?.StatusCode)
        {
            case null:
                return false;
            case HttpStatusCode.Accepted:
                Receipt = Wire.Decode<UploadReceipt>(await response.Content.ReadAsByteArrayAsync(cancellation));
                return false;
            case HttpStatusCode.Unauthorized:
                KeyWasRefused = true;
                return false;
            default:
                context.Response.ContentType = response.Content.Headers.ContentType?.ToString();
                context.Response.Headers.ContentDisposition = response.Content.Headers.ContentDisposition?.ToString();
                context.Response.Headers.RetryAfter = response.Headers.RetryAfter?.ToString();
                return true;
        }
    }
}
