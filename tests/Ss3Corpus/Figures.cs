namespace Shoal.Ss3Corpus;

/// <param name="Se">Null or 0 where none was worked out.</param>
internal readonly record struct Figure(double Value, double? Se = null);

/// <summary>A model's results, under the labels of version 3.30.25's ss_summary.sso.</summary>
internal sealed class Figures : Dictionary<string, Figure>
{
    public const string Objective = "TOTAL_LogL", Msy = "Dead_Catch_MSY";

    /// <summary>The objective as a search sees it. Stock Synthesis works more out anew for its reports.</summary>
    public const string Searched = "objective_in_search";

    /// <summary>The parts of the objective, in the order of <see cref="Estimators.LikelihoodKind"/>.</summary>
    public static readonly string[] Parts =
    [
        "Catch", "Equil_catch", "Survey", "Discard", "Mean_body_wt", "Length_comp", "Age_comp", "Size_at_age",
        "Gen_Size_Comp", "Tag_Data_1", "Tag_Data_2", "Recruitment", "InitEQ_regime", "Forecast_Recruitment",
        "Parm_priors", "Parm_softbounds", "Parm_devs", "F_Ballpark", "Crash_Pen",
    ];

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
