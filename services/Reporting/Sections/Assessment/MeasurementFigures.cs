using Shoal.Contracts.Assessment;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated.Data;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

/// <summary>The fits to discards, mean sizes, tags and ages at length.</summary>
internal sealed class MeasurementFigures(SectionData<AssessmentResult> data)
{
    private static readonly Axis Age = new("Age", "years") { FromZero = true };

    private readonly ModelDetails _details = data.Result.Details ?? new(1, 1, 1, []);

    /// <summary>Those that the model has data for.</summary>
    public IEnumerable<Figure> All()
    {
        const string Caption = "Points are the data, with 95% intervals where they have them, and the model is in orange.";
        var measured = _details.Measurements.GroupBy(fit => fit.Quantity switch
        {
            MeasuredQuantity.Index => "Fits to the indices with normal errors",
            MeasuredQuantity.MeanLength or MeasuredQuantity.MeanWeight => "Fits to the mean sizes",
            MeasuredQuantity.Recaptures => "Fit to the tag recaptures",
            _ => "Fits to the discards",
        });
        List<(string Title, string Caption, List<Panel> Panels)> figures =
        [
            .. measured.Select(fits => (fits.Key, Caption, fits.Select(Measured).ToList())),
            (
                "Fits to the ages at length",
                "The mean age of the fish of each length, over all years. Points are the data, with 95% intervals, and lines are the model.",
                [.. _details.AgesAtLength.Select(AgesAtLength)]),
            (
                "Fits to the sizes at age",
                "The mean size of the fish of each age, over all years. Points are the data, and lines are the model.",
                [.. _details.SizesAtAge.GroupBy(fit => (fit.Source, fit.IsWeight)).Select(fits => SizesAtAge([.. fits]))]),
        ];
        return figures.Where(figure => figure.Panels.Count > 0).Select(figure => new Figure(
            figure.Title, figure.Caption + FitFigures.LeftOff(figure.Panels.Count), Axis.Year, new(""), [.. figure.Panels.Take(FitFigures.MostPanels)])
        {
            Columns = 2,
            PanelHeight = 200,
        });
    }

    private static (string? Name, string Colour) StyleOf(SexGrouping sex) => sex switch
    {
        SexGrouping.Females => ("Females", Palette.Series(1)),
        SexGrouping.Males => ("Males", Palette.Series(2)),
        _ => (null, Palette.Main),
    };

    private Panel Measured(MeasurementFit fit)
    {
        var isAmount = fit.Quantity != MeasuredQuantity.Index;
        double Limit(int i, double z) => fit.AreInLogs
            ? fit.Observed[i] * Math.Exp(z * fit.Sds[i])
            : Math.Max(fit.Observed[i] + z * fit.Sds[i], isAmount ? 0 : double.MinValue);
        double[] Limits(double z) => [.. fit.Sds.Select((_, i) => Limit(i, z))];

        var bars = fit.Sds.Length == 0 ? null : new ErrorBars(Limits(-Intervals.Normal975), Limits(Intervals.Normal975));
        Layer[] layers =
        [
            new Points(fit.Times, fit.Observed) { YError = bars, Colour = Palette.Muted, Size = 5 },

            // A year may have a value for each part of its catch, which no one line follows.
            fit.Times.Distinct().Count() < fit.Times.Length
                ? new Points(fit.Times, fit.Expected) { Colour = Palette.Accent, Symbol = Symbol.Diamond }
                : new Line(fit.Times, fit.Expected) { Colour = Palette.Accent, ShowPoints = fit.Times.Length < 3 },
        ];
        Axis y = fit.Quantity switch
        {
            MeasuredQuantity.DiscardedWeight => new("Discards", data.Units.Catch),
            MeasuredQuantity.DiscardedNumbers => new("Discards", "thousands of fish"),
            MeasuredQuantity.DiscardedShare => new("Share discarded") { Percent = true },
            MeasuredQuantity.MeanWeight => new("Mean weight", data.Units.Weight),
            MeasuredQuantity.MeanLength => new("Mean length", data.LengthUnit),
            var other => new($"{other}"),
        };
        return new(fit.Source, layers)
        {
            X = fit.Quantity == MeasuredQuantity.Recaptures ? new("Seasons at liberty") { WholeNumbers = true } : null,
            Y = y with { FromZero = isAmount },
        };
    }

    private Panel AgesAtLength(AgeAtLengthFit fit)
    {
        IEnumerable<Layer> OfSex(IGrouping<SexGrouping, int> rows)
        {
            var byLength = rows.GroupBy(row => fit.Lengths[row]).OrderBy(same => same.Key).ToList();
            double Size(IEnumerable<int> same) => same.Sum(row => fit.SampleSizes[row]);
            double[] Means(double[] ages) => [.. byLength.Select(same => same.Sum(row => fit.SampleSizes[row] * ages[row]) / Size(same))];
            double Error(IEnumerable<int> same) => Math.Sqrt(same.Sum(row => Math.Pow(fit.SampleSizes[row] * fit.MeanErrors[row], 2))) / Size(same);

            var (observed, (name, colour)) = (Means(fit.ObservedMeans), StyleOf(rows.Key));
            double[] Limits(double z) => [.. byLength.Select((same, i) => Math.Max(0, observed[i] + z * Error(same)))];
            double[] lengths = [.. byLength.Select(same => same.Key)];
            var bars = new ErrorBars(Limits(-Intervals.Normal975), Limits(Intervals.Normal975));
            yield return new Points(lengths, observed) { YError = bars, Colour = colour, Size = 4, Opacity = 0.5 };
            yield return new Line(lengths, Means(fit.ExpectedMeans)) { Name = name, Colour = colour };
        }

        return new(fit.Source, [.. Enumerable.Range(0, fit.Lengths.Length).GroupBy(row => fit.Sexes[row]).SelectMany(OfSex)])
        {
            X = new("Length", data.LengthUnit),
            Y = Age with { Title = "Mean age" },
        };
    }

    private Panel SizesAtAge(List<SizeAtAgeFit> bySex)
    {
        Layer[] OfSex(SizeAtAgeFit fit)
        {
            var (name, colour) = StyleOf(_details.Sexes == 1 ? SexGrouping.Pooled : SexGrouping.Females + fit.Sex);
            return [new Points(fit.Ages, fit.Observed) { Colour = colour, Size = 5 }, new Line(fit.Ages, fit.Expected) { Name = name, Colour = colour }];
        }

        return new(bySex[0].Source, [.. bySex.SelectMany(OfSex)])
        {
            X = Age,
            Y = bySex[0].IsWeight ? new("Mean weight", data.Units.Weight) : new("Mean length", data.LengthUnit),
        };
    }
}
