using Shoal.Contracts.Analyses;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Estimators;
using Shoal.Estimators.Integrated.Data;
using Shoal.Estimators.Monitoring;

namespace Shoal.Simulation.StrategyEvaluation;

/// <param name="Purpose">Of its random numbers.</param>
internal sealed record SampledSeries(MonitoredSeries Series, Observation[] Blanks, string Purpose);

/// <summary>The series that one procedure reads, at its own precision and frequency. No other need be simulated.</summary>
internal sealed class SamplingPlan
{
    private const int YearsForTrend = 5;

    /// <exception cref="AnalysisException">The procedure needs a series that does not go on.</exception>
    public SamplingPlan(EvaluationPlan plan, Procedure procedure)
    {
        var all = plan.Models.Series;
        MonitoredSeries Chosen(LikelihoodKind kind, string? name, string noun, string key) =>
            all.Where(each => each.Kind == kind && (name ?? each.Name) == each.Name)
                .MaxBy(each => kind == LikelihoodKind.Index
                    ? (each.PastYears >= YearsForTrend, -each.LogSd)
                    : (each.NeedsCatch(plan.Model()), each.PastYears))
            ?? throw new AnalysisException(
                $"The procedure {procedure.Name} needs {noun}, and {(name is null ? "none is" : $"{name} is not")} "
                + $"still being sampled. Give one a value of `every` under `monitoring.{key}`.");

        (IsExact, ReportsFleets) = (procedure.IsIdeal(), procedure.Estimator == EstimatorNames.Assessment);
        List<MonitoredSeries> read = ReportsFleets ? [.. all] : [];
        if (procedure.ReadsIndex())
        {
            Index = read.Count;
            read.Add(Chosen(LikelihoodKind.Index, procedure.Index, "an index", "indices"));
        }

        if (procedure.ReadsLengths())
        {
            Lengths = read.Count;
            read.Add(Chosen(LikelihoodKind.Lengths, procedure.Lengths, "lengths", "lengths"));
        }

        Series =
        [
            .. from each in read
               let series = each.Scaled(procedure.Sampling) with { Every = Math.Max(each.Every, procedure.SampleEvery) }
               let blanks = series.Blanks(plan.Model(), plan.FirstYear())
               select new SampledSeries(series, blanks, $"strategy.series_{series.Place}"),
        ];
    }

    public IReadOnlyList<SampledSeries> Series { get; }

    /// <summary>The place of the one that a rule reads.</summary>
    public int? Index { get; }

    public int? Lengths { get; }

    /// <summary>Nothing is observed with error.</summary>
    public bool IsExact { get; }

    /// <summary>Each fleet's landings are wanted, and not just the whole catch.</summary>
    public bool ReportsFleets { get; }

    public List<MonitoredSeries> Monitored() => [.. Series.Select(each => each.Series)];
}
