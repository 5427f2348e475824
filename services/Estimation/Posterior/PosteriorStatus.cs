using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Posterior;
using Q = Shoal.Estimators.Integrated.Results.StockQuantities;

namespace Shoal.Estimation.Posterior;

/// <summary>The stock in its last year, with each draw judged against that draw's own reference points.</summary>
internal sealed class PosteriorStatus(AssessmentResult assessment, List<DrawnQuantity> derived)
{
    private const int ForecastYears = 5;

    private readonly int _year = assessment.Stock.LastYear;

    private readonly List<DrawnQuantity> _ofStock = derived.FindAll(each => each.Summary.Group == Estimate.All);

    /// <summary>The last year's, the reference points, and the first years of a forecast's catch.</summary>
    public List<DrawnQuantity> Quantities() => _ofStock.FindAll(each => each.Summary switch
    {
        { Quantity: Q.Ofl or Q.ForecastCatch, Year: var year } => year <= _year + ForecastYears,
        { Year: var year } => year is null || year == _year,
    });

    /// <summary>Those that some draws have and others lack.</summary>
    public List<DrawnQuantity> Patchy() =>
        Quantities().FindAll(each => each.Draws.Any(double.IsFinite) && !each.Draws.All(double.IsFinite));

    public IEnumerable<Estimate> Chances()
    {
        if (assessment.Ss3 is not { } ss3)
        {
            var depletion = Draws("depletion_mature", _year);
            double[] target = [.. depletion.Select(_ => assessment.Model.TargetSpr)];
            return Below(PosteriorChances.Overfishing, Draws("spr_mature", _year), target)
                .Concat(Below(PosteriorChances.BelowTarget, depletion, Draws("depletion_target_mature")))
                .Concat(Below(PosteriorChances.BelowMsy, depletion, Draws("depletion_msy_mature")));
        }

        var output = Draws(Q.SpawningOutput, _year);
        return Below(PosteriorChances.Overfishing, Draws(Q.Spr, _year), Draws(Q.At(ss3.Benchmark(), Q.Spr)))
            .Concat(Below(PosteriorChances.BelowTarget, output, Draws(Q.At(ss3.BiomassBenchmark(), Q.SpawningOutput))))
            .Concat(Below(PosteriorChances.BelowMsy, output, Draws(Q.At(Q.Msy, Q.SpawningOutput))));
    }

    private double[] Draws(string quantity, int? year = null) =>
        _ofStock.Find(each => (each.Summary.Quantity, each.Summary.Year) == (quantity, year))?.Draws ?? [];

    /// <summary>Nothing where most draws lack the reference point.</summary>
    private IEnumerable<Estimate> Below(string name, double[] values, double[] references)
    {
        var pairs = values.Zip(references).Where(pair => double.IsFinite(pair.First + pair.Second)).ToList();
        return 2 * pairs.Count > values.Length
            ? [new(Estimate.All, _year, name, pairs.Average(pair => pair.First < pair.Second ? 1.0 : 0))]
            : [];
    }
}
