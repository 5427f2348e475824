using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Simulation.PolicySearch.Kernels;
using Shoal.Simulation.PolicySearch.Scenarios;

namespace Shoal.Simulation.PolicySearch.Climbing;

/// <summary>One input taken as known, at a quantile of its distribution.</summary>
/// <param name="Advice">The best rules for the advice's zones.</param>
/// <param name="AdvisedCells">The rule that the report leads with at each site, which may give up some yield.</param>
internal sealed record KnownInput(ScenarioPlan Advice, int[] AdvisedCells, string Input, double Quantile);

/// <param name="BestYield">Of the advice, or of an allowed rule for the same zones where that yields more.</param>
internal sealed record KnownOutcome(double AdviceYield, double BestYield, bool AdviceAllowed);

/// <summary>The value of knowing an input: the yield that choosing the rules afterwards would add, averaged over what it might prove to be.</summary>
internal sealed class UncertaintyCostWork : Work<SearchModel, KnownInput, KnownOutcome>
{
    private const int Quantiles = 8;

    // A curve's values are learnt together. Replicates are ranked by the first of them that varies.
    private static readonly Dictionary<string, BiologyField[]> Inputs = new()
    {
        ["natural_mortality"] = [BiologyField.NaturalMortality],
        ["steepness"] = [BiologyField.Steepness],
        ["growth"] = [BiologyField.Linf, BiologyField.K, BiologyField.T0],
        ["weight"] = [BiologyField.WeightB, BiologyField.WeightA],
        ["maturity"] = [BiologyField.MaturityL50, BiologyField.MaturitySlope],
        ["sex_change"] = [BiologyField.SexChangeL50, BiologyField.SexChangeSlope],
    };

    /// <param name="advice">The best rules for the advice's zones, as chosen for closed sites.</param>
    public static async Task<IReadOnlyList<UncertaintyCost>> RunAllAsync(
        IAnalysisContext context, SearchModel model, ScenarioPlan advice, int[] advisedCells)
    {
        string[] inputs = [.. Inputs.Keys.Where(input => model.Sites.Any(site => site.Draws.Any(draws => Inputs[input].Contains(draws.Of))))];
        if (inputs.Length == 0 || !advice.HasAnswer)
        {
            return [];
        }

        KnownInput[] items = [.. inputs.SelectMany(input =>
            Enumerable.Range(0, Quantiles)
                .Select(step => new KnownInput(advice, advisedCells, input, (step + 0.5) / Quantiles)))];
        var outcomes = await context.MapAsync(new UncertaintyCostWork(), model, items);
        return
        [
            .. outcomes.Chunk(Quantiles)
                .Select((known, input) => new UncertaintyCost(
                    inputs[input],
                    known.Sum(one => one.BestYield) / known.Sum(one => one.AdviceYield) - 1,
                    known.Count(one => !one.AdviceAllowed) / (double)Quantiles))
                .OrderByDescending(cost => cost.YieldLost),
        ];
    }

    public override KnownOutcome Run(SearchModel shared, KnownInput item, CancellationToken cancellation)
    {
        var total = new KnownOutcome(0, 0, true);
        var risks = new float[shared.Settings.RiskLimits.Count];
        foreach (var unit in item.Advice.Units.Where(unit => unit.Cell != SearchModel.NoFishing))
        {
            SiteKernel[] kernels = [.. unit.Sites.Select(site => SiteKernel.For(shared, Knowing(shared.Sites[site], item)))];
            var known = new Dictionary<int, Score>();
            Score ScoreOf(int cell)
            {
                cancellation.ThrowIfCancellationRequested();
                return known.TryGetValue(cell, out var score) ? score : known[cell] = kernels.Aggregate(
                    default(Score), (sum, kernel) => sum + Score.Of(shared, kernel.Evaluate(cell, risks).Yield, Array.ConvertAll(risks, risk => (double)risk)));
            }

            var advised = ScoreOf(unit.Cell);
            var best = ScoreOf(GridClimb.Climb(shared, unit.Cell, Freedom.All, GridClimb.FirstStride(shared.Grid), ScoreOf));
            total = new(
                total.AdviceYield + advised.Yield,
                total.BestYield + (best.Broken == 0 ? Math.Max(best.Yield, advised.Yield) : advised.Yield),
                total.AdviceAllowed && ScoreOf(item.AdvisedCells[unit.Sites[0]]).Broken == 0);
        }

        return total;
    }

    /// <summary>An estimate, since the length of a search is not known before it ends.</summary>
    public override long SimulatedYears(SearchModel shared, KnownInput item) => 120L * shared.Sites.Count * shared.Replicates * shared.Settings.Years;

    private static SiteStock Knowing(SiteStock site, KnownInput known)
    {
        var values = Inputs[known.Input];
        if (values.SelectMany(value => site.Draws.Where(draws => draws.Of == value)).FirstOrDefault()?.Values is not { } ranked)
        {
            return site;
        }

        var replicate = Enumerable.Range(0, ranked.Length).OrderBy(place => ranked[place]).ElementAt((int)(known.Quantile * ranked.Length));
        return site with
        {
            Draws = [.. site.Draws.Select(draws => values.Contains(draws.Of)
                ? draws with { Values = [.. Enumerable.Repeat(draws.Values[replicate], ranked.Length)] }
                : draws)],
        };
    }
}
