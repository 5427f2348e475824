using Shoal.Ss3Corpus.Editing;
using static Shoal.Ss3Corpus.Editing.Draft;

namespace Shoal.Ss3Corpus.Mutating;

/// <summary>Seasons, areas, morphs and bins.</summary>
internal static class StructureSwitches
{
    public static readonly Switch[] All =
        [Seasons, Subseasons, Spawning, Settlements, Areas, Patterns, Platoons, FemaleShare, FinerBins];

    private static string? Seasons(Draft draft, Dice dice)
    {
        if (draft.Seasons > 1 || draft.HasMeasuredWeights || draft.Control.Has("a year's F"))
        {
            return null;
        }

        var months = dice.Of<double[]>([6, 6], [4, 8], [3, 3, 6]);
        draft.Data.Set("the number of seasons", months.Length);
        draft.Data.Between("the number of seasons", "the number of subseasons", months);
        foreach (var row in draft.Data.Rows("catch").Where(row => row[0] != -999))
        {
            row[3] /= months.Length;
            draft.Data.After(row, months.Skip(1).Select((_, i) => (double[])[row[0], i + 2, .. row.Values[2..]]));
        }

        return string.Join('+', months);
    }

    private static string? Subseasons(Draft draft, Dice dice)
    {
        var count = dice.Of(4, 6);
        draft.Data.Set("the number of subseasons", count);
        return $"{count}";
    }

    private static string? Spawning(Draft draft, Dice dice)
    {
        var month = dice.Of(2.5, 4, 7, 9);
        var startsSeason = Enumerable.Range(0, draft.Seasons)
            .Any(season => Math.Abs(12 * draft.Stock.Calendar.StartOf(season) + 1 - month) < 1e-6);
        if (draft.Stock.Structure.Settlements.Length > 1)
        {
            return null;
        }

        draft.Data.Set("the month of spawning", month);
        foreach (var row in draft.Control.Rows("a settlement"))
        {
            (row[1], row[3]) = startsSeason ? (month, 0) : (1, 1);
        }

        // A survey of age 0 alone would have no fish left to see.
        draft.Control.Parameters("^maxage").ForEach(line => line[2] = Math.Max(1, line[2]));
        return $"{month}";
    }

    private static string? Settlements(Draft draft, Dice dice)
    {
        var rows = draft.Control.Rows("a settlement");
        if (rows.Count > 1 || draft.HasMeasuredWeights || rows[0][1] > 7)
        {
            return null;
        }

        var (month, method) = (rows[0][1] + dice.Whole(1, 4), dice.Of(2, 3));
        draft.Control.After(rows[0], [[1, month, 1, rows[0][3]]]);
        Divide(draft, dice, method, settlements: 2, mainEffects: 4);
        return $"month {month}, method {method}";
    }

    private static string? Areas(Draft draft, Dice dice)
    {
        var rows = draft.Control.Rows("a settlement");
        if (draft.Stock.Structure.Areas > 1 || rows.Count > 1)
        {
            return null;
        }

        draft.Data.Set("the number of areas", 2);
        draft.Data.Rows("a fleet's settings").Skip(1).ToList().ForEach(fleet => fleet[2] = dice.Of(1, 2));
        var (season, method) = (dice.Whole(1, draft.Seasons), dice.Of(2, 3));
        double[][] routes = [[season, 1, 1, 2, 1, 5], [1, 1, 2, 1, 2, 4]];
        draft.Control.After(rows[0], [[1, rows[0][1], 2, rows[0][3]], [2], [dice.Of(0.5, 1, 2)], .. routes]);
        Divide(draft, dice, method, settlements: 2, mainEffects: 4);

        // -9999 stands for the first route's value, and -9998 for the young fish's.
        var last = dice.Of(-1.5, -9999, -9998);
        draft.Control.After(draft.Control.Parameter("^CohortGrowDev"), Line(-2, 3), Line(-1), Line(-2.5), Line(last));
        return $"method {method}, last move {last}";
    }

    private static string? Patterns(Draft draft, Dice dice)
    {
        var (control, rows) = (draft.Control, draft.Control.Rows("a settlement"));
        if (rows.Count > 1 || draft.HasMeasuredWeights || control.Has("M at age") || control.Has("maturity"))
        {
            return null;
        }

        BiologySwitches.UseOffsets(draft, method: 1);
        control.Set("the number of growth patterns", 2);
        control.After(rows[0], [[2, .. rows[0].Values[1..]]]);
        foreach (var lines in new[] { control.Parameters("Fem_GP_1$"), control.Parameters("Mal_GP_1$") })
        {
            var copies = lines.Select(
                line => Line(line[2] * (line.Label.Contains("_at_A", StringComparison.Ordinal) ? 0.9 : 1)));
            control.After(lines.LastOrDefault(control[0]), copies);
        }

        control.After(control.Parameter("^FracFemale"), Line(0.45));
        Divide(draft, dice, dice.Of(2, 3), settlements: 2, mainEffects: 4);
        return "";
    }

    private static string? Platoons(Draft draft, Dice dice)
    {
        if (draft.Stock.Structure.Platoons.Length > 1 || draft.HasMeasuredWeights)
        {
            return null;
        }

        var (control, isParameter) = (draft.Control, dice.Chance(0.3));
        control.Set("the number of platoons", 3);
        control.After(control["the number of platoons"], [isParameter ? -1 : 0.8], [dice.Of(-1, 0.3), 0.5, 0.2]);
        control.After(control.Parameters("^CohortGrowDev|^MoveParm")[^1], isParameter ? [Line(0.6)] : []);
        return isParameter ? "with a parameter" : "";
    }

    private static string? FemaleShare(Draft draft, Dice dice)
    {
        draft.Control.Parameter("^FracFemale").Set(0, 0.01, 0.99, dice.Between(0.35, 0.7));
        draft.Data.Set("the number of sexes", draft.Sexes == 1 ? -1 : 2);
        return "";
    }

    /// <summary>The population's bins no longer line up with the data's.</summary>
    private static string? FinerBins(Draft draft, Dice dice)
    {
        const string Bins = "the bins' width, first edge and last edge";
        if (!draft.Data.Has(Bins) || draft.Control.Has("maturity"))
        {
            return null;
        }

        draft.Data[Bins][0] *= 0.75;
        draft.Data[Bins][2] += draft.Data[Bins][0];
        return "";
    }

    private static void Divide(Draft draft, Dice dice, int method, int settlements, int mainEffects)
    {
        var control = draft.Control;
        control.Set("the method of dividing recruits", method);
        control.Set("the number of settlements", settlements);
        control.Remove(control.Parameters("^RecrDist"));
        var shares = Enumerable.Range(0, method == 2 ? mainEffects : settlements).Select(_ => Line(dice.Within(0.4)));
        control.Before(control.Parameter("^CohortGrowDev"), shares);
    }
}
