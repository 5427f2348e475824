using Shoal.Contracts.Analyses;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimation.BiologyResolution;
using Shoal.Estimation.LengthStatus.Checks;
using Shoal.Estimation.LengthStatus.Simulating;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Fitting;

namespace Shoal.Estimation.LengthStatus;

/// <summary>Stock status from catch lengths alone: the four approaches of Beckensteiner et al. (2016), and LB-SPR.</summary>
internal sealed class LengthStatusAnalysis : IAnalysis
{
    /// <summary>In refits of one year on the usual grid: about a quarter of an hour of one core.</summary>
    private const double MostWork = 4e6;

    /// <summary>The searches from many starts for the fit and its sensitivities, in refits.</summary>
    private const double SearchWork = 150;

    public string Name => AnalysisNames.LengthStatus;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var input = context.Input<LengthStatusInput>();
        var (stock, origins) = StockSetup.Resolve(input, await BiologyResolver.ForAsync(context), context.Warn);
        var millimetres = context.Study.Units.Length switch { "cm" => 10, "m" => 1000, "in" => 25.4, _ => 1 };
        var problem = new LengthProblem(stock, input.Lengths, input.FishingBegan ?? input.Lengths.Samples[0].Year, context.Study.Seed, millimetres);
        RefuseTooMuchWork(problem, input);
        var dataDoubts = DataWarnings.Of(problem, input);
        dataDoubts.ForEach(context.Warn);

        var fits = await context.MapAsync(new FitWork(), problem, input.Approaches);
        foreach (var warning in fits.SelectMany(fit => new FitWarnings(problem, fit, input.ReferenceSpr).Find(dataDoubts)))
        {
            context.Warn(warning);
        }

        var approaches = await Task.WhenAll(fits.Select(fit => CompleteAsync(context, problem, input, fit)));

        // LB-SPR's likelihood has other bins and a penalty, so its AIC is not ranked with the rest.
        var preferred = approaches.OrderBy(approach => approach.Name == LengthApproaches.Lbspr).ThenBy(approach => approach.Aic).First().Name;
        var latest = fits.First(fit => fit.Approach == preferred).Years[^1].Fishing;
        var tests = input.SimulationTests is { } settings ? await SimulationTests.RunAsync(context, problem, input.Approaches, settings, latest) : null;
        var began = input.Approaches.Any(approach => new Approach(approach).SinceOnset) ? problem.FishingBegan : input.FishingBegan;
        var result = new LengthStatusResult(stock, origins, input.Lengths, input.ReferenceSpr, began, input.Bootstrap, preferred, approaches, tests);
        return new(result, [.. approaches.SelectMany(Estimates)]);
    }

    private static void RefuseTooMuchWork(LengthProblem problem, LengthStatusInput input)
    {
        var simulated = input.SimulationTests is { } tests ? 2.0 * tests.Years * (tests.Replicates + 15) : 0;
        var work = input.Approaches.Sum(problem.CostOfRefit) * (input.Lengths.Samples.Count * (input.Bootstrap + SearchWork) + simulated);
        if (work > MostWork)
        {
            throw new AnalysisException(
                $"On a grid of {problem.Stock.GrowthGroups} growth groups and {problem.Stock.MaxAge * problem.Stock.StepsPerYear} age steps, this is "
                + $"{work / MostWork:F1} times the limit on work. Lower `bootstrap`, `steps_per_year` or `growth_groups`, or ask for fewer approaches.");
        }
    }

    private static async Task<ApproachResult> CompleteAsync(IAnalysisContext context, LengthProblem problem, LengthStatusInput input, ApproachFit fit)
    {
        var shared = new FittedProblem(problem, fit.Approach, fit.Minima);
        var sensitivities = MapAsync(context, new SensitivityWork(), shared, input.Sensitivity ? SensitivityWork.InputsOf(fit.Approach) : []);
        var surfaces = MapAsync(context, new SurfaceWork(), shared, input.SurfaceYears);
        var resamples = MapAsync(context, new BootstrapWork(), shared, [.. problem.Split(fit.Approach, input.Bootstrap, fit.Years.Count)]);
        await Task.WhenAll(sensitivities, surfaces, resamples);

        var years = fit.Years.Select(year => year.Status).ToList();
        var (kl, parameters) = (years.Sum(year => year.Kl), new Approach(fit.Approach).Parameters(years.Count));
        return new(
            fit.Approach, kl, 2 * kl + 2 * parameters, parameters, fit.IdentifiableParameters,
            input.Bootstrap > 0 ? WithIntervals(years, await resamples) : years, await sensitivities, await surfaces);
    }

    private static async Task<IReadOnlyList<TResult>> MapAsync<TItem, TResult>(
        IAnalysisContext context, Work<FittedProblem, TItem, TResult> work, FittedProblem shared, IReadOnlyList<TItem> items) =>
        items.Count > 0 ? await context.MapAsync(work, shared, items) : [];

    private static List<YearStatus> WithIntervals(List<YearStatus> years, IReadOnlyList<float[]> resamples)
    {
        var perYear = years[0].Quantities.Count;
        return
        [
            .. years.Select((year, index) => year with
            {
                Quantities = year.Quantities.Index().ToDictionary(
                    entry => entry.Item.Key,
                    entry => StatusSeries.Summarise(resamples, years.Count * perYear, index * perYear + entry.Index)
                        with { Value = entry.Item.Value.Value }),
            }),
        ];
    }

    private static IEnumerable<Estimate> Estimates(ApproachResult approach)
    {
        foreach (var year in approach.Years)
        {
            foreach (var (quantity, value) in year.Quantities)
            {
                yield return new(approach.Name, year.Year, quantity, value.Value, value.StandardError, value.Lower, value.Upper);
            }

            if (!new Approach(approach.Name).SharesSelectivity)
            {
                yield return new(approach.Name, year.Year, "kl", year.Kl);
            }

            if (approach.Name == LengthApproaches.Lbspr)
            {
                yield return new(approach.Name, year.Year, "nll", year.Objective);
            }
        }

        yield return new(approach.Name, null, "kl", approach.Kl);
        yield return new(approach.Name, null, "aic", approach.Aic);
        yield return new(approach.Name, null, "parameters", approach.Parameters);
        yield return new(approach.Name, null, "identifiable_parameters", approach.IdentifiableParameters);
    }
}
