using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimators.LifeHistory;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.LifeHistory;

internal sealed class LifeHistoryReader : IAnalysisReader
{
    /// <summary>Fish times resamples. With sites, zones and sexes, this many take several minutes of one core.</summary>
    public const double MostResampledFish = 2e9;

    /// <summary>Sites times resamples, which sets how many draws are kept.</summary>
    public const int MostDraws = 500_000;

    private const int FewestResamples = 40;
    private const string Free = "free", FromRecords = "from_records", NoChange = "none";

    public string Name => AnalysisNames.LifeHistory;

    public string Description => "Growth, maturity, sex change, mortality and weight, fitted to the fish table.";

    public Shape Shape => Shape.Map(
        Key.Section("growth", "The von Bertalanffy curve.",
            Key.Optional("t0", "free, or the age in years to hold it at. The default is biology.growth.t0 where that is given, and otherwise free.",
                Shape.OneOf(Shape.Choice(Free), Shape.Number(-50, 50))),
            Key.Default("share_unsexed_juveniles",
                "With by_sex, fish too young to be sexed count in each sex's curve.", Shape.Flag, true)
                .InFormat1(false)),
        AgeSampling.Keys,
        Key.Default("by_sex", "Also fits females and males apart, and tests whether they grow alike.", Shape.Flag, false),
        Key.Section("maturity", "The maturity ogives.",
            Key.Default("count_unsexed_immature",
                "Counts immature fish of unknown sex as female (as male, where fish begin as males).", Shape.Flag, false)),
        Key.Section("sex_change", "The sex-change ogives.",
            Key.Default("direction", "Which way the species changes sex. By default, biology.sex_change or else the records decide.",
                Shape.Choice(FromRecords, "female_to_male", "male_to_female", NoChange), FromRecords),
            Key.Default("among", "The fish in the ogive: all of known sex, or the mature ones.", Shape.Choice("all", "mature"), "all")),
        Key.Section("catch_curve", "Total mortality from numbers at age.",
            Key.Default("method", "The estimate that is reported as z, and gives current F.", Shape.Choice<CatchCurveMethod>(),
                CatchCurveMethod.Regression),
            Key.Optional("first_age", "The youngest age that is fully caught. The default is each group's commonest age.", Shape.Whole(0, 300)),
            Key.Optional("last_age",
                "The oldest age in the regressions. By default they stop at the first empty age among the oldest tenth of the fish.",
                Shape.Whole(2, 300))),
        Key.Section("natural_mortality", "Natural mortality from longevity or growth.",
            Key.Optional("method", "The rule whose value other analyses use where biology.natural_mortality is not given.",
                Shape.Choice<MortalityRule>()),
            Key.Optional("max_age", "The species' longevity in years. The default is the oldest fish's age.", Shape.Number(above: 0, atMost: 300)),
            Key.Optional("temperature", "Mean water temperature in degrees Celsius, for Pauly's rule.", Shape.Number(above: 0, atMost: 40))),
        Key.Default("suspect_records", "What to do with likely typing errors, which are listed either way.", Shape.Choice("keep", "leave_out"), "keep"),
        Key.Default("bootstrap", $"Resamples of the fish for intervals: 0 for none, or at least {FewestResamples}.", Shape.Whole(0, 20_000), 1000));

    public bool IsImplied(Study study) =>
        study.HasData(FishReader.TableName) && (study.HasAnalysis(AnalysisNames.PolicySearch) || study.HasAnalysis(AnalysisNames.LengthStatus));

    public object? Read(Setting settings, Study study)
    {
        Check(settings, study);
        var fish = FishSites.WithSiteTable(study.RequireData<FishRecords>(FishReader.TableName, settings), study);
        CheckAgainst(fish, settings);
        study.StopIfProblems();

        var (t0, catchCurve, mortality) = (settings["growth"]["t0"], settings["catch_curve"], settings["natural_mortality"]);
        if (study.Biology.T0 is { } given)
        {
            t0.Fill(given);
        }

