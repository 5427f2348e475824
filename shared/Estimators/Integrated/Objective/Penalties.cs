using Shoal.Dynamics;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Stock;
using Shoal.Estimators.Integrated.Data;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Objective;

/// <summary>The parts of the objective that judge the parameters and the stock, and not a fit to data.</summary>
internal static class Penalties
{
    private static readonly Prior SoftBound = new SymmetricBetaPrior(Strength: 0.001);

    public static IEnumerable<ObjectiveTerm> Of(IntegratedModel model, Survey survey, int phase)
    {
        var (history, rules) = (survey.History, model.Rules);
        var recruitment = new RecruitmentPenalties(history, rules);
        var (stock, hasDeviations) = (model.Stock, model.Stock.Recruitment.Deviations.Years.Length > 0);
        var isExact = stock.Fishing is ExactFishing;
        (LikelihoodKind Kind, Term? Value)[] parts =
        [
            (LikelihoodKind.Catch, isExact ? 0.5 * (Shortfalls(history) / ExactFishing.CatchSd).SumOfSquares() : null),
            (LikelihoodKind.Recruitment, hasDeviations ? recruitment.Main() : null),
            (LikelihoodKind.InitialRegime, hasDeviations ? recruitment.InitialRegime() : null),
            (LikelihoodKind.LateRecruitment, recruitment.Late()),
            (LikelihoodKind.Priors, Priors(survey, rules, phase)),
            (LikelihoodKind.SoftBounds, SoftBounds(history.Values)),
            (LikelihoodKind.Deviations, Deviations(history)),
            (LikelihoodKind.BallparkF, Ballpark(history, rules.Ballpark)),
            (LikelihoodKind.Crash, stock.Fishing is MidSeasonFishing ? Crash(history) : null),
        ];
        return
            from part in parts
            where part.Value is not null
            let weight = rules.Emphasis.GetValueOrDefault(part.Kind)?.In(phase) ?? 1
            select new ObjectiveTerm(part.Kind, null, part.Value!.Value, weight);
    }

    /// <summary>Nothing else depends on the mean of deviations that are centred, so this holds it at 0.</summary>
    public static Term OnRemovedMean(StockHistory history) => 10_000 * history.Recruiter.RemovedMean.Square();

    private static Term? Priors(Survey survey, ObjectiveRules rules, int phase)
    {
        var densities =
            from place in Enumerable.Range(0, survey.Values.Parameters.Count)
            let parameter = survey.Values.Parameters[place]
            where parameter.Prior is not null && (rules.CountsFixedPriors || parameter.Phase <= phase)
            select parameter.Prior!.NegativeLogDensity(
                survey.ValueOf(new ParameterId(place)), parameter.Lower, parameter.Upper);
        return TotalOf(densities);
    }

    private static Term? SoftBounds(ParameterValues values)
    {
        var densities =
            from place in Enumerable.Range(0, values.Parameters.Count)
            let parameter = values.Parameters[place]
            where parameter.HasSoftBounds
            select SoftBound.NegativeLogDensity(values[new ParameterId(place)], parameter.Lower, parameter.Upper);
        return TotalOf(densities);
    }

    private static Term? Deviations(StockHistory history)
    {
        var (stock, values) = (history.Stock, history.Values);
        var ofParameters = stock.Parameters.SelectMany(parameter => parameter.Variation?.Effects ?? [])
            .OfType<Deviations>()
            .Select(deviations => deviations.NegativeLogLikelihood(values));
        var ofSelectivity = stock.Fleets.SelectMany(fleet => new[] { fleet.BySize.Deviations, fleet.ByAge.Deviations })
            .OfType<SelectivityDeviations>()
            .Select(deviations => deviations.NegativeLogLikelihood(values));
        return TotalOf(ofParameters.Concat(ofSelectivity));
    }

    private static Term? Ballpark(StockHistory history, Ballpark? ballpark)
    {
        const double Least = 1e-6;
        if (ballpark is null)
        {
            return null;
        }

        var measure = history.Stock.Fishing is MidSeasonFishing ? FishingMeasure.SumOfRates
            : history.Stock.Summary.Measure == FishingMeasure.Mean ? FishingMeasure.Mean
            : FishingMeasure.WeightedMean;
        var fishing = history[ballpark.Year].Stock.FishingIntensity(measure);
        return 0.5 * ((fishing + Least) / (ballpark.F + Least)).Log().Square();
    }

    /// <summary>Null where the model has no such term.</summary>
    private static Term? TotalOf(IEnumerable<Term> terms) =>
        terms.ToList() is { Count: > 0 } all ? all.Joined().Sum() : null;

    private static Term Shortfalls(StockHistory history) => history.Years
        .SelectMany(year => year.Stock.Seasons.SelectMany(areas => areas))
        .SelectMany(area => new[] { area.Fishing.Penalty, area.Mortality.Penalty })
        .OfType<Term>()
        .Prepend(history.Values.Tape.Constant(0))
        .Joined();

    /// <summary>For catches that the stock cannot give. It levels off, so that a wild trial stays finite.</summary>
    private static Term Crash(StockHistory history)
    {
        var shortfall = Shortfalls(history).Sum();
        return (1 + 1000 * shortfall / (1000 + shortfall)).Square() - 1;
    }
}
