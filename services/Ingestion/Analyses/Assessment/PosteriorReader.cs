using Shoal.Contracts.Posterior;
using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Analyses.Assessment;

/// <summary>assessment.posterior, which runs as an analysis of its own.</summary>
internal static class PosteriorReader
{
    public static Key Key { get; } = Key.Optional("posterior", "Draws from the posterior, by the no-U-turn sampler.", Shape.Map(
        Key.Default("chains", "How many chains. Each is one work item.", Shape.Whole(2, 64), 4),
        Key.Default("draws", "The draws that each chain keeps.", Shape.Whole(20, 50_000), 1000),
        Key.Default("warmup", "The moves that each chain makes first, to tune itself.", Shape.Whole(20, 10_000), 500),
        Key.Default("acceptance", "The mean acceptance that the step is tuned to. A higher one diverges less, and is slower.",
            Shape.Number(0.5, 0.999), 0.95),
        Key.Default("max_depth", "A move takes up to 2 to this power of steps.", Shape.Whole(3, 14), 10)));

    public static PosteriorInput Read(Setting settings) => new(
        settings["chains"].Whole,
        new(settings["warmup"].Whole, settings["draws"].Whole, settings["acceptance"].Number, settings["max_depth"].Whole));
}
