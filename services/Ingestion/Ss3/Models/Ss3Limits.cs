namespace Shoal.Ingestion.Ss3.Models;

/// <summary>The largest model that is read. The manual's page on SS3 states each.</summary>
internal static class Ss3Limits
{
    public const int Years = 500, ForecastYears = 200, Seasons = 12, Subseasons = 12, PlusAge = 200, Bins = 400;
    public const int Areas = 12, Fleets = 100, GrowthPatterns = 6, Settlements = 48;
    public const int Rows = 200_000, TagReleases = 2000, Parameters = 10_000, EstimatedParameters = 2000;

    /// <summary>Seasons in all, times areas, times morphs, times ages.</summary>
    public const long Cells = 3_000_000;

    /// <summary>As <see cref="Ss3Size"/> counts it.</summary>
    public const double Size = 25_000_000;
}
