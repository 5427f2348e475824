using Shoal.Contracts.Assessment;

namespace Shoal.Reporting.Sections.Assessment;

/// <summary>Readings from the assessment's equilibrium curves.</summary>
internal static class Equilibrium
{
    /// <summary>By straight lines between the points of a curve whose x rises or falls. NaN beyond its ends.</summary>
    public static double At(double[] x, double[] y, double at)
    {
        for (var i = 1; i < x.Length; i++)
        {
            var along = (at - x[i - 1]) / (x[i] - x[i - 1]);
            if (along is >= 0 and <= 1)
            {
                return y[i - 1] + (along * (y[i] - y[i - 1]));
            }
        }

        return double.NaN;
    }

    /// <summary>
    /// Mature biomass over its unfished level: the target SPR times the share of recruits that is left.
    /// </summary>
    public static double DepletionAtTarget(AssessmentResult result)
    {
        var (curves, target) = (result.Curves, result.Model.TargetSpr);
        double[] recruits =
            [.. curves.Depletion.Zip(curves.SprFemale, (eggs, eggsPerRecruit) => eggs / eggsPerRecruit)];
        return target * At(curves.SprMature, recruits, target);
    }
}
