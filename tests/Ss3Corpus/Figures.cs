using Shoal.Contracts.Ss3;
using Shoal.Estimators;

namespace Shoal.Ss3Corpus;

/// <param name="Se">Null or 0 where none was worked out.</param>
internal readonly record struct Figure(double Value, double? Se = null);

/// <summary>A model's results, under the labels of version 3.30.25's ss_summary.sso.</summary>
internal sealed class Figures : Dictionary<string, Figure>
{
    public const string Objective = "TOTAL_LogL", Msy = "Dead_Catch_MSY";

    /// <summary>The objective as a search sees it. Stock Synthesis works more out anew for its reports.</summary>
    public const string Searched = "objective_in_search";

    /// <summary>The parts of the objective, in the order of <see cref="LikelihoodKind"/>.</summary>
    public static readonly string[] Parts = [.. Enum.GetValues<LikelihoodKind>().Select(Ss3Labels.Of)];

    /// <summary>The labels of a quantity's years, such as SSB_1990, from the first year on.</summary>
    public IEnumerable<string> Series(string quantity) =>
        from label in Keys
        let year = Split(label)
        where year.Quantity == quantity && year.Year is not null
        orderby year.Year
        select label;

    public static (string Quantity, int? Year) Split(string label)
    {
        var cut = label.LastIndexOf('_');
        return cut > 0 && int.TryParse(label.AsSpan(cut + 1), out var year) && !Parts.Contains(label)
            ? (label[..cut], year)
            : (label, null);
    }
}
