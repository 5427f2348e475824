using Shoal.Contracts.Analyses;

namespace Shoal.Reporting.Report;

/// <summary>
/// The severity of a warning that states none, as every stored one of the first release, and its title.
/// </summary>
public static class WarningCodes
{
    public static Severity Rank(this Warning warning) => warning.Severity ?? Usual(warning);

    /// <summary>As in warnings.csv.</summary>
    public static string Key(this Severity severity) => severity.ToString().ToLowerInvariant();

    /// <summary>A note puts no mark on a number.</summary>
    public static bool IsMarked(this Warning warning) => warning.Rank() > Severity.Note;

    /// <summary>Most codes read well as they are.</summary>
    public static string TitleOf(string code) => code switch
    {
        "unfished_level_in_doubt" => "Another baseline gives another answer",
        "profile_disagrees" => "The data favour another value",
        "profile_beats_fit" => "A better fit exists",
        "fragile_depletion" => "The unfished level is poorly known",
        "recruits_on_curve" => "Recruitment is not estimated",
        "optimistic_if_collapsing" => "A low SPR may be biased",
        "f_selectivity_confounded" => "F and selectivity trade off",
        "first_year_in_doubt" => "The first year is in doubt",
        "f_at_zero" => "No fishing shows",
        "f_at_limit" => "F at its limit",
        "z_near_m" => "Z is near M",
        "z_below_m" => "Z is below M",
        "empirical_m" => "M comes from a rule",
        "fit_taken_as_exact" => "The assessment is taken as exact",
        "posterior_not_converged" => "The posterior has not converged",
        "fit_not_accepted" => "The fit is not accepted",
        "status_too_uncertain" => "The status is too uncertain",
        "one_truth" => "Only one truth was tried",
        "not_robust" => "It fails under another truth",
        "starts_below_limit" => "The stock starts below its limit",
        "no_msy" => "No MSY",
        "target_spr_not_reached" => "Target SPR not reached",
        _ => Format.Words(code).Replace("linf", "Linf", StringComparison.Ordinal),
    };

    private static Severity Usual(Warning warning) => warning.Code switch
    {
        "analysis_failed" or "not_converged" or "catch_not_supplied" or "year_not_estimated"
            or "no_finite_linf" or "no_growth" or "complete_separation" or "midpoint_outside_data"
            or "ogive_reversed" or "ogive_flat" or "no_decline_with_age" or "z_below_m" => Severity.Unusable,

        "output_failed" or "unit_mismatch" or "check_units"
            or "no_standard_errors" or "f_at_limit" or "imprecise_biomass" or "fragile_depletion"
            or "target_unsustainable" or "several_minima" or "profile_beats_fit" or "profile_disagrees"
            or "sensitive_to_weights" or "sensitive_to_life_history" or "population_bins_too_short"
            or "unfished_start_assumed" or "unfished_level_in_doubt" or "recruitment_assumed" or "catch_capped"
            or "no_variation" or "target_spr_not_reached"
            or "f_at_zero" or "fish_above_linf" or "f_selectivity_confounded" or "not_at_equilibrium"
            or "effort_not_used" or "linf_barely_identified" or "aged_fish_not_random" or "held_value_misfits"
            or "no_allowed_policy" or "still_declining" or "z_near_m" or "site_left_out" or "advice_replaced"
            or "maturity_not_reached" or "size_limits_off_scale" or "no_status_quo_yield" => Severity.Serious,

        // Failed checks, though they are filed against no number.
        "poor_hindcast" or "residual_pattern" => Severity.Caution,

        // The table that holds the number says the same.
        "not_rebuilt" or "knife_edge_selectivity" or "zones_approximate" => Severity.Note,

        _ => warning.Quantities is [] ? Severity.Note : Severity.Caution,
    };
}
