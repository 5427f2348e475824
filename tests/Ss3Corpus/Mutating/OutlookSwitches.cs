using Shoal.Dynamics.Fishing;
using Shoal.Ss3Corpus.Editing;

namespace Shoal.Ss3Corpus.Mutating;

/// <summary>The benchmarks, the forecast, and what is reported of them.</summary>
internal static class OutlookSwitches
{
    public static readonly Switch Forecast = Outlook;
    public static readonly Switch[] All = [Reporting, Retrospective, Forecast];

    private static string? Reporting(Draft draft, Dice dice)
    {
        var (starter, measure) = (draft.Starter, dice.Whole(1, 5));
        double[] bases = [dice.Of(1, 2, 3, 4, 6), dice.Whole(1, 5), dice.Whole(0, 3), dice.Of(0, 1)];
        starter.Set("the first age of the summary biomass", dice.Whole(0, 3));
        starter.Set("the basis of depletion", bases[0]);
        starter.Set("the share of the depletion basis", dice.Of(1, 0.4));
        starter.Set("the basis of the SPR ratio", bases[1]);
        starter.RemoveRange(
            starter.IndexOf(starter["the measure of F"]), starter.Count - starter.IndexOf(starter["the measure of F"]));
        starter.Add(
            Entry.Of([measure, .. measure >= 4 ? [2, 4] : Array.Empty<double>(), bases[2], 0, 0, 1, bases[3], 3.3]));
        return $"F {measure}, bases {string.Join(' ', bases)}";
    }

    private static string? Retrospective(Draft draft, Dice dice)
    {
        if (dice.Chance())
        {
            return null;
        }

        draft.Starter.Set("the retrospective year", -dice.Whole(1, 3));
        return "";
    }

    private static string? Outlook(Draft draft, Dice dice)
    {
        var kind = dice.Of(1, 1, 1, 2, 3);
        var msy = dice.Of(1, 2, 2, 2, 3, 4);
        var basis = dice.Of(-1, 0, 1, 1, 2, 2, 3, 4, 5);
        var (rule, loops, recruitment) = (dice.Whole(0, 4), dice.Of(1, 2, 3, 3, 3), dice.Of(0, 0, 1, 2, 3, 4));

        // With implementation errors and no deviations, Stock Synthesis puts its results under the wrong labels.
        var hasDeviations = draft.Control["the kind of recruitment deviations"][0] > 0;
        double[] Years() =>
            dice.Of<double[]>([0, 0], [-3, 0], [-999, -3], [draft.Years.Last - 5, draft.Years.Last - 2]);
        double[] Recruited() => [-999, Math.Min(draft.Years.Last, draft.Stock.Recruitment.Deviations.Main.Last)];
        double[][] means = dice.Chance()
            ? [[.. Years(), .. Years(), .. Recruited()], [dice.Of(0, 1)]]
            : [[-12345], .. new[] { 1, 4, 5, 10, 11 }.Where(part => part == 11 || dice.Chance()).Select(part => (double[])[part, 1, .. Years()]), [12, 1, .. Recruited()], [-9999, 0, 0, 0]];
        double[][] rows =
        [
            [kind, msy, dice.Between(0.35, 0.55), dice.Between(0.3, 0.45)],
            kind == 3 ? [dice.Of(0.6, -0.25)] : [],
            [.. Years(), .. Years(), .. Years(), .. Years(), .. Years()],
            [basis > 0 ? dice.Of(1, 2) : 1, basis, 4, 0.1],
            .. means,
            .. Rule(draft, dice, rule),
            [loops, dice.Whole(1, 3), recruitment, recruitment == 3 ? 1 : dice.Of(1, 0.8), dice.Whole(0, 3)],
            [draft.Years.Last + dice.Of(1, 3), dice.Of(0, 0, hasDeviations ? 0.2 : 0), 0, 0, 0],
            .. Catches(draft, dice, canGiveShares: basis != 4),
            [999],
        ];
        draft.Forecast.Clear();
        draft.Forecast.AddRange(rows.Select(Entry.Of));
        return $"benchmarks {kind}, MSY {msy}, basis {basis}, rule {rule}, loops {loops}, recruits {recruitment}";
    }

    private static double[][] Rule(Draft draft, Dice dice, int form)
    {
        var next = draft.Years.Last + 1;
        double[] thresholds =
            dice.Of<double[]>([0.4, 0.1], [0.8, 0.1], [-1, 0.05], form == 0 ? [0.4, 0.1] : [0.7, -0.05, 0.3]);
        return dice.Chance()
            ? [[form, .. thresholds, 0.85]]
            : [[form, .. thresholds, -1], [next, 0.95], [next + 2, 0.8], [-9999, 0]];
    }

    /// <summary>From the fleets' shares to the catches that are given.</summary>
    private static double[][] Catches(Draft draft, Dice dice, bool canGiveShares)
    {
        var (fleets, next) = (FishingSwitches.Fleets(draft, FleetRole.Fishery), draft.Years.Last + 1);
        double Usual(int fleet) =>
            draft.Stock.Fleets[fleet].Landings.Select(each => each.Amount).DefaultIfEmpty(1).Average() / 2;
        IEnumerable<double[]> Perhaps(double chance, IEnumerable<double[]> rows, int width) =>
            [.. dice.Chance(chance) ? rows : [], [-9999, .. new double[width - 1]]];

        var sharesAreGiven = dice.Chance(0.3) && canGiveShares;
        var hasGroups = fleets.Count > 1 && dice.Chance(0.4);
        var basis = dice.Of(2, 3, 99, -1);
        var shares = fleets.Select(fleet => new[] { dice.Whole(1, draft.Seasons), fleet + 1, dice.Between(0.2, 1) });
        double[] Given(int fleet, int fate) =>
            [
                next + dice.Of(0, 1), 1, fleet + 1, fate == 99 ? 0.05 : dice.Of(Usual(fleet), Usual(fleet), 0),
                .. basis < 0 ? [fate] : Array.Empty<double>(),
            ];
        return
        [
            [sharesAreGiven ? 2 : 1, dice.Of(2, 2, 3, 5, 6)],
            .. sharesAreGiven ? Perhaps(1, shares, 3) : [],
            .. Perhaps(0.2, [[fleets[0] + 1, Usual(fleets[0])]], 2),
            .. Perhaps(0.2, [[1, Usual(fleets[0])]], 2),
            .. Perhaps(hasGroups ? 1 : 0, fleets.Select((fleet, i) => new double[] { fleet + 1, 1 + i % 2 }), 2),
            .. hasGroups ? Perhaps(1, [[next, 0.6, 0.4], [next + 2, 0.5, 0.7]], 3) : [],
            [basis],
            .. Perhaps(
                0.5,
                fleets.Take(2).Select(fleet => Given(fleet, basis < 0 ? dice.Of(2, 3, 99) : basis)),
                basis < 0 ? 5 : 4),
        ];
    }
}
