using Shoal.Contracts.AbundanceIndex;
using Shoal.Estimators.AbundanceIndex;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.AbundanceIndex;

/// <summary>The change between the first and last years of a survey that have a standard error.</summary>
internal sealed record IndexTrend(SurveyIndex Survey, IndexYear First, IndexYear Last)
{
    public const double Normal975 = 1.96;

    public double Ratio => Last.Index / First.Index;

    /// <summary>The ratio's 95% interval is this factor either way, with the two years taken as independent.</summary>
    public double Spread => Math.Exp(Normal975 * double.Hypot(First.LogStandardError, Last.LogStandardError));

    public bool IsClear => Ratio > Spread || Ratio < 1 / Spread;

    /// <summary>To follow "the".</summary>
    public string Change => $"{Survey.Name} index in {Last.Year} is {Format.Percent(Math.Abs(Ratio - 1))} "
        + $"{(Ratio < 1 ? "below" : "above")} that of {First.Year}";

    /// <summary>Null where there are not two such years.</summary>
    public static IndexTrend? Of(SurveyIndex survey) =>
        survey.Years.Where(year => year.LogStandardError >= 0).ToArray() is [var first, .., var last]
            ? new(survey, first, last)
            : null;
}
