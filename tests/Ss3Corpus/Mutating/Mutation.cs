using Shoal.Ss3Corpus.Editing;

namespace Shoal.Ss3Corpus.Mutating;

/// <summary>Switches one option of a model.</summary>
/// <returns>What it chose, or null where the model has no place for it.</returns>
internal delegate string? Switch(Draft draft, Dice dice);

/// <summary>A model with several of its options switched at random.</summary>
/// <param name="Switched">By the place of each switch among all of them.</param>
/// <param name="Refused">The switches that were left out because Shoal refused the result, with its reason.</param>
internal sealed record Mutation(ModelFiles Files, Dictionary<int, string> Switched, List<string> Refused)
{
    private const double ChanceOfSwitch = 0.16;

    /// <summary>Those that others build on come first.</summary>
    private static readonly Switch[] Switches =
    [
        .. StructureSwitches.All, .. BiologySwitches.All, .. RecruitmentSwitches.All, .. FishingSwitches.All,
        .. SelectivitySwitches.All, .. IndexSwitches.All, .. SampleSwitches.All, .. ParameterSwitches.All,
        .. OutlookSwitches.All,
    ];

    /// <param name="without">The places of switches to leave out.</param>
    public static Mutation Of(ModelFiles model, int seed, params int[] without)
    {
        var (files, dice) = (Plain(model), new Dice(seed));
        Dictionary<int, string> switched = [];
        List<string> refused = [];
        foreach (var (place, change) in Switches.Index())
        {
            var (isChosen, own) = (dice.Chance(ChanceOfSwitch), new Dice(dice.Whole(0, 1_000_000)));
            isChosen |= change == OutlookSwitches.Forecast && own.Chance(0.7);
            var draft = isChosen && !without.Contains(place) ? new Draft(files) : null;
            if (draft is null || change(draft, own) is not { } choice)
            {
                continue;
            }

            var (changed, name) = (draft.ToFiles(), $"{change.Method.Name} {choice}".Trim());
            if (changed.Read() is { Model: null } reading)
            {
                refused.Add($"{name}: {reading.Refusal}");
                continue;
            }

            (files, switched[place]) = (changed, name);
        }

        return new(StartingValues.Choose(files, dice), switched, refused);
    }

    /// <summary>It starts from the control file, writes little, and has its time-varying lines generated.</summary>
    private static ModelFiles Plain(ModelFiles model)
    {
        var draft = new Draft(model.WithStarterValue(2, "0"));
        draft.Control.Remove(draft.Control.Parameters(StartingValues.TimeEffect));
        draft.Control.Set("which time-varying lines are generated", 0, 0, 0, 0, 0);
        draft.Control.Set("whether further standard errors are asked for", 0);
        draft.Control.Between("whether further standard errors are asked for", "the closing 999");
        draft.Starter.Set("a year of the standard errors", -1, -2);
        return draft.ToFiles();
    }
}
