using Shoal.Dynamics.Fishing;
using Shoal.Ss3Corpus.Editing;
using static Shoal.Ss3Corpus.Editing.Draft;

namespace Shoal.Ss3Corpus.Mutating;

/// <summary>Fleets, their catches and the method of F.</summary>
internal static class FishingSwitches
{
    public static readonly Switch[] All =
        [NewFishery, NewFishery, Method, Bycatch, InitialCatch, CatchMultiplier, Ballpark];

    /// <summary>The places of the fleets of one role.</summary>
    public static List<int> Fleets(Draft draft, FleetRole role) =>
        [.. draft.Stock.Fleets.Index().Where(fleet => fleet.Item.Role == role).Select(fleet => fleet.Index)];

    /// <summary>The first survey lands a little, in some years.</summary>
    private static string? NewFishery(Draft draft, Dice dice)
    {
        if (Fleets(draft, FleetRole.Survey) is not [var fleet, ..]
            || draft.Data.Has("a tag release") || !SeesCatch(draft, fleet))
        {
            return null;
        }

        var first = draft.Stock.Fleets.First(each => each.Landings.Length > 0);
        var landings = first.Landings.Where(_ => dice.Chance(0.85));
        draft.Data.Rows("a fleet's settings")[fleet].Set(0, 1, dice.Of(-1, 1));
        draft.Data.Rows("a fleet's settings")[fleet][3] = first.CatchesNumbers ? 2 : 1;
        draft.Data.AddRows(
            "catch", landings.Select(each => new[] { each.Year, each.Season + 1, fleet + 1, each.Amount / 8, 0.05 }));
        return $"{fleet + 1}";
    }

    private static string? Method(Draft draft, Dice dice)
    {
        var (control, method) = (draft.Control, dice.Of(1, 1, 2, 3, 4));
        var byFleet = Fleets(draft, FleetRole.Fishery).Select(fleet => new[] { fleet + 1, 0.03, dice.Of(1, 3, 99) });
        double[][] detail =
            [[Fleets(draft, FleetRole.Fishery)[0] + 1, dice.Of(1, -1) * (draft.Years.Last - 2), 1, 0.08, 0.1, 2]];
        double[][] settings = method switch
        {
            1 => [],
            2 => dice.Chance() ? [[0.04, dice.Of(1, 2), 0]] : [[0.04, 1, 1], .. detail],
            3 => [[dice.Whole(2, 6)]],
            _ => [.. byFleet, [-9999, 1, 1], [dice.Whole(2, 5)]],
        };
        control.Set("the method of F", method);
        control.Set("the highest F", method == 1 ? 0.9 : dice.Of(1.5, 3));
        control.Between(
            "the highest F",
            control.Parameters("^InitF").FirstOrDefault()?.Label ?? "a fleet's catchability",
            settings);
        return $"{method}";
    }

    private static string? Bycatch(Draft draft, Dice dice)
    {
        var fisheries = Fleets(draft, FleetRole.Fishery);
        if (fisheries.Count < 2
            || draft.Data.Has("a bycatch fleet's settings")
            || draft.Stock.Fleets[fisheries[^1]].InitialLandings.Length > 0)
        {
            return null;
        }

        var (fleet, basis, last) = (fisheries[^1], dice.Whole(1, 3), draft.Years.Last);
        double[] settings = [fleet + 1, dice.Of(1, 2), basis, basis == 2 ? 0.02 : last - 3, last, 0];
        draft.Data.Rows("a fleet's settings")[fleet][0] = 2;
        draft.Data.After(draft.Data.FindLast(entry => entry.Label == "a fleet's name")!, settings);
        draft.Control.Set("the method of F", 2);
        draft.Control.Set("the highest F", 3);
        draft.Control.Between(
            "the highest F",
            draft.Control.Parameters("^InitF").FirstOrDefault()?.Label ?? "a fleet's catchability",
            [[0.03, 1, 0]]);
        return $"{fleet + 1}, yield {settings[1]}, basis {basis}";
    }

    private static string? InitialCatch(Draft draft, Dice dice)
    {
        if (draft.Stock.Fleets.Any(fleet => fleet.InitialLandings.Length > 0))
        {
            return null;
        }

        var fleet = Fleets(draft, FleetRole.Fishery).First(each => draft.Stock.Fleets[each].Landings.Length > 0);
        var amount = draft.Stock.Fleets[fleet].Landings.Average(landing => landing.Amount) / 2;
        draft.Data.AddRows("catch", [[-999, dice.Whole(1, draft.Seasons), fleet + 1, amount, 0.2]]);
        draft.Control.Before(draft.Control["a fleet's catchability"], ShortLine(dice.Between(0.02, 0.08), 1));
        return "";
    }

    private static string? CatchMultiplier(Draft draft, Dice dice)
    {
        var fleet = dice.Of(Fleets(draft, FleetRole.Fishery));
        draft.Data.Rows("a fleet's settings")[fleet][4] = 1;
        draft.Control.Before(draft.Control.Parameter("^FracFemale"), Line(dice.Between(0.7, 1.3), dice.Phase()));
        return $"{fleet + 1}";
    }

    private static string? Ballpark(Draft draft, Dice dice)
    {
        draft.Control.Set("the year of the ballpark F", dice.Whole(draft.Years.Last - 5, draft.Years.Last));
        return "";
    }

    /// <summary>It selects fish of some age, and its index is of what it selects.</summary>
    private static bool SeesCatch(Draft draft, int fleet) =>
        draft.Data.Rows("a fleet's index settings")[fleet][1] < 2
        && (draft.Stock.Fleets[fleet].BySize.Female is not null || draft.Stock.Fleets[fleet].ByAge.Female is not (null or WindowedSelectivity));
}
