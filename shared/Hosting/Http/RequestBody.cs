using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Shoal.Hosting.Http;

public static class RequestBody
{
    /// <summary>Reading past the limit then throws: see <see cref="IsOverLimit"/>.</summary>
    public static void Limit(HttpContext context, long maxBytes)
    {
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } size)
        {
            size.MaxRequestBodySize = maxBytes;
        }
    }

    /// <summary>The server fixes the limit when the first byte is asked for.</summary>
    public static bool WasRead(HttpContext context) =>
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().IsReadOnly;

    public static bool IsOverLimit(Exception? error) => error switch
    {
        null => false,
        BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => true,
        AggregateException several => several.InnerExceptions.Any(IsOverLimit),
        _ => IsOverLimit(error.InnerException),
    };

    /// <summary>Null where the content type names no boundary, or one of an absurd length.</summary>
    public static MultipartReader? PartsOf(HttpRequest request) =>
        MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
        && type.Boundary.Length is > 0 and <= 200
            ? new(HeaderUtilities.RemoveQuotes(type.Boundary).ToString(), request.Body)
            : null;

    public static async Task<byte[]> ReadAsync(Stream body, CancellationToken cancellation)
    {
        using var buffer = new MemoryStream();
        await body.CopyToAsync(buffer, cancellation);
        return buffer.ToArray();
    }
}
