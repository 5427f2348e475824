using Shoal.Contracts.Assessment;
using Shoal.Dynamics.Sampling;
using Shoal.Estimators.Assessment;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

/// <summary>What went into the assessment.</summary>
internal sealed class DataFigures(SectionData<AssessmentResult> data)
{
    private readonly AssessmentResult _result = data.Result;

    private double[] Years => _result.Years();

    public Figure Coverage()
    {
        List<(string Kind, string Source, double[] Years)> rows =
        [
            .. _result.Model.Fleets.Select(
                fleet => ("Landings", fleet.Name, Years.Where((_, i) => fleet.Catch[i] > 0).ToArray())),
            .. _result.IndexFits.Select(fit => ("Index", fit.Survey, fit.Years.Select(year => (double)year).ToArray())),
            .. _result.CompositionFits.Select(fit => (
                fit.IsAtLength ? "Ages at length" : $"{fit.Kind}",
                fit.Source + (fit.Part == Partition.Discarded ? ", discarded" : ""),
                fit.Samples.Select(sample => (double)sample.Year).ToArray())),
            .. from fit in _result.Details?.Measurements ?? []
               where fit.Quantity != MeasuredQuantity.Recaptures
               let kind = fit.Quantity switch { MeasuredQuantity.Index => "Index", >= MeasuredQuantity.MeanWeight => "Mean size", _ => "Discards" }
               select (kind, fit.Source, fit.Times.Select(Math.Floor).ToArray()),
        ];
        rows =
        [
            .. from row in rows
               group row by row.Kind into kind
               from source in kind.GroupBy(row => row.Source, row => row.Years)
               let years = source.SelectMany(each => each).Distinct().ToArray()
               where years.Length > 0 || kind.Key != "Landings" || _result.Ss3 is null
               select (kind.Key, source.Key, years),
        ];
        var kinds = rows.Select(row => row.Kind).Distinct().ToList();
        var layers = rows.Select((row, place) => new Points(row.Years, [.. row.Years.Select(_ => place)])
        {
            Colour = Palette.Series(kinds.IndexOf(row.Kind)),
            Symbol = Symbol.Square,
        });
        var sources = Axis.Of(rows.Select(row => $"{row.Kind}: {row.Source}"));
        return Figure.Of("Data coverage", "The years in which each source has data.", Axis.Year, sources, [.. layers]);
    }

    public Figure Landings()
    {
        var panels = _result.Model.Fleets.Index().GroupBy(fleet => fleet.Item.InNumbers).Select(group =>
        {
            var bars = group.Select(fleet => new Bars(Years, fleet.Item.Catch)
            {
                Stacked = true,
                Name = fleet.Item.Name,
                Colour = Palette.Series(fleet.Index),
            });
            return new Panel(null, [.. bars])
            {
                Y = new("Landings", group.Key ? "thousands of fish" : data.Units.Catch),
            };
        }).ToList();
        var caption = _result.Ss3 is null ? "By fleet, as given. The model takes them as known." : "By fleet, as given.";
        return new("Landings", caption, Axis.Year, new("Landings"), panels);
    }
}
