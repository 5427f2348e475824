namespace Shoal.Estimators.LengthStatus;

/// <summary>The values of `approaches`, and of the `group` column.</summary>
public static class LengthApproaches
{
    public const string YearlyEquilibrium = "yearly_equilibrium";
    public const string SharedEquilibrium = "shared_equilibrium";
    public const string YearlySinceOnset = "yearly_since_onset";
    public const string SharedSinceOnset = "shared_since_onset";
    public const string Lbspr = "lbspr";
}

public static class LengthQuantities
{
    public const string F = "f";
    public const string FOverM = "f_over_m";
    public const string Spr = "spr";
    public const string SprRelative = "spr_relative";
    public const string SprAtMidpoints = "spr_at_midpoints";
    public const string SprFemale = "spr_female";
    public const string SprMale = "spr_male";
    public const string SprMature = "spr_mature";
    public const string SelectivityL50 = "selectivity_l50";
    public const string SelectivityL95 = "selectivity_l95";
    public const string SelectivityWidth = "selectivity_width";
}
