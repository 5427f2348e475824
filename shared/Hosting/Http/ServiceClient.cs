using System.Net.Http.Headers;

namespace Shoal.Hosting.Http;

/// <summary>HTTP to a Shoal service, with the API key.</summary>
public sealed class ServiceClient(string? apiKey, bool useSystemProxy = false) : IDisposable
{
    public static readonly TimeSpan Timeout = TimeSpan.FromMinutes(10);

    private readonly Lazy<HttpClient> _client = new(() => new HttpClient(CreateHandler(useSystemProxy))
    {
        Timeout = Timeout,
        DefaultRequestHeaders = { Authorization = Authorization(apiKey) },
    });

    /// <summary>It follows no redirect, so the key goes only where it was told to.</summary>
    public static SocketsHttpHandler CreateHandler(bool useSystemProxy = false) => new()
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        UseProxy = useSystemProxy,
        ConnectTimeout = TimeSpan.FromSeconds(5),
        PooledConnectionLifetime = TimeSpan.FromMinutes(1),
    };

    public static AuthenticationHeaderValue? Authorization(string? apiKey) =>
        apiKey is null ? null : new("Bearer", apiKey);

    public Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request, HttpCompletionOption completion, CancellationToken cancellation) =>
        _client.Value.SendAsync(request, completion, cancellation);

    public void Dispose()
    {
        if (_client.IsValueCreated)
        {
            _client.Value.Dispose();
        }
    }
}
