using Shoal.Estimators.LengthStatus.Models;

namespace Shoal.Estimators.LengthStatus.Fitting;

/// <summary>How an approach ties the years together.</summary>
public sealed record Approach(string Name)
{
    public bool SharesSelectivity => Name is LengthApproaches.SharedEquilibrium or LengthApproaches.SharedSinceOnset;

    public bool SinceOnset => Name is LengthApproaches.YearlySinceOnset or LengthApproaches.SharedSinceOnset;

    public int Parameters(int years) => SharesSelectivity ? years + 2 : 3 * years;

    /// <summary>One likelihood for all the years, or one for each.</summary>
    /// <param name="years">Counts on the model's bins, with the years of fishing that only a since-onset approach
    /// heeds.</param>
    public LengthLikelihood[] Likelihoods(CatchModel model, IEnumerable<Observed> years)
    {
        var observed = years.Select(year => SinceOnset ? year : year with { YearsFished = CatchModel.Always })
            .ToArray();
        return SharesSelectivity
            ? [new(model, observed)]
            : [.. observed.Select(year => new LengthLikelihood(model, [year]))];
    }

    /// <summary>The minima of each of the likelihoods, best first.</summary>
    public Minimum[][] Search(CatchModel model, IEnumerable<Observed> years, CancellationToken cancellation) =>
        [.. Likelihoods(model, years).Select(likelihood => new GlobalSearch(likelihood, cancellation).Thorough())];

    /// <summary>Each year's fishing, for data like those that gave the known minima.</summary>
    public Fishing[] Refit(
        CatchModel model, IEnumerable<Observed> years, Minimum[][] known, CancellationToken cancellation) =>
            Best(SearchFrom(model, years, known, cancellation));

    /// <summary>The lowest minimum of each of the likelihoods, for data like those that gave the known minima.</summary>
    public Minimum[][] SearchFrom(
        CatchModel model, IEnumerable<Observed> years, Minimum[][] known, CancellationToken cancellation) =>
    [
        .. Likelihoods(model, years)
            .Select((likelihood, part) => new[] { new GlobalSearch(likelihood, cancellation).From(known[part]) }),
    ];

    public static Fishing[] Best(Minimum[][] minima) => [.. minima.SelectMany(part => part[0].Years)];
}
