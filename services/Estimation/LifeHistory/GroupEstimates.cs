using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimation.LifeHistory.Mortality;
using Shoal.Estimators;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Estimation.LifeHistory;

/// <summary>A fitted group as rows of estimates.csv, and as values for other analyses.</summary>
internal static class GroupEstimates
{
    public static IEnumerable<Estimate> Rows(FittedGroup fitted, SexChangeDirection? direction, double? givenMortality)
    {
        var values = Values(fitted.Result, direction).Select(value => (value.Quantity, value.Fitted))
            .Prepend(("n", Intervals.Bare(fitted.Result.Fish))).ToList();
        if (fitted.NaturalMortality is { } ruled)
        {
            values.Add((Quantities.NaturalMortality, Intervals.Bare(ruled)));
        }

        if (fitted.Result.CatchCurve?.Z is { } z && (givenMortality ?? fitted.NaturalMortality) is { } m)
        {
            values.Add((Quantities.CurrentF, z.Value > m ? new(z.Value - m, z.StandardError, Math.Max(0, z.Lower - m), z.Upper - m) : Intervals.None));
        }

        foreach (var (quantity, (value, error, lower, upper)) in values)
        {
            yield return new(fitted.Group.Name, null, quantity, value, Known(error), Known(lower), Known(upper));
        }
    }

    /// <param name="aboutTheSpecies">Doubts that reach every group.</param>
    public static SuppliedBiology Supplied(
        FittedGroup fitted, BiologyValues given, LifeHistorySettings settings, SexChangeDirection? direction, IReadOnlyList<Finding> aboutTheSpecies)
    {
        var group = fitted.Group.Name;

        SuppliedValue Supply(BiologyField field, string[] quantities, double value, double[] draws)
        {
            var findings = fitted.Findings.Concat(aboutTheSpecies).Where(finding => finding.Quantities.Intersect(quantities).Any()).ToList();
            var unusable = findings.Exists(finding => finding.Unusable) || !double.IsFinite(value);
            var why = findings.Count > 0
                ? string.Join(" ", findings.OrderBy(finding => !finding.Unusable).Select(finding => finding.Message))
                : "It could not be fitted.";
            return new(field, value, unusable ? why : null, [.. findings.Select(finding => finding.For(group))], unusable ? [] : draws);
        }

        var values = Values(fitted.Result, direction).Where(value => value.Field is not null)
            .Select(value => Supply(value.Field!.Value, [value.Quantity], value.Fitted.Value, UsableDraws(fitted.Draws[value.Drawn], value))
                with
            { Lower = Known(value.Fitted.Lower) })
            .ToList();
        if (settings.MortalityRule is { } rule)
        {
            string[] restsOn = MortalityRules.UsesMaxAge(rule) || given is { Linf: not null, K: not null } ? [] : Quantities.Growth;
            values.Add(Supply(BiologyField.NaturalMortality, [Quantities.NaturalMortality, .. restsOn], fitted.NaturalMortality ?? double.NaN, []));
        }

        if (direction is null && aboutTheSpecies.FirstOrDefault(finding => finding.Quantities.Count == 0) is { } keepsSex)
        {
            values.Add(new(BiologyField.SexChangeL50, double.NaN, keepsSex.Message, [keepsSex.For(Estimate.All)], []));
        }

        return new(group, given, values);
    }

    private static double? Known(double value) => double.IsFinite(value) ? value : null;

    /// <summary>A model cannot use a resample whose ogive falls, or whose curve has no limit.</summary>
    private static double[] UsableDraws(double[] draws, NamedValue value) =>
        value.Drawn == Drawn.Z ? CatchCurveSummary.Spread(draws, value.Fitted)
        : Array.ConvertAll(draws, draw => double.IsFinite(draw) && (draw > 0 || value.Drawn == Drawn.T0) ? draw : double.NaN);

    private static IEnumerable<NamedValue> Values(GroupResult result, SexChangeDirection? direction)
    {
        if (result.Growth is { Curves: [var curve, ..] } growth)
        {
            yield return new(Quantities.Growth[0], curve.Linf, BiologyField.Linf, Drawn.Linf);
            yield return new(Quantities.Growth[1], curve.K, BiologyField.K, Drawn.K);
            yield return new(Quantities.Growth[2], curve.T0, BiologyField.T0, Drawn.T0);
            yield return new(Quantities.GrowthCv, growth.Cv, BiologyField.GrowthCv, Drawn.GrowthCv);
        }

        if (result.MaturityByLength is { } maturity)
        {
            yield return new(Quantities.MaturityByLength[0], maturity.Midpoint, BiologyField.MaturityL50, Drawn.MaturityL50);
            yield return new(Quantities.MaturityByLength[1], maturity.Slope, BiologyField.MaturitySlope, Drawn.MaturityLengthSlope);
        }

        if (result.MaturityByAge is { } maturityByAge)
        {
            yield return new(Quantities.MaturityByAge[0], maturityByAge.Midpoint);
        }

        if (result.SexChangeByLength is { } change)
        {
            yield return new(Quantities.SexChangeByLength(direction)[0], change.Midpoint, BiologyField.SexChangeL50, Drawn.SexChangeL50);
            yield return new(Quantities.SexChangeByLength(direction)[1], change.Slope, BiologyField.SexChangeSlope, Drawn.SexChangeLengthSlope);
        }

        if (result.SexChangeByAge is { } changeByAge)
        {
            yield return new(Quantities.SexChangeByAge(direction)[0], changeByAge.Midpoint);
        }

        if (result.CatchCurve?.Z is { } z)
        {
            var survival = Math.Exp(-z.Value);
            yield return new(Quantities.Mortality[0], z, BiologyField.TotalMortality, Drawn.Z);
            yield return new(Quantities.Mortality[1], new(survival, survival * z.StandardError, Math.Exp(-z.Upper), Math.Min(1, Math.Exp(-z.Lower))));
        }

        if (result.Weight is { } weight)
        {
            yield return new(Quantities.Weight[0], weight.A, BiologyField.WeightA, Drawn.WeightA);
            yield return new(Quantities.Weight[1], weight.B, BiologyField.WeightB, Drawn.WeightB);
        }
    }

    /// <param name="Field">Null for a value that no other analysis uses.</param>
    private sealed record NamedValue(string Quantity, Fitted Fitted, BiologyField? Field = null, Drawn Drawn = default);
}
