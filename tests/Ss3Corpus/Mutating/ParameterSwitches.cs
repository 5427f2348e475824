using Shoal.Dynamics.Parameters;
using Shoal.Ss3Corpus.Editing;

namespace Shoal.Ss3Corpus.Mutating;

/// <summary>Changes through time, priors and weights.</summary>
internal static class ParameterSwitches
{
    public static readonly Switch[] All =
        [Block, Block, Block, Trend, Link, Link, Link, Deviations, Deviations, Priors, Weights];

    /// <summary>Each is as likely to be chosen, however many parameters it has.</summary>
    private static readonly string[] Kinds =
    [
        "^NatM",
        "^L_at|^Linf|^VonBert|^Richards|^rmax",
        "^Wtlen",
        "^Mat|^Eggs",
        "^Herm",
        "^RecrDist|^FracFemale",
        "^CohortGrow",
        "^MoveParm", "^AgeKeyParm[2-7]", "^Catch_Mult", "^SR_(LN|BH|Ricker|surv)", "^SR_(regime|sigmaR)", "^(Ln)?Q_",
        "^Size_|^SizeSel_P[1-4]|Spline_Val", "^Age_|^AgeSel_P", @"^SzSel|^AgeSel_\d", "^Retain|^DiscMort", @"^ln\(DM",
    ];

    private static string? Block(Draft draft, Dice dice)
    {
        const string Designs = "the number of block designs", Counts = "a design's number of blocks";
        var (control, line, (first, last)) = (draft.Control, AnyLine(draft, dice), draft.Years);
        var middle = dice.Whole(first + 2, last - 2);
        double[] years =
            [dice.Of(first - 1, first, first + 1), middle - 1, middle, dice.Of(last - 1, last, last + 2, -2)];
        control[Designs][0]++;
        control.Before(
            control.Has(Counts) ? control["a block's years"] : control["the way that changes are bounded"], [[2]]);
        control.Before(control["the way that changes are bounded"], years);
        line.Set(12, control[Designs][0], dice.Whole(line[0] > 0 ? 0 : 1, 3));
        return $"{Sheet.NameOf(line)} form {line[13]}, {string.Join(' ', years)}";
    }

    private static string? Trend(Draft draft, Dice dice)
    {
        var line = AnyLine(draft, dice);
        line.Set(12, -dice.Whole(1, 3), 0);
        return $"{Sheet.NameOf(line)} {line[12]}";
    }

    private static string? Link(Draft draft, Dice dice)
    {
        const string Count = "the number of environmental variables";
        var (line, variable) = (AnyLine(draft, dice), ++draft.Data[Count][0]);
        var years =
            dice.Of(draft.Years, dice.Span(draft.Years), new Period(draft.Years.First - 1, draft.Years.Last + 1));
        List<double[]> rows = [.. years.Years().Select(year => new[] { year, variable, dice.Between(-0.8, 1) })];
        rows.AddRange(dice.Chance(0.3) ? [[dice.Of(-1, -2), variable, 9]] : []);
        draft.Data.After(draft.Data[Count], variable == 1 ? [.. rows, [-9999, 0, 0]] : rows);
        line[7] = 100 * dice.Whole(1, 4) + variable;
        return $"{Sheet.NameOf(line)} {line[7]}, {years.First} {years.Last}";
    }

    private static string? Deviations(Draft draft, Dice dice)
    {
        var line = AnyLine(draft, dice);
        var years = dice.Span(draft.Years with { Last = draft.Years.Last + dice.Of(0, 1) });
        line.Set(8, dice.Whole(1, 6) + dice.Of(0, 0, 10, 20), years.First, years.Last, dice.Of(3, 3, -3));
        return $"{Sheet.NameOf(line)} {line[8]}, {years.First} {years.Last}";
    }

    private static string? Priors(Draft draft, Dice dice)
    {
        draft.Starter.Set("whether fixed parameters' priors count", dice.Of(0, 1));
        draft.Starter.Set("whether to use soft bounds", dice.Of(0, 1));
        foreach (var line in draft.Control.Parameters(".").Where(line => IsInside(line) && dice.Chance(0.3)))
        {
            var type = line[0] > 0 ? dice.Whole(1, 6) : dice.Of(1, 2, 6);
            var room = Math.Min(line[2] - line[0], line[1] - line[2]);
            var mean = line[2] + dice.Within(room / 4);
            line.Set(3, type is 3 or 4 ? [Math.Log(mean), 0.3, type] : [mean, type == 1 ? 0.5 : room / 3, type]);
        }

        return "";
    }

    private static string? Weights(Draft draft, Dice dice)
    {
        var (control, fleets) = (draft.Control, draft.Stock.Fleets.Length);
        double[] Adjustment(int kind) => [kind, dice.Whole(1, fleets), kind <= 3 ? 0.05 : dice.Between(0.01, 1.5)];
        double[] Lambda(int kind) =>
            [kind, kind < 10 ? dice.Whole(1, fleets) : 1, dice.Of(1, 2), dice.Of(0, 0.4, 2), 1];
        control.AddRows("a variance adjustment", Enumerable.Range(1, 6).Select(Adjustment));
        control.Set("the last phase of the lambdas", 2);
        control.Set("the weight of log(SD)", dice.Chance(0.1) ? 0 : 1);
        control.AddRows(
            "a lambda",
            new[] { 1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 13, 17, 18 }.Where(_ => dice.Chance(0.4)).Select(Lambda));
        return "";
    }

    private static bool IsInside(Entry line) => line[2] > Math.Max(line[0], -900) && line[2] < Math.Min(line[1], 900);

    private static Entry AnyLine(Draft draft, Dice dice)
    {
        var kinds = Kinds.Select(
            kind => draft.Control.Parameters(kind).FindAll(line => line.Words.Count == 14 && IsInside(line)));
        var chosen = dice.Of(dice.Of(kinds.Where(lines => lines.Count > 0).ToList()));

        // A weight's usual bounds allow negative fish.
        chosen.Set(0, chosen.Label.Contains("Wtlen") ? [0.9 * chosen[2], 1.1 * chosen[2], chosen[2], 0, 1, 0] : []);
        return chosen;
    }
}
