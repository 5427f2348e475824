using Shoal.Contracts.Analyses;
using Shoal.Contracts.StrategyEvaluation;

namespace Shoal.Simulation.StrategyEvaluation;

/// <summary>Cuts a procedure's replicates into work items, by a cost that is judged from the input alone.</summary>
internal sealed class Trials(IAnalysisContext context, EvaluationPlan plan)
{
    /// <summary>About ten hours of one core.</summary>
    private const double MostSeconds = 36_000;

    private const double SecondsInItem = 0.5;

    /// <summary>Recording a year's assessment costs as much as a few fits, so an item has many to share it.</summary>
    private const int AssessedTogether = 13;

    /// <summary>For each cell of a year of the stock, and for each cell, year and parameter of a refit.</summary>
    private const double SecondsForCell = 7e-7, SecondsForRefit = 1.5e-7;

    private const double SecondsForLengthFit = 5e-4, SecondsForProductionYear = 6e-4;

    private int Replicates => plan.Settings.Future.Replicates;

    private int Years => plan.Settings.Future.Years;

    private double SecondsForYears
    {
        get
        {
            var (stock, years) = (plan.Model().Stock, Years + (plan.Settings.Today?.Years ?? 0));
            return SecondsForCell * years * stock.Calendar.Seasons() * stock.Structure.Areas * stock.Structure.Cells();
        }
    }

    /// <exception cref="AnalysisException">The evaluation is over the limit on work.</exception>
    public void CheckWork(IEnumerable<Procedure> procedures)
    {
        var variants = plan.Settings.Variants;
        double Runs(Procedure each) => variants.Count
            + (each.Tuning is null ? 0 : (1 + each.Options.Count) * Tuning.MostTrials * variants.Count(one => !one.IsRobustness));
        var seconds = Replicates * procedures.Sum(each => Runs(each) * SecondsForReplicate(each));
        if (seconds > MostSeconds)
        {
            throw new AnalysisException(
                $"This evaluation is {seconds / MostSeconds:F1} times the limit on work, which is about ten hours of one "
                + "core. Give fewer replicates, years or variants, a longer `interval`, or tune a shortcut in place of "
                + "the assessment.");
        }
    }

    /// <returns>For each of these variants.</returns>
    public async Task<Futures[]> RunAsync(Procedure procedure, IReadOnlyList<int> variants)
    {
        var each = procedure.Estimator == EstimatorNames.Assessment
            ? AssessedTogether
            : SecondsInItem / SecondsForReplicate(procedure);
        var (ranges, run) = (Ranges(each), procedure with { Tuning = null, Options = [] });
        var parts = await context.MapAsync(
            new RunReplicates(),
            plan,
            [.. variants.SelectMany(_ => ranges, (variant, range) => new ReplicateBatch(run, variant, range.First, range.Count))]);
        return [.. parts.Chunk(ranges.Count).Select(Futures.Joined)];
    }

    /// <returns>By variant, and for each replicate.</returns>
    public async Task<float[][]> ReferenceYieldsAsync()
    {
        var ranges = Ranges(SecondsInItem / SecondsForYears);
        var items = plan.Settings.Variants.SelectMany(
            (_, variant) => ranges.Select(range => new ReferenceYields.Batch(variant, range.First, range.Count)));
        var parts = await context.MapAsync(new ReferenceYields(), plan, [.. items]);
        return [.. parts.Chunk(ranges.Count).Select(variant => variant.SelectMany(part => part).ToArray())];
    }

    /// <summary>Even ones, of no more than so many replicates unless that is too few to repay setting up the stock.</summary>
    private List<(int First, int Count)> Ranges(double most)
    {
        var count = (int)Math.Ceiling(Replicates / Math.Max(most, AssessedTogether));
        int Start(int range) => (int)((long)range * Replicates / count);
        return [.. Enumerable.Range(0, count).Select(range => (Start(range), Start(range + 1) - Start(range)))];
    }

    private double SecondsForReplicate(Procedure procedure)
    {
        var years = plan.Model().Stock.Calendar.Years;
        var forFit = procedure.Estimator == EstimatorNames.Assessment
            ? SecondsForRefit * SecondsForYears / SecondsForCell / Years
                * (years.Last - years.First + Years / 2.0) * (plan.Models.Assessment!.Solution.Values.Length + Years / 2.0)
            : procedure.Estimator == EstimatorNames.SurplusProduction
            ? SecondsForProductionYear * (years.Last - years.First + (plan.Settings.Today?.Years ?? 0) + Years / 2.0)
            : procedure.FitsLengths() ? SecondsForLengthFit
            : 0;
        return SecondsForYears + forFit * Math.Ceiling((double)Years / procedure.Interval);
    }
}
