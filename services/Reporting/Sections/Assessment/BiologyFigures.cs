using Shoal.Biology;
using Shoal.Contracts.Assessment;
using Shoal.Estimators;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

/// <summary>
/// The stock's growth, maturity and ages. A result of the first release has only its schedules by age.
/// </summary>
internal sealed class BiologyFigures(SectionData<AssessmentResult> data)
{
    private const int Steps = 100;

    private static readonly Axis Age = new("Age", "years") { WholeNumbers = true, FromZero = true };
    private static readonly Axis Share = new("Share of fish") { Percent = true, Min = 0, Max = 1.02 };

    private readonly AssessmentResult _result = data.Result;
    private readonly double[] _ages =
        [.. Enumerable.Range(0, data.Result.NumbersAtAge is [var first, ..] ? first.Length : data.Result.Stock.AtAge.Weight.Length)];

    public Figure GrowthAndMaturity()
    {
        var biology = _result.Model.Biology;
        Panel?[] panels =
            [biology is null ? null : Growth(biology), biology is null ? null : ByLength(biology), ByAge()];
        var caption = biology is null
            ? "As the model used them."
            : "As the model used them. The band holds 95% of the fish of each age.";
        return new("Growth and maturity", caption, Age, Share, [.. panels.OfType<Panel>()]);
    }

    public Figure? NumbersAtAge()
    {
        if (_result.NumbersAtAge.Count == 0)
        {
            return null;
        }

        double[] years = [.. Enumerable.Range(_result.Stock.FirstYear, _result.NumbersAtAge.Count)];
        double[] meanAges =
            [.. _result.NumbersAtAge.Select(fish => fish.Zip(_ages, (count, age) => count * age).Sum() / fish.Sum())];
        var cells = new Bubbles(
            [.. years.SelectMany(year => _ages.Select(_ => year))],
            [.. years.SelectMany(_ => _ages)],
            [.. _result.NumbersAtAge.SelectMany(fish => fish)]);
        var figure = Figure.Of(
            "Numbers at age",
            $"On 1 January. Area follows the number of fish, up to {Format.Number(cells.Values.Max())} thousand, and a "
            + "strong year class is a diagonal. The oldest age holds all older fish.",
            Axis.Year,
            Age with { FromZero = false, Min = -0.8, Max = _ages[^1] + 0.8 },
            [cells with { Opacity = 0.7 }, new Line(years, meanAges) { Name = "Mean age", Colour = Palette.Accent }]);
        return figure with { PanelHeight = 340 };
    }

    private Panel Growth(StockBiology biology)
    {
        double[] ages = [.. Enumerable.Range(0, Steps + 1).Select(step => _ages[^1] * step / Steps)];
        double[] Lengths(double deviations) =>
            [.. ages.Select(age => biology.Growth.LengthAtAge(age) * Math.Max(0, 1 + (deviations * biology.GrowthCv)))];

        return new("Growth", [new Band(ages, Lengths(-Intervals.Normal975), Lengths(Intervals.Normal975)), new Line(ages, Lengths(0))])
        {
            Y = new("Length", data.LengthUnit) { FromZero = true },
        };
    }

    private Panel ByLength(StockBiology biology)
    {
        var longest = 1.1 * biology.Growth.LengthAtAge(_ages[^1]);
        double[] lengths = [.. Enumerable.Range(0, Steps + 1).Select(step => longest * step / Steps)];
        double[] mature = [.. lengths.Select(biology.Maturity.At)];
        double[]? males = biology.SexChange is { } change
            ? [.. lengths.Select(length => biology.Maturity.At(length) * change.MaleShare(length))]
            : null;
        return new("Maturity by length", Ogives(lengths, mature, males)) { X = new("Length", data.LengthUnit) };
    }

    private Panel? ByAge()
    {
        var atAge = _result.Stock.AtAge;
        double[] mature = [.. atAge.MatureFemaleShare.Zip(atAge.MatureMaleShare, (females, males) => females + males)];
        return mature.Length == 0
            ? null
            : new("Maturity by age", Ogives(_ages, mature[.._ages.Length], atAge.SexChange is null ? null : atAge.MatureMaleShare[.._ages.Length]));
    }

    private static Layer[] Ogives(double[] x, double[] mature, double[]? males)
    {
        var all = new Line(x, mature) { Name = "Mature", Colour = Palette.Ink };
        return males is null ? [all] :
        [
            all,
            new Line(x, [.. mature.Zip(males, (both, male) => both - male)])
            {
                Name = "Mature females",
                Colour = StockFigures.PartColour(1),
            },
            new Line(x, males) { Name = "Mature males", Colour = StockFigures.PartColour(2), Dash = Dash.Dashed },
        ];
    }
}