        t0.Fill(Free);
        var direction = settings["sex_change"]["direction"];
        return new LifeHistoryInput(fish, new()
        {
            T0 = t0.IsNumber ? t0.Number : null,
            AgedByLength = AgeSampling.Read(settings, fish, study),
            ShareUnsexedJuveniles = settings["growth"]["share_unsexed_juveniles"].Flag,
            BySex = settings["by_sex"].Flag,
            CountUnsexedImmature = settings["maturity"]["count_unsexed_immature"].Flag,
            KeepsSex = direction.Text == NoChange,
            SexChange = direction.Text is FromRecords or NoChange ? null : direction.Choice<SexChangeDirection>(),
            SexChangeAmongMatureOnly = settings["sex_change"]["among"].Text == "mature",
            CatchCurve = catchCurve["method"].Choice<CatchCurveMethod>(),
            FirstAge = catchCurve["first_age"].WholeOrNull,
            LastAge = catchCurve["last_age"].WholeOrNull,
            MortalityRule = mortality["method"].HasValue ? mortality["method"].Choice<MortalityRule>() : null,
            MaxAge = mortality["max_age"].NumberOrNull,
            Temperature = mortality["temperature"].NumberOrNull,
            LeaveOutSuspects = settings["suspect_records"].Text == "leave_out",
            Bootstrap = settings["bootstrap"].Whole,
        }, study.Biology);
    }

    private static void Check(Setting settings, Study study)
    {
        if (settings["bootstrap"].Whole is > 0 and < FewestResamples)
        {
            settings["bootstrap"].Problem($"Fewer than {FewestResamples} resamples cannot give a 95% interval.", "Ask for 1000, or for 0 to do without.");
        }

        var (catchCurve, mortality, direction) = (settings["catch_curve"], settings["natural_mortality"], settings["sex_change"]["direction"]);
        if (catchCurve["last_age"].WholeOrNull < catchCurve["first_age"].WholeOrNull + 2)
        {
            catchCurve["last_age"].Problem("A catch curve needs at least three ages.", "Make last_age at least 2 above first_age.");
        }

        if (catchCurve["last_age"].HasValue && catchCurve["method"].Choice<CatchCurveMethod>() == CatchCurveMethod.ChapmanRobson)
        {
            catchCurve["last_age"].Problem("Chapman-Robson is biased if old fish are left out.", "Remove last_age, or use a regression.");
        }

        if (mortality["method"].TextOrNull == "pauly" && !mortality["temperature"].HasValue)
        {
            mortality["method"].Problem("Pauly's rule needs the water temperature.", "Add temperature, in degrees Celsius.");
        }

        var biology = study.Biology;
        var conflicts = direction.Text == NoChange
            ? study.Settings["biology"]["sex_change"].HasValue
            : direction.Text != FromRecords && biology.SexChangeDirection is { } given && given != direction.Choice<SexChangeDirection>();
        if (conflicts)
        {
            direction.Problem("This contradicts biology.sex_change.", "Remove one of the two.");
        }
    }

    private static void CheckAgainst(FishRecords fish, Setting settings)
    {
        if (settings["by_sex"].Flag && fish.Sex.Length == 0)
        {
            settings["by_sex"].Problem($"No fish in {fish.File} has a sex.", "Add a sex column, name it under data.fish.columns, or remove by_sex.");
        }

        if (settings["sex_change"]["among"].Text == "mature" && !fish.Stage.Contains((byte)FishStage.Mature))
        {
            settings["sex_change"]["among"].Problem($"No fish in {fish.File} is known to be mature.", "Add a stage column, or set among to all.");
        }

        var mortality = settings["natural_mortality"];
        if (mortality["method"].HasValue && !mortality["max_age"].HasValue && fish.Age.Length == 0)
        {
            mortality["method"].Problem($"No fish in {fish.File} has an age.", "Give max_age, or give biology.natural_mortality.");
        }

        var most = (int)Math.Min(MostResampledFish / fish.Row.Length, MostDraws / (fish.Sites.Count + 1.0));
        if (settings["bootstrap"].Whole > most)
        {
            settings["bootstrap"].Problem(
                $"With {fish.Row.Length:N0} fish and {Names.Count(Math.Max(1, fish.Sites.Count), "site")}, the limit is {most:N0} resamples.",
                    $"Set bootstrap to {most} or less.");
        }
    }
}
