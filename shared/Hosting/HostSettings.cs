namespace Shoal.Hosting;

/// <summary>What a process was told by its flags and its environment.</summary>
public sealed record HostSettings
{
    public const int DefaultMaxRuns = 8;

    public required string DataFolder { get; init; }

    /// <summary>The stores end with the process, so nothing waits for the disk.</summary>
    public bool Disposable { get; init; }

    /// <summary>Work items that this process runs at once.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Runs that each coordinator has in progress at once. The rest wait in its store.</summary>
    public int MaxRuns { get; init; } = DefaultMaxRuns;

    /// <summary>Null for the in-memory transport.</summary>
    public Uri? Broker { get; init; }

    public string? ApiKey { get; init; }

    /// <summary>Where the other services reach this one. Null for the address that it listens on.</summary>
    public Uri? AdvertisedUrl { get; init; }

    /// <summary>Where Reporting sends uploads, when Ingestion is in other processes.</summary>
    public IReadOnlyList<Uri> IngestionUrls { get; init; } = [];

    /// <summary>Reporting deletes a run this many days after it ends. Null keeps every run.</summary>
    public int? KeepDays { get; init; }

    /// <summary>The trace dashboard that a run's page links to.</summary>
    public Uri? DashboardUrl { get; init; }
}
