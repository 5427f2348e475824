using Shoal.Contracts.Analyses;

namespace Shoal.Contracts.Studies;

/// <summary>What every service knows of a study, whichever analyses it asks for.</summary>
/// <param name="Simulated">The data are simulated, and every output must say so.</param>
/// <param name="SettingsJson">The study file as JSON, with every default filled in.</param>
/// <param name="Warnings">Doubts that arose while the files were read.</param>
public sealed record StudySummary(
    string Title,
    string? Source,
    long Seed,
    Units Units,
    bool Simulated,
    IReadOnlyList<InputFile> Files,
    string SettingsJson,
    IReadOnlyList<Warning> Warnings)
{
    /// <summary>The version of the study format.</summary>
    public int Format { get; init; } = 1;
}

/// <summary>Every number that leaves Ingestion is in these units. One is null where the study has no need of it.</summary>
/// <param name="Length">mm, cm, m or in.</param>
/// <param name="LengthType">SL, FL or TL.</param>
/// <param name="Weight">Of one fish: g, kg or lb.</param>
/// <param name="Catch">Of landings and stock biomass: kg, t or lb.</param>
public sealed record Units(string? Length, string? LengthType, string? Weight, string? Catch);

public sealed record InputFile(string Name, string Sha256, long Bytes);
