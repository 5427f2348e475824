using Shoal.Contracts.Assessment;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

/// <summary>What went into the assessment.</summary>
internal sealed class DataFigures(SectionData<AssessmentResult> data)
{
    private readonly AssessmentResult _result = data.Result;

    private double[] Years => [.. Enumerable.Range(_result.Stock.FirstYear, _result.Stock.History.Catch.Length)];

    public Figure Coverage()
    {
        List<(string Kind, string Source, double[] Years)> rows =
        [
            .. _result.Model.Fleets.Select(
                fleet => ("Landings", fleet.Name, Years.Where((_, i) => fleet.Catch[i] > 0).ToArray())),
            .. _result.IndexFits.Select(fit => ("Index", fit.Survey, fit.Years.Select(year => (double)year).ToArray())),
            .. _result.CompositionFits.Select(fit =>
                (fit.Kind.ToString(), fit.Source, fit.Samples.Select(sample => (double)sample.Year).ToArray())),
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
        return new("Landings", "By fleet, as given. The model takes them as known.", Axis.Year, panels[0].Y!, panels);
    }
}
