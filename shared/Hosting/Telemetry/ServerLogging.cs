using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace Shoal.Hosting.Telemetry;

internal static class ServerLogging
{
    /// <summary>One line for each event, on standard error, with the run's id where there is one.</summary>
    public static void AddTo(ILoggingBuilder logging)
    {
        logging.SetMinimumLevel(LogLevel.Warning).AddFilter("Shoal", LogLevel.Information);

        // A failed start is reported once, in plain words, by the command.
        logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);

        // The bus logs that it has no broker, and a failed relay is explained in its answer.
        logging.AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None);
        logging.AddFilter("Yarp", LogLevel.Error);
        logging.AddSimpleConsole(console =>
        {
            console.SingleLine = true;
            console.IncludeScopes = true;
            console.UseUtcTimestamp = true;
            console.TimestampFormat = "yyyy-MM-ddTHH:mm:ssZ ";
        });
        logging.Services.Configure<ConsoleLoggerOptions>(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
    }
}
