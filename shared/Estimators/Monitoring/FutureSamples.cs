using Shoal.Dynamics.Future;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated.Data;
using Shoal.Numerics.Differentiation;
using Composition = Shoal.Estimators.Integrated.Data.Composition;
using Survey = Shoal.Estimators.Integrated.Data.Survey;

namespace Shoal.Estimators.Monitoring;

/// <summary>What a future year's monitoring would see with no error, by the model's own account of its data.</summary>
public sealed class FutureSamples(RecordedStock stock, FutureYear year)
{
    private readonly Survey _survey = new(stock.Start.With(year), stock.Model, predictsAll: true);

    private int Year => stock.Model.Stock.Calendar.Years.Last + 1;

    /// <summary>For each of the start's fisheries: its reported landings for each unit of F.</summary>
    public Term LandingsPerF() =>
        stock.Start.Fisheries().Select(each => _survey.History.Reported(each.Fleet, Year, each.Season)).Joined();

    /// <summary>For each of its blanks: the index, or the relative numbers in each bin.</summary>
    public Term[] Of(MonitoredSeries series)
    {
        var blanks = series.Blanks(stock.Model, Year);
        if (stock.Model.Data[series.Place] is CompositionSeries compositions)
        {
            return [.. blanks.Cast<Composition>().Select(blank => compositions.Counts(_survey, blank, blank.Sample))];
        }

        var index = (IndexSeries)stock.Model.Data[series.Place];
        Term? logQ = index.DerivedQ(stock.Recorded.Survey) is { } derived ? stock.Uncertain(derived.Exp()).Log() : null;
        return [.. blanks.Select(blank => index.Foresee(_survey, blank.Sample, logQ))];
    }
}
