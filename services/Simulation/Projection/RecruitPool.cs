using Shoal.Contracts.Analyses;
using Shoal.Dynamics.Future;

namespace Shoal.Simulation.Projection;

/// <summary>The recruitment that a stock's projection uses.</summary>
/// <param name="Recruits">Those to resample, weakest first. Empty where recruits come from the curve.</param>
/// <param name="Mean">Their mean, or else R0.</param>
internal sealed record RecruitPool(double[] Recruits, double Mean)
{
    public static RecruitPool Of(FutureFrame frame, FutureStock<double[]> stock, YearRange? resample)
    {
        double[] recruits = resample is null ? [] : [.. During(frame, stock.PastRecruits, resample).Order()];
        return new(recruits, resample is null ? stock.Recruitment.UnfishedRecruits[0] : recruits.Average());
    }

    public static double[] During(FutureFrame frame, double[] past, YearRange years) =>
        past[(years.From - frame.Calendar.Years.First)..(years.To - frame.Calendar.Years.First + 1)];
}
