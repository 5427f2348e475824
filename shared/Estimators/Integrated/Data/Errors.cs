using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Data;

/// <summary>How measurements scatter about their expected values.</summary>
/// <param name="AreInLogs">The residuals are of logarithms.</param>
public sealed record Errors(bool AreInLogs)
{
    /// <summary>Of Student's t. Null for normal errors.</summary>
    public double? DegreesOfFreedom { get; init; }

    /// <summary>The expected value is a lognormal's mean, and not its median.</summary>
    public bool AreAboutMean { get; init; }

    /// <summary>Normal between 0 and 1.</summary>
    public bool AreTruncated { get; init; }

    /// <summary>The negative log-likelihood of those that are fitted, without its constants.</summary>
    /// <param name="expected">For each measurement, and as a logarithm where the errors are.</param>
    internal Term Misfit(
        Measurement[] measurements, IReadOnlyList<Term> expected, IReadOnlyList<Term> sds, Survey survey)
    {
        int[] fitted = [.. Enumerable.Range(0, measurements.Length).Where(i => measurements[i].IsFitted)];
        if (fitted.Length == 0)
        {
            return survey.Tape.Constant(0);
        }

        var observed = fitted.Select(i => survey.ValueOf(measurements[i])).Joined();
        var (centre, sd) = (fitted.Select(i => expected[i]).Joined(), fitted.Select(i => sds[i]).Joined());
        var residuals = (AreInLogs ? observed.Log() : observed) - centre;
        var standard = (AreAboutMean ? residuals + 0.5 * sd.Square() : residuals) / sd;
        var kernel = DegreesOfFreedom is { } degrees
            ? (degrees + 1) / 2 * (1 + standard.Square() / degrees).Log().Sum()
            : 0.5 * standard.SumOfSquares();
        return AreTruncated
            ? kernel - (((1 - centre) / sd).NormalBelow() - (-centre / sd).NormalBelow()).Log().Sum()
            : kernel + survey.LogSdWeight * sd.Log().Sum();
    }
}
