using System.Diagnostics;
using System.Net;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Http;

namespace Shoal.Hosting.Payloads;

/// <summary>
/// Gets a payload's content from wherever it is: the message, a service in this process, or a service over HTTP.
/// </summary>
public sealed class PayloadClient(IEnumerable<PayloadStore> localStores, ServiceClient http)
{
    /// <summary>
    /// Long enough for a restart, and inside the 30 minutes after which RabbitMQ takes a message back.
    /// </summary>
    private static readonly TimeSpan RetryLimit = TimeSpan.FromMinutes(10);

    public async Task<T> FetchAsync<T>(Guid runId, Payload payload, CancellationToken cancellation) =>
        Wire.Decode<T>(await FetchAsync(runId, payload, cancellation));

    public async Task<byte[]> FetchAsync(Guid runId, Payload payload, CancellationToken cancellation)
    {
        if (payload.Owner is not { } owner)
        {
            return payload.Inline ?? [];
        }

        var localStore = localStores.FirstOrDefault(store => store.Service == owner.Service);
        if (localStore?.Find(runId, payload.Sha256) is { } local)
        {
            return local;
        }

        var content = await SendAsync(HttpMethod.Get, owner, runId, payload.Sha256, null, cancellation);
        return PayloadStore.Hash(content) == payload.Sha256
            ? content
            : throw new OtherServiceException($"The {owner.Service} service sent damaged data for this run.");
    }

    public async Task PutAsync(
        PayloadOwner owner, Guid runId, string sha256, byte[] content, CancellationToken cancellation) =>
        await SendAsync(HttpMethod.Put, owner, runId, sha256, content, cancellation);

    private async Task<byte[]> SendAsync(
        HttpMethod method, PayloadOwner owner, Guid runId, string sha256, byte[]? content,
        CancellationToken cancellation)
    {
        var gone = $"The {owner.Service} service no longer holds this run's data.";
        var address = new Uri(owner.Address ?? throw new OtherServiceException(gone));
        var service = $"The {owner.Service} service at {owner.Address}";
        var url = new Uri(address, PayloadRoutes.PathOf(owner.Service, runId, sha256));
        var waiting = Stopwatch.StartNew();
        for (var failures = 1; ; failures++)
        {
            try
            {
                using var request = new HttpRequestMessage(method, url);
                request.Content = content is null ? null : new ByteArrayContent(content);
                using var response =
                    await http.SendAsync(request, HttpCompletionOption.ResponseContentRead, cancellation);
                return await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync(cancellation);
            }
            catch (HttpRequestException refused) when (refused.StatusCode is HttpStatusCode.NotFound)
            {
                throw new OtherServiceException(gone);
            }
            catch (HttpRequestException refused)
                when (refused.StatusCode is >= HttpStatusCode.BadRequest and < HttpStatusCode.TooManyRequests)
            {
                throw new OtherServiceException(
                    $"{service} refused a request with status {(int)refused.StatusCode}. " +
                    $"Check that every service has the same {EnvironmentSettings.ApiKey}.");
            }
            catch (Exception error)
                when (error is HttpRequestException or TaskCanceledException && !cancellation.IsCancellationRequested)
            {
                if (waiting.Elapsed > RetryLimit)
                {
                    throw new OtherServiceException(
                        $"{service} did not answer for {RetryLimit.TotalMinutes} minutes: {error.Message}");
                }

                await Task.Delay(BackOff.After(failures), cancellation);
            }
        }
    }
}
