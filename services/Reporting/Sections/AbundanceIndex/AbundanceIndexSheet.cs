using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Estimators.AbundanceIndex;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.AbundanceIndex;

/// <summary>An index gives a trend. It has no target or limit, so it sets no catch.</summary>
internal sealed class AbundanceIndexSheet(SectionData<AbundanceIndexResult> data)
{
    private const int MostTiles = 4;
    private const int RecentYears = 5;

    public AdviceSheet Make()
    {
        var trends = data.Result.Surveys.Select(IndexTrend.Of).OfType<IndexTrend>().ToList();
        if (trends is not [var first, ..])
        {
            var why = "no index has two years with a standard error, so none shows a trend";
            return AdviceSheet.None(why) with { Warnings = data.Warnings };
        }

        // A clear fall in any survey is the news.
        var lead = trends.Find(trend => trend.IsClear && trend.Ratio < 1) ?? first;
        var action = lead is { IsClear: true, Ratio: < 1 }
            ? "Assess the stock before setting its next catch"
            : "Set no catch from an index alone";
        var disagree = trends.Exists(trend => trend.IsClear && trend.Ratio < 1 != lead.Ratio < 1);
        return new($"{action}: the {lead.Change}.")
        {
            Finding = $"The {lead.Change}.",
            Certainty = $"That change is {(lead.IsClear ? "more than" : "within")} the sampling error."
                + (disagree ? " Another survey shows a clear change the other way." : ""),
            Status = trends.Count > 1 ? [.. trends.Take(MostTiles).Select(Change)] : [Latest(lead), Change(lead)],
            Chart = IndexFigures.Standard([.. trends.Take(MostTiles).Select(trend => trend.Survey)]),
            Options = Recent(lead.Survey),
            Warnings = [.. WarningsOn(lead.Survey, lead.First).Union(WarningsOn(lead.Survey, lead.Last))],
            Caveats =
            [
                new(
                    "Catch rates can hide a decline",
                    "Better gear, or a fleet that keeps finding the last schools, holds them up as a stock falls."),
                new(
                    "Only the listed factors are allowed for",
                    "Any other change in how people fish, such as a new bag limit, shows as a change in abundance."),
                new(
                    "An index has no reference point",
                    "It cannot say whether there is overfishing, or the stock is overfished. An assessment can."),
            ],
        };
    }

    private static StatusLine Latest(IndexTrend trend)
    {
        var mean = trend.Survey.Years.Select(year => year.Index).Where(double.IsFinite).Average();
        return new(
            $"Index in {trend.Last.Year}",
            Format.Number(trend.Last.Index),
            $"The mean of all years is {Format.Number(mean)}")
        {
            Interval = Interval(trend.Last),
        };
    }

    private static StatusLine Change(IndexTrend trend)
    {
        var (verdict, standing) = !trend.IsClear ? ("No clear change", Standing.Neutral)
            : trend.Ratio < 1 ? ("Lower", Standing.Bad)
            : ("Higher", Standing.Good);
        var years = $"From {trend.First.Year} to {trend.Last.Year}";
        return new($"Change in {trend.Survey.Name}", Format.Change(trend.Ratio - 1), years, verdict, standing)
        {
            Interval = $"{Format.Change((trend.Ratio / trend.Spread) - 1)} to "
                + $"{Format.Change((trend.Ratio * trend.Spread) - 1)}",
        };
    }

    private static string? Interval(IndexYear year)
    {
        var spread = Math.Exp(IndexTrend.Normal975 * year.LogStandardError);
        return Format.Range(year.Index / spread, year.Index * spread);
    }

    private IReadOnlyList<Warning> WarningsOn(SurveyIndex survey, IndexYear year) =>
        data.WarningsOn(survey.Name, "index", year.Year);

    private OptionsTable Recent(SurveyIndex survey)
    {
        OptionRow Row(IndexYear year) =>
            new([$"{year.Year}", Format.Number(year.Index), Interval(year) ?? Format.Missing, Format.Fixed(year.Rows)])
            {
                Warnings = WarningsOn(survey, year),
            };

        return new(
            $"The latest years of {survey.Name}",
            ["Year", "Index", "95% interval", "Records"],
            [.. survey.Years.TakeLast(RecentYears).Select(Row)]);
    }
}
