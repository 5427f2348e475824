using Shoal.Dynamics.Fishing;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Data;

/// <summary>A fleet's landings, or its steady landings before the first year. The stock holds the amounts.</summary>
public sealed record CatchSeries(LikelihoodKind Kind, int Source) : DataSet(Kind, Source)
{
    /// <summary>
    /// Added to both sides, as a share of the catch, so that a trial that takes nothing stays finite.
    /// </summary>
    private const double Cushion = 0.1;

    public Landing[] Landings(Fleet[] fleets) =>
        Kind == LikelihoodKind.InitialCatch ? fleets[Source].InitialLandings : fleets[Source].Landings;

    internal override Prediction Predict(Survey survey)
    {
        var (history, tape) = (survey.History, survey.Tape);
        var landings = Landings(history.Stock.Fleets);
        Term Expected(Landing landing) => Kind == LikelihoodKind.InitialCatch
            ? history.Initial.Year.Catch(Source, landing.Season, history.Stock.Fleets[Source].Landed())
            : history.Reported(Source, landing.Year, landing.Season);

        Term[] expected = [.. landings.Select(Expected)];
        var first = history.Stock.Fleets.Take(Source).Sum(fleet => fleet.Landings.Length);
        var observed = Kind == LikelihoodKind.InitialCatch
            ? tape.Constant([.. landings.Select(landing => landing.Amount)])
            : history.Landed.Slice(first, landings.Length);
        var residuals = ((expected.Joined() / observed + Cushion) / (1 + Cushion)).Log();
        var sds = tape.Constant([.. landings.Select(landing => landing.LogSd)]);
        return new(0.5 * (residuals / sds).SumOfSquares(), expected);
    }
}
