using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Shoal.Hosting.Stores;

namespace Shoal.Hosting.Http;

/// <summary>Answers 503, with the cause and its cure, to a request whose change could not be stored.</summary>
internal sealed partial class StoreFailureHandler(ILogger<StoreFailureHandler> log) : IExceptionHandler
{
    public async ValueTask<bool> TryHandleAsync(
        HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
    {
        if (exception is not StoreWriteException)
        {
            return false;
        }

        LogRefused(exception.Message);
        httpContext.Response.Headers.RetryAfter = "5";
        await Refusal.Of(503, "The request could not be stored", $"{exception.Message} Then send the request again.")
            .ExecuteAsync(httpContext);
        return true;
    }

    [LoggerMessage(LogLevel.Error, "A request was refused. {Reason}")]
    private partial void LogRefused(string reason);
}
