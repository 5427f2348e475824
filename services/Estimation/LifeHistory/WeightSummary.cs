using Shoal.Biology;
using Shoal.Contracts.LifeHistory;
using Shoal.Contracts.Studies;
using Shoal.Estimators;
using Shoal.Estimators.LifeHistory;
using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Estimation.LifeHistory;

/// <summary>W = a L^b, by least squares of ln W on ln L, and the doubts about it.</summary>
internal static class WeightSummary
{
    private const int FewestFish = 10;

    public static WeightResult Of(SampleTally tally, BiologyValues held, Units units, BootstrapDraws draws, List<Finding> findings)
    {
        var (line, sample) = (tally.WeightLine(), tally.Sample);
        var points = Pictures.Scatter(sample.Fish, sample.Length.At, fish => Math.Exp(sample.LogWeight[fish]));
        var fit = new WeightFit(line, held.WeightA, held.WeightB);
        if (line.Points < FewestFish || !double.IsFinite(fit.LogA + fit.B))
        {
            findings.Add(new(Finding.TooFewFish,
                $"Weight at length needs at least {FewestFish} weighed fish over a range of lengths, and {line.Points} were weighed.",
                    Quantities.Weight, Unusable: true));
            return new(line.Points, Intervals.None, Intervals.None, double.NaN, double.NaN, points);
        }

        var errors = fit.Errors();
        findings.AddRange(Judge(line, fit.B, units));
        return new(
            line.Points,
            errors.A.WithDraws(draws[Drawn.WeightA]),
            errors.B.WithDraws(draws[Drawn.WeightB]),
            errors.Sigma,
            errors.RSquared,
            points);
    }

    private static IEnumerable<Finding> Judge(LineSums line, double b, Units units)
    {
        if (b is < 2.3 or > 3.7)
        {
            yield return new("unusual_weight_curve",
                $"Weight rises as length to the power {b.Short()}, where nearly all fish are between 2.5 and 3.5. "
                + "Check the weight column, and its range of lengths.",
                Quantities.Weight, Unusable: b is < 1.5 or > 4.5);
        }

        // Fulton's condition, 100 g / cm^3, is near 1 for most fish: about 0.1 for an eel, and 5 for a flatfish or bream in standard length.
        var condition = 100 * Math.Exp(line.MeanY - 3 * line.MeanX) * Measures.Grams(units.Weight) / Math.Pow(Measures.Centimetres(units.Length), 3);
        if (condition is < 0.02 or > 50)
        {
            yield return new("check_units",
                $"A typical fish is {Math.Exp(line.MeanX).Short()} {units.Length} long and weighs {Math.Exp(line.MeanY).Short()} {units.Weight}, "
                + $"which is far too {(condition < 1 ? "light" : "heavy")} for a fish. Check the units of length and weight.",
                [.. Quantities.Weight, Quantities.Growth[0]]);
        }
    }
}

/// <summary>The size of a study's units. NaN where it has none.</summary>
internal static class Measures
{
    public static double Centimetres(string? unit) => unit switch { "mm" => 0.1, "cm" => 1, "m" => 100, "in" => 2.54, _ => double.NaN };

    public static double Grams(string? unit) => unit switch { "g" => 1, "kg" => 1000, "lb" => 453.59237, _ => double.NaN };
}
