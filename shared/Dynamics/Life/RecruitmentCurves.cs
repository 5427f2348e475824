using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Life;

/// <summary>A point on a recruitment curve, most often that of the unfished stock.</summary>
public sealed record SpawnersAndRecruits(Term SpawningOutput, Term Recruits);

/// <summary>
/// Recruits from spawning output. Below, x is the output and r the recruits, each over its unfished value, and s is the
/// spawning output per recruit over its unfished value.
/// </summary>
public abstract record RecruitmentCurve
{
    /// <summary>An equilibrium's spawning output is this or less where the stock cannot last.</summary>
    public const double LeastOutput = 1e-4;

    public abstract IEnumerable<ParameterId> Parameters();

    public Term Recruits(Term spawningOutput, SpawnersAndRecruits unfished, YearValues values) =>
        unfished.Recruits * Relative(spawningOutput / unfished.SpawningOutput, unfished, values);

    /// <summary>
    /// Where a stock with this output per recruit settles. It is next to nothing where it cannot last.
    /// </summary>
    public SpawnersAndRecruits Equilibrium(Term outputPerRecruit, SpawnersAndRecruits unfished, YearValues values)
    {
        var spr = outputPerRecruit * unfished.Recruits / unfished.SpawningOutput;
        var output = SoftLimits.AtLeast(unfished.SpawningOutput * Depletion(spr, unfished, values), LeastOutput);
        return new(output, output / outputPerRecruit);
    }

    /// <summary>r at x.</summary>
    protected abstract Term Relative(Term depletion, SpawnersAndRecruits unfished, YearValues values);

    /// <summary>The x at which x = s r.</summary>
    protected abstract Term Depletion(Term spr, SpawnersAndRecruits unfished, YearValues values);
}

/// <summary>r = 4 h x / (1 - h + (5 h - 1) x), for steepness h.</summary>
/// <param name="IsCapped">Recruits rise no further above the unfished output.</param>
public sealed record BevertonHoltCurve(ParameterId Steepness, bool IsCapped = false) : RecruitmentCurve
{
    public override IEnumerable<ParameterId> Parameters() => [Steepness];

    protected override Term Relative(Term depletion, SpawnersAndRecruits unfished, YearValues values)
    {
        var h = values[Steepness];
        var x = IsCapped ? depletion - (depletion - 1).PositivePart() : depletion;
        return 4 * h * x / (1 - h + (5 * h - 1) * x);
    }

    protected override Term Depletion(Term spr, SpawnersAndRecruits unfished, YearValues values)
    {
        var h = values[Steepness];
        return (4 * h * spr - (1 - h)) / (5 * h - 1);
    }
}

/// <summary>r = x e^(b (1 - x))</summary>
public sealed record RickerCurve(ParameterId Beta) : RecruitmentCurve
{
    public override IEnumerable<ParameterId> Parameters() => [Beta];

    protected override Term Relative(Term depletion, SpawnersAndRecruits unfished, YearValues values) =>
        depletion * (values[Beta] * (1 - depletion)).Exp();

    protected override Term Depletion(Term spr, SpawnersAndRecruits unfished, YearValues values) =>
        1 + spr.Log() / values[Beta];
}

/// <summary>r = 1</summary>
public sealed record ConstantRecruitment : RecruitmentCurve
{
    public override IEnumerable<ParameterId> Parameters() => [];

    protected override Term Relative(Term depletion, SpawnersAndRecruits unfished, YearValues values) =>
        values.Tape.Constant(1);

    protected override Term Depletion(Term spr, SpawnersAndRecruits unfished, YearValues values) => spr;
}

/// <summary>
/// Taylor et al.'s (2013) curve for fish with few young: r = x e^(z f (1 - x^b)). Unfished young die at the rate z, and
/// a share f of that goes as the stock dwindles.
/// </summary>
public sealed record SurvivalCurve(ParameterId Share, ParameterId Power) : RecruitmentCurve
{
    public override IEnumerable<ParameterId> Parameters() => [Share, Power];

    protected override Term Relative(Term depletion, SpawnersAndRecruits unfished, YearValues values) =>
        depletion * (Compensation(unfished, values) * (1 - depletion.Pow(values[Power]))).Exp();

    protected override Term Depletion(Term spr, SpawnersAndRecruits unfished, YearValues values)
    {
        var powered = (1 + spr.Log() / Compensation(unfished, values)).PositivePart();
        return (powered + 1e-100).Pow(1 / values[Power]);
    }

    private Term Compensation(SpawnersAndRecruits unfished, YearValues values) =>
        values[Share] * (unfished.SpawningOutput / unfished.Recruits).Log();
}
