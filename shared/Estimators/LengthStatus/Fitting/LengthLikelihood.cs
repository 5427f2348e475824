using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Shoal.Estimators.LengthStatus.Models;
using Shoal.Numerics.Optimization;

namespace Shoal.Estimators.LengthStatus.Fitting;

/// <param name="Counts">On the model's bins.</param>
/// <param name="YearsFished">1 in the first year of fishing, or <see cref="CatchModel.Always"/>.</param>
public sealed record Observed(double[] Counts, int YearsFished);

/// <summary>
/// The KL divergence of one or more years that share a selectivity. A point is ln(1 + F/M) for each year, which reaches
/// F = 0 and straightens the ridge towards high F; then L50 in tenths of Linf; then ln(scale/Linf).
/// </summary>
public sealed class LengthLikelihood(CatchModel model, IReadOnlyList<Observed> years) : IScoredObjective
{
    public const double LargestFOverM = 100, NarrowestScaleOverLinf = 5e-4, WidestScaleOverLinf = 0.5;

    private readonly double _linf = model.Stock.Biology.Growth.Linf;

    public CatchModel Model => model;

    public IReadOnlyList<Observed> Years => years;

    public double[] Lower => PointOf(new Fishing(0, 0, NarrowestScaleOverLinf * _linf));

    public double[] Upper => PointOf(new Fishing(LargestFOverM, model.LargestL50, WidestScaleOverLinf * _linf));

    /// <summary>The same F in every year.</summary>
    public double[] PointOf(Fishing fishing) => PointOf([.. years.Select(_ => fishing)]);

    public double[] PointOf(Fishing[] byYear) =>
        [.. byYear.Select(fishing => Math.Log(1 + fishing.FOverM)), 10 * byYear[0].L50 / _linf,
            Math.Log(byYear[0].Scale / _linf)];

    public Fishing FishingAt(ReadOnlySpan<double> point, int year) =>
        new(Math.Exp(point[year]) - 1, point[^2] * _linf / 10, Math.Exp(point[^1]) * _linf);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> information)
    {
        gradient.Clear();
        information.Clear();
        Span<double> yearGradient = stackalloc double[3], yearInformation = stackalloc double[9];
        Span<double> scale = [1, _linf / 10, 1];
        Span<int> place = [0, years.Count, years.Count + 1];
        var (penalty, penaltyByL50) = model.Penalty(FishingAt(point, 0).L50);
        var total = 0.0;
        for (var year = 0; year < years.Count; year++)
        {
            var fishing = FishingAt(point, year);
            total += Divergence(years[year], fishing, yearGradient, yearInformation);
            (place[0], scale[0]) = (year, 1 + fishing.FOverM);
            for (var i = 0; i < 3; i++)
            {
                gradient[place[i]] += penalty * scale[i] * yearGradient[i];
                for (var j = 0; j < 3; j++)
                {
                    information[place[i] * point.Length
                        + place[j]] += penalty * scale[i] * scale[j] * yearInformation[3 * i + j];
                }
            }
        }

        gradient[^2] += total * penaltyByL50 * scale[1];
        return total * penalty;
    }

    /// <summary>One year's divergence, with no penalty.</summary>
    public double Divergence(int year, Fishing fishing) =>
        Divergence(years[year], fishing, stackalloc double[3], stackalloc double[9]);

    /// <summary>The sum of O ln(O/P), with its gradient and information by F/M, L50 and the log of the scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Divergence(Observed observed, Fishing fishing, Span<double> gradient, Span<double> information)
    {
        var predicted = model.Predict(fishing, observed.YearsFished);
        double fish = 0, total = 0, totalByF = 0, totalByL50 = 0, totalByScale = 0;
        for (var bin = 0; bin < observed.Counts.Length; bin++)
        {
            (fish, total) = (fish + observed.Counts[bin], total + predicted.Catch[bin]);
            (totalByF, totalByL50) = (totalByF + predicted.ByF[bin], totalByL50 + predicted.ByL50[bin]);
            totalByScale += predicted.ByLogScale[bin];
        }

        double divergence = 0, floor = Math.Max(model.ShareFloor, 1e-250), overTotal = 1 / total;
        Vector256<double> totalBy = Vector256.Create(totalByF, totalByL50, totalByScale, 0), score = default;
        Vector256<double> withF = default, withL50 = default, withScale = default;
        for (var bin = 0; bin < observed.Counts.Length; bin++)
        {
            double count = observed.Counts[bin], share = predicted.Catch[bin] * overTotal;
            var catchBy = Vector256.Create(predicted.ByF[bin], predicted.ByL50[bin], predicted.ByLogScale[bin], 0);
            Vector256<double> logShareBy = (catchBy - share * totalBy) * (overTotal / (share + floor)),
                weighted = fish * share * logShareBy;
            score += count * logShareBy;
            (withF, withL50, withScale) = (withF + weighted * logShareBy[0], withL50 + weighted * logShareBy[1],
                withScale + weighted * logShareBy[2]);
        }

        for (var bin = 0; bin < observed.Counts.Length; bin++)
        {
            var count = observed.Counts[bin];
            divergence += count > 0
                ? count * Math.Log((count / fish + floor) / (predicted.Catch[bin] * overTotal + floor))
                : 0;
        }

        for (var i = 0; i < 3; i++)
        {
            (gradient[i], information[i], information[3 + i], information[6 + i]) =
                (-score[i], withF[i], withL50[i], withScale[i]);
        }

        return double.IsNaN(divergence) ? double.PositiveInfinity : divergence;
    }
}
