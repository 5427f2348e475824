using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.BiologyResolution;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimation.BiologyResolution;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Models;

namespace Shoal.Estimation.LengthStatus;

/// <summary>Settles the biology and the age grid, from what the study gives, what its fish records supply, and the usual defaults.</summary>
internal static class StockSetup
{
    private const double EggsLeftOutByDefault = 0.001, SmallestCv = 0.01, LargestCv = 0.4;
    private const int MostAgeSteps = 2400;

    /// <summary>Two steps a year suit the paper's leerfish, with K = 0.31. A faster fish needs more to fill its length bins.</summary>
    private const double LargestRatePerStep = 0.16;

    private static readonly Dictionary<BiologyField, double> Defaults = new()
    {
        [BiologyField.T0] = 0,
        [BiologyField.GrowthCv] = 0.1,
        [BiologyField.WeightB] = 3,
    };

    public static (LengthStock Stock, IReadOnlyList<ResolvedValue> Origins) Resolve(LengthStatusInput input, BiologyResolver resolver,
        Action<Warning> warn)
    {
        BiologyField[] needs =
        [
            BiologyField.NaturalMortality, BiologyField.Linf, BiologyField.GrowthCv, BiologyField.WeightB,
            .. BiologyFields.Maturity, .. BiologyFields.SexChange, .. input.MOverK is null ? BiologyFields.Growth : [],
        ];
        var resolved = resolver.Resolve(Estimate.All, input.Biology, null, needs);
        var origins = resolved.Origins
            .Where(origin => !(origin is { Field: BiologyField.NaturalMortality, Value: null } && input.MOverK is not null))
            .Select(origin =>
                origin.Value is null && Defaults.TryGetValue(origin.Field, out var usual) ? origin with { Value = usual, Note = "assumed" } : origin)
            .ToList();
        if (origins.FindAll(origin => origin.Value is null) is { Count: > 0 } missing)
        {
            throw new AnalysisException("The stock's biology is incomplete. " + string.Join(" ", missing.Select(origin => origin.Note).Distinct()));
        }

        foreach (var warning in resolved.Warnings)
        {
            warn(warning with { Analysis = AnalysisNames.LengthStatus, Group = Estimate.All, Quantities = null, Years = null, EveryGroup = true });
        }

        if (origins.FindAll(origin => origin.Origin == ValueOrigin.Missing) is { Count: > 0 } assumed)
        {
            warn(new(AnalysisNames.LengthStatus, Estimate.All, "biology_assumed",
                $"Usual values were assumed for {string.Join(", ", assumed.Select(origin => $"`{origin.Field.Key()}` ({origin.Value})"))}. "
                + "Give the species' own where they are known.")
            { Quantities = [] });
        }

        var values = origins.Aggregate(resolved.Values, (all, origin) => all.With(origin.Field, origin.Value));
        var naturalMortality = values.NaturalMortality ?? input.MOverK!.Value;
        var k = naturalMortality / input.MOverK ?? values.K!.Value;
        if (values.GrowthCv is < SmallestCv or > LargestCv)
        {
            throw new AnalysisException(
                $"The CV of growth is {values.GrowthCv:G3}, and these models need one from {SmallestCv} to {LargestCv}. Give `biology.growth.cv`; 0.1 is usual.");
        }

        var biology = (values with { NaturalMortality = naturalMortality, K = k }).ToStock();
        var stock = new LengthStock(biology)
        {
            GrowthGroups = input.GrowthGroups,
            StepsPerYear = input.StepsPerYear ?? (int)Math.Clamp(Math.Ceiling(Math.Max(k, naturalMortality) / LargestRatePerStep), 2, 52),
            RatesAreRelative = values.NaturalMortality is null,
        };
        var needsAges = input.SimulationTests is not null || input.Approaches.Any(approach => approach != LengthApproaches.Lbspr);
        return (needsAges ? WithMaxAge(stock, input.MaxAge) : stock, origins);
    }

    /// <summary>For each whole age, the share of unfished egg production that comes from older fish.</summary>
    public static double[] EggsLeftOut(LengthStock stock)
    {
        var horizon = (int)Math.Min(MostAgeSteps, Math.Ceiling(16 / stock.Biology.NaturalMortality + 3 / stock.Biology.Growth.K));
        var grid = new GrowthGrid(stock with { MaxAge = horizon, GrowthGroups = 11 });
        var leftOut = new double[horizon + 1];
        var older = 0.0;
        for (var step = grid.Steps - 1; step >= 0; step--)
        {
            leftOut[step / stock.StepsPerYear] = older;
            older += Math.Exp(-stock.Biology.NaturalMortality * step * grid.StepLength) * Enumerable.Range(0, grid.Groups).Sum(group => grid.Eggs(group, step));
        }

        return [.. leftOut.Select(eggs => eggs / older)];
    }

    public static int SufficientAge(double[] eggsLeftOut) => Math.Max(1, Array.FindIndex(eggsLeftOut, share => share <= EggsLeftOutByDefault));

    private static LengthStock WithMaxAge(LengthStock stock, int? given)
    {
        var maxAge = given ?? SufficientAge(EggsLeftOut(stock));
        return maxAge * stock.StepsPerYear <= MostAgeSteps
            ? stock with { MaxAge = maxAge }
            : throw new AnalysisException(
                $"{maxAge} years at {stock.StepsPerYear} steps a year are past the limit of {MostAgeSteps:N0} age steps. Lower `max_age` or `steps_per_year`.");
    }
}
