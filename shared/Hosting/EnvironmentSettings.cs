using System.Globalization;

namespace Shoal.Hosting;

/// <summary>The environment variables that a server reads.</summary>
public static class EnvironmentSettings
{
    public const string Broker = "SHOAL_BROKER";
    public const string ApiKey = "SHOAL_API_KEY";
    public const string AdvertisedUrl = "SHOAL_ADVERTISED_URL";
    public const string IngestionUrl = "SHOAL_INGESTION_URL";
    public const string DashboardUrl = "SHOAL_DASHBOARD_URL";
    public const string KeepDays = "SHOAL_KEEP_DAYS";
    public const string Collector = "OTEL_EXPORTER_OTLP_ENDPOINT";

    private const int ShortestKey = 16;
    private const int MostDays = 36_500;

    public static IReadOnlyList<string> Names { get; } =
        [Broker, ApiKey, AdvertisedUrl, IngestionUrl, DashboardUrl, KeepDays, Collector];

    public static string? Read(string name) => Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;

    public static HostSettings AddTo(HostSettings settings) => settings with
    {
        Broker = Read(Broker) is { } broker ? Address(Broker, broker, "amqp") : null,
        ApiKey = ReadApiKey(),
        AdvertisedUrl = Read(AdvertisedUrl) is { } advertised ? Address(AdvertisedUrl, advertised, "http") : null,
        DashboardUrl = Read(DashboardUrl) is { } dashboard ? Address(DashboardUrl, dashboard, "http") : null,
        KeepDays = Read(KeepDays) is { } days ? Days(days) : null,
        IngestionUrls =
        [
            .. (Read(IngestionUrl) ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(url => Address(IngestionUrl, url, "http")),
        ],
    };

    public static string? ReadApiKey()
    {
        var key = Read(ApiKey);
        return key is null || (key.Length >= ShortestKey && key.All(character => character is > ' ' and <= '~'))
            ? key
            : throw new UsageException(
                $"{ApiKey} must be at least {ShortestKey} ASCII characters, with no spaces. Make one with `openssl rand -hex 24`.");
    }

    /// <summary>The error leaves the value out, since it may hold a password.</summary>
    public static Uri Address(string setting, string value, string scheme) =>
        Uri.TryCreate(value, UriKind.Absolute, out var address) && (address.Scheme == scheme || address.Scheme == scheme + "s")
            ? address
            : throw new UsageException($"{setting} is not an address of the form {scheme}://host:port. Correct it and start again.");

    private static int Days(string value) =>
        int.TryParse(value, CultureInfo.InvariantCulture, out var days) && days is >= 1 and <= MostDays
            ? days
            : throw new UsageException(
                $"{KeepDays} is '{value}'. Give a whole number of days from 1 to {MostDays}, "
                + "or leave it unset to keep every run.");
}
