using Shoal.Contracts.Analyses;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Fitting;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.LengthStatus;

/// <summary>An approach with the minima that its fit found, from which later work starts.</summary>
internal sealed record FittedProblem(LengthProblem Problem, string Approach, Minimum[][] Minima);

/// <summary>Refits resamples of each year's fish. Gives a row for each replicate: the quantities of each year in turn.</summary>
internal sealed class BootstrapWork : Work<FittedProblem, Replicates, float[]>
{
    public static Observed Resample(Observed year, RandomStream random) =>
        year with { Counts = Multinomial.Draw(random, Math.Max(1, (long)Math.Round(year.Counts.Sum())), year.Counts) };

    public override float[] Run(FittedProblem shared, Replicates item, CancellationToken cancellation)
    {
        var (problem, approach) = (shared.Problem, new Approach(shared.Approach));
        var model = problem.Model(approach.Name);
        var observed = problem.Observe(model);

        // A stream for each year, so that adding a year leaves the others' resamples as they were.
        var purposes = problem.Lengths.Samples.Select(sample => $"length_status bootstrap {sample.Year}").ToArray();
        var rows = new List<float>();
        foreach (var replicate in Enumerable.Range(item.First, item.Count))
        {
            var resample = observed.Select((year, index) => Resample(year, new(problem.Seed, purposes[index], replicate)));
            foreach (var year in StatusSeries.Of(model, approach.Refit(model, resample, shared.Minima, cancellation)))
            {
                rows.AddRange(year.Select(pair => (float)pair.Value));
            }
        }

        return [.. rows];
    }
}
