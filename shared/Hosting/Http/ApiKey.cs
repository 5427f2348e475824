using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Shoal.Hosting.Http;

/// <summary>Checks the API key, given as a bearer token or through a <see cref="SignInSession"/>.</summary>
public sealed class ApiKey(HostSettings settings)
{
    public const string SignInPath = "/sign-in";

    private const string BearerPrefix = "Bearer ";

    public bool IsRequired => settings.ApiKey is not null;

    public async Task<bool> AdmitsAsync(HttpContext context) =>
        !IsRequired || IsBearerOf(context.Request) || await SignInSession.ExistsAsync(context);

    public bool IsBearerOf(HttpRequest request)
    {
        var header = request.Headers.Authorization.ToString();
        return header.StartsWith(BearerPrefix, StringComparison.OrdinalIgnoreCase)
            && Matches(header[BearerPrefix.Length..]);
    }

    /// <summary>Compares hashes, so that the time taken shows neither the key's characters nor its length.</summary>
    public bool Matches(string? key) =>
        key is not null
        && settings.ApiKey is not null
        && CryptographicOperations.FixedTimeEquals(Hash(key.Trim()), Hash(settings.ApiKey));

    internal static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
