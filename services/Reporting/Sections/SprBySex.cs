using Shoal.Reporting.Report;
using Ratio = (double Value, double? Lower, double? Upper);

namespace Shoal.Reporting.Sections;

internal static class SprBySex
{
    /// <summary>
    /// For fish that change sex: the SPR of the sex that fishing falls hardest on, beside the other's.
    /// </summary>
    public static StatusLine Line(int year, Ratio female, Ratio male)
    {
        var (name, lower, otherName, higher) = female.Value < male.Value
            ? ("Female", female, "Male", male)
            : ("Male", male, "Female", female);
        var other = $"These fish change sex. {otherName} SPR is {Format.Percent(higher.Value)}";
        return new($"{name} SPR in {year}", Format.Percent(lower.Value), other)
        {
            Interval = Format.PercentRange(lower.Lower, lower.Upper),
        };
    }
}
