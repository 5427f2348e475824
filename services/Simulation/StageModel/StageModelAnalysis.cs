using Shoal.Contracts.Analyses;
using Shoal.Contracts.StageModel;

namespace Shoal.Simulation.StageModel;

internal sealed class StageModelAnalysis : IAnalysis
{
    private static readonly string[] AtTheHarvest = ["adults", "yield", "resilience", "cv"];
    private static readonly string[] OfAdults = ["mean_adults", "sd_adults"];
    private static readonly string[] AtAnyHarvest = ["u_msy", "msy", "u_half"];

    public string Name => AnalysisNames.StageModel;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var input = context.Input<StageModelInput>();
        Harvested[] named = [.. input.Cases.Select(given => new Harvested(new(given.Rates, given.MaxFertility, input.CarryingCapacity), given.Harvest))];
        Harvested[][] grids = input.Atlas is null ? [] : [.. Grids(input.Atlas, input.CarryingCapacity)];
        var moments = await AdultVariability.MomentsAsync(
            context, input.Variability, [.. named, .. grids.SelectMany(grid => grid)]);

        StageCaseResult[] cases =
            [.. input.Cases.Select((given, place) => CaseResult(given, named[place], moments[place]))];
        AtlasPanel[] panels = [.. grids.Select((grid, place) =>
        {
            var first = named.Length + place * grid.Length;
            return Panel(grid, input.Atlas!.Harvest.Length, moments[first..(first + grid.Length)]);
        })];
        foreach (var result in cases.Where(result => result.State != StageState.Persists))
        {
            context.Warn(WarningOf(result, new TwoStagePopulation(result.Case.Rates, result.Case.MaxFertility, input.CarryingCapacity)));
        }

        return new(new StageModelResult(input, cases, panels), [.. cases.SelectMany(Estimates)]);
    }

    private static IEnumerable<Harvested[]> Grids(AtlasSettings atlas, double capacity) =>
        from juvenileSurvival in atlas.JuvenileSurvival
        from adultSurvival in atlas.AdultSurvival
        from maturation in atlas.Maturation
        let rates = new StageRates(juvenileSurvival, maturation, adultSurvival)
        select atlas.MaxFertility.Select(fertility => new TwoStagePopulation(rates, fertility, capacity))
            .SelectMany(population => atlas.Harvest.Select(harvest => new Harvested(population, harvest))).ToArray();

    private static StageCaseResult CaseResult(StageCase given, Harvested point, AdultMoments adults)
    {
        var (population, harvest) = point;
        var equilibrium = point.State == StageState.Persists
            ? new StageEquilibrium(
                population.Adults(harvest), harvest * population.Adults(harvest), population.Resilience(harvest),
                adults.Cv)
            {
                MeanAdults = adults.Mean,
                SdAdults = adults.Sd,
            }
            : null;
        return new(given, point.State, population.Durations, equilibrium, population.Harvests());
    }

    private static AtlasPanel Panel(Harvested[] grid, int harvests, AdultMoments[] adults)
    {
        double[] Where(Func<TwoStagePopulation, double, double> value) =>
            Array.ConvertAll(grid, cell => cell.State == StageState.Persists ? value(cell.Population, cell.Harvest) : double.NaN);

        var first = grid[0].Population;
        return new(
            first.Rates,
            first.Durations,
            first.ReplacementFertility,
            [.. grid.Chunk(harvests).Select(column => column[0].Population.Harvests())],
            Array.ConvertAll(grid, cell => (int)cell.State),
            Where((population, harvest) => population.Adults(harvest)),
            Where((population, harvest) => harvest * population.Adults(harvest)),
            Where((population, harvest) => population.Resilience(harvest)),
            Array.ConvertAll(adults, cell => cell.Cv))
        {
            MeanAdults = Array.ConvertAll(adults, cell => cell.Mean),
            SdAdults = Array.ConvertAll(adults, cell => cell.Sd),
        };
    }

    private static IEnumerable<Estimate> Estimates(StageCaseResult result)
    {
        var (equilibrium, harvests) = (result.Equilibrium, result.Harvests);
        double?[] values =
        [
            equilibrium?.Adults, equilibrium?.Yield, equilibrium?.Resilience, equilibrium?.Cv,
            harvests?.AtMsy, harvests?.Msy, harvests?.AtHalfCapacity, result.Durations.Juvenile, result.Durations.Adult,
            equilibrium?.MeanAdults, equilibrium?.SdAdults,
        ];
        string[] quantities = [.. AtTheHarvest, .. AtAnyHarvest, "juvenile_years", "adult_years", .. OfAdults];
        return quantities.Zip(values, (quantity, value) => new Estimate(result.Case.Name, null, quantity, value ?? double.NaN));
    }

    private static Warning WarningOf(StageCaseResult result, TwoStagePopulation population) => result.Harvests is { } harvests
        ? new(AnalysisNames.StageModel, result.Case.Name, "collapsed",
            $"A harvest of {result.Case.Harvest:G3} collapses this population, so it has no equilibrium. It persists only below {harvests.AtCollapse:G3}.")
        { Quantities = [.. AtTheHarvest, .. OfAdults] }
        : new(AnalysisNames.StageModel, result.Case.Name, "not_viable",
            $"This life history dies out even with no harvest: its max_fertility of {result.Case.MaxFertility:G3} must be above " +
            $"{population.ReplacementFertility:G3} for an adult to replace itself.")
        { Quantities = [.. AtTheHarvest, .. AtAnyHarvest, .. OfAdults] };
}
