using Shoal.Dynamics.Fishing;
using Shoal.Ss3Corpus.Editing;
using static Shoal.Ss3Corpus.Editing.Draft;

namespace Shoal.Ss3Corpus.Mutating;

/// <summary>Indices and their catchabilities, discards and mean sizes.</summary>
internal static class IndexSwitches
{
    public static readonly Switch[] All = [Units, Catchability, Catchability, Discards, Discards, MeanSizes];

    private const string Setup = "a fleet's catchability", Settings = "a fleet's index settings";

    public static bool HasRetention(Fleet fleet) =>
        (fleet.BySize.Retention ?? (fleet.BySize.IsFlat() ? fleet.ByAge.Retention : null))?.Curve is not null;

    private static string? Units(Draft draft, Dice dice)
    {
        if (draft.Control.Rows(Setup) is not [_, ..] setups)
        {
            return null;
        }

        var setup = dice.Of(setups);
        var fleet = (int)setup[0] - 1;
        var isSurvey = draft.Stock.Fleets[fleet].Role == FleetRole.Survey;
        var units = isSurvey ? dice.Of(0, 1, 30, 31, 32, 33, 34, 36) : dice.Of(0, 1, 30);
        var firstYear = draft.Data.Rows("an index").Where(row => Math.Abs(row[2]) == setup[0]).Min(row => row[0]);
        if (units is 31 or 32 or 36 && draft.Stock.Recruitment.Deviations.In((int)firstYear).Value is null)
        {
            // Stock Synthesis would read a deviation from before its first.
            return null;
        }

        var errors = units == 36 ? -1 : dice.Of(0, 1, 5);
        draft.Data.Rows(Settings)[fleet].Set(1, units, errors);
        setup.Set(1, 1, units == 34 ? dice.Of(0, 2) : 0, 0, 0, units is 34 or 36 ? 0 : 1);
        UseLines(draft, fleet, [0.5]);
        return $"{fleet + 1}: {units}, errors {errors}";
    }

    private static string? Catchability(Draft draft, Dice dice)
    {
        var setups = draft.Control.Rows(Setup)
            .FindAll(row => draft.Data.Rows(Settings)[(int)row[0] - 1] is var own && own[1] < 34 && own[2] >= 0);
        if (setups.Count == 0)
        {
            return null;
        }

        var setup = dice.Of(setups);
        var earlier = setups.FindAll(row => row[0] < setup[0] && row[5] == 0);
        var link = earlier.Count > 0 ? dice.Whole(1, 6) : dice.Of(1, 1, 3, 5, 6);
        var (hasExtraSd, floats) = (dice.Chance(), link is not (2 or 4) && dice.Chance(0.3));
        setup.Set(1, link, link is 2 or 4 ? dice.Of(earlier)[0] : 0, hasExtraSd ? 1 : 0, dice.Of(0, 1), floats ? 1 : 0);
        double[] ofLink = link switch { 3 => [0.1], 4 => [0.3], 5 => [0.5], 6 => [0.5, -0.1], _ => [] };
        UseLines(draft, (int)setup[0] - 1, [-1, .. ofLink, .. hasExtraSd ? [0.1] : Array.Empty<double>()]);
        return $"{setup[0]}: link {link}, float {setup[5]}";
    }

    private static string? Discards(Draft draft, Dice dice)
    {
        var fleets =
            FishingSwitches.Fleets(draft, FleetRole.Fishery).FindAll(fleet => HasRetention(draft.Stock.Fleets[fleet]));
        if (fleets.Count == 0)
        {
            return null;
        }

        var (fleet, errors) = (dice.Of(fleets), dice.Of(-3, -2, -1, 0, 6));
        var units = errors == -3 ? 2 : dice.Whole(1, 3);
        var rows =
            from landing in draft.Stock.Fleets[fleet].Landings.Where(each => each.Season == 0).TakeLast(5)
            let amount = dice.Near(units == 2 ? 0.2 : landing.Amount / 5)
            select new[] { landing.Year, 2, fleet + 1, amount, errors == -1 ? amount / 2 : 0.4 };
        draft.Data.Set("the number of fleets with discards", 1);
        draft.Data.Between(
            "the number of fleets with discards",
            "whether there are mean body sizes",
            [[fleet + 1, units, errors], .. rows, [-9999, 0, 0, 0, 0]]);
        return $"units {units}, errors {errors}";
    }

    private static string? MeanSizes(Draft draft, Dice dice)
    {
        var fleet = dice.Of(FishingSwitches.Fleets(draft, FleetRole.Fishery));
        double[] Row(int year, int kind) =>
        [
            year, dice.Of(3, 7, 1010), fleet + 1, HasRetention(draft.Stock.Fleets[fleet]) ? dice.Whole(0, 2) : 0, kind,
            kind == 1 ? 0.6 * draft.Length : 1.5, 0.2,
        ];
        var last = draft.Years.Last;
        draft.Data.Set("whether there are mean body sizes", 1);
        draft.Data.Between(
            "whether there are mean body sizes",
            "the method of the population's length bins",
            [[20], Row(last - 4, 1), Row(last - 2, 2), Row(last, 2), [-9999, .. new double[6]]]);
        return "";
    }

    private static void UseLines(Draft draft, int fleet, double[] values)
    {
        var lines = draft.Control.Parameters($@"^(Ln)?Q_.*\({fleet + 1}\)$");
        draft.Control.Before(lines[0], values.Select(value => Line(value, 2)));
        draft.Control.Remove(lines);
    }
}
