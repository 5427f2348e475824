using Shoal.Dynamics.Fishing;
using Shoal.Ss3Corpus.Editing;
using static Shoal.Ss3Corpus.Editing.Draft;

namespace Shoal.Ss3Corpus.Mutating;

/// <summary>Selectivity, retention and their differences between the sexes.</summary>
internal static class SelectivitySwitches
{
    public static readonly Switch[] All =
        [BySize, BySize, ByAge, ByAge, BySex, BySex, Retention, Retention, YearAndBin];

    /// <summary>In the order that a fleet's parameters are listed.</summary>
    private enum Part
    {
        Curve,
        Retention,
        Sex,
    }

    private static string? BySize(Draft draft, Dice dice)
    {
        var (fleet, length) = (AnyFleet(draft, dice), draft.Length);
        var bins = draft.Stock.Structure.LengthEdges.Length;
        var pattern = dice.Of(0, 1, 2, 5, 6, 9, 11, 15, 24, 24, 25, 27, 42, 43);
        double[] spline =
            [dice.Of(0, 10), 0.1, dice.Of(0, -0.01), 0.35 * length, 0.6 * length, 0.9 * length, -2, 0, -0.3];
        double[] piecewise = [0.4 * length, 0.9 * length, -2, 0, -0.4];
        double[] ends = [dice.Of(-999, -4, -1003), dice.Of(-999, 0.5, -1000 - (bins - 3))];
        double[] values = pattern switch
        {
            1 => [0.55 * length, 0.2 * length],
            2 or 24 => [0.7 * length, -2, 2 * Math.Log(length / 4), 2 * Math.Log(length / 3), .. ends],
            5 => [dice.Of(-1, 3), dice.Of(-1, bins - 2)],
            11 => [dice.Of(1, 3), bins - 2],
            6 => piecewise,
            43 => [bins / 2, bins / 2 + 2, .. piecewise],
            9 => [0.5 * length, 15 / length, 0.4 * length, 8 / length, dice.Of(1, 3), 1],
            25 => [15 / length, 0.5, 0.2],
            27 => spline,
            42 => [bins / 2, bins / 2 + 2, .. spline],
            _ => [],
        };
        return UseCurve(
            draft, dice, new(IsAge: false, fleet), pattern, values, setting: pattern is 6 or 43 or 27 or 42 ? 3 : 0);
    }

    private static string? ByAge(Draft draft, Dice dice)
    {
        var (fleet, plusAge) = (AnyFleet(draft, dice), draft.PlusAge);
        var young = plusAge / 6.0;
        var pattern = dice.Of(0, 10, 11, 12, 112, 14, 15, 17, 19, 20, 20, 26, 226, 27, 41, 42);
        double[] spline = [dice.Of(0, 10), 0.3, 0, 1, 1 + young, 1 + 3 * young, -1.5, 0, -0.2];
        double[] walk = [dice.Of(-1000, 0), 1, 0.6, -999, -0.1];
        double[] ends = [dice.Of(-999, -4, -1001), dice.Of(-999, 0.5, -1000 - (plusAge - 1))];
        double[] values = (pattern % 100) switch
        {
            11 => [dice.Of(0, 1), plusAge - dice.Of(0, 1)],
            12 => [young, young],
            14 => [.. Enumerable.Range(0, plusAge + 1).Select(age => age > 4 ? -999.0 : 3 * age - 4)],
            17 => walk,
            41 => [2, 3, .. walk],
            19 => [young, 2, 3 * young, 0.4, dice.Of(0, 1), 1],
            20 => [1.5 * young, -2, 2 * Math.Log(young), 2 * Math.Log(3 * young), .. ends],
            26 => [0.8, 0.3, 0.1],
            27 => spline,
            42 => [3, 4, .. spline],
            _ => [],
        };
        var setting = pattern is 27 or 42 ? 3 : pattern is 17 or 41 ? dice.Of(4, 4, -4) : 0;
        return UseCurve(draft, dice, new(IsAge: true, fleet), pattern, values, setting);
    }

    private static string? BySex(Draft draft, Dice dice)
    {
        Axis axis = new(dice.Chance(0.4), AnyFleet(draft, dice));
        var (setup, size) = (axis.Setup(draft), axis.IsAge ? draft.PlusAge : draft.Length);
        var kind = setup[0] is 1 or 2 or 20 or 24 && dice.Chance(0.7) ? dice.Of(3, 4) : dice.Of(1, 2);
        if (draft.Sexes == 1)
        {
            return null;
        }

        setup[2] = kind;
        Replace(
            draft,
            dice,
            axis,
            Part.Sex,
            kind < 3 ? [size / 2, 0.1, -0.2, -0.5] : setup[0] == 1 ? [-2, 1, 0.8] : [-size / 30, 0.2, -0.3, 0.4, 0.8]);
        return $"{axis} {kind}";
    }

    private static string? Retention(Draft draft, Dice dice)
    {
        Axis axis = new(dice.Chance(0.3), dice.Of(FishingSwitches.Fleets(draft, FleetRole.Fishery)));
        var mirrorable =
            Enumerable.Range(0, axis.Fleet).Where(other => (axis with { Fleet = other }).Setup(draft)[1] > 0).ToList();
        var kind = mirrorable.Count > 0 && dice.Chance() ? -1 - dice.Of(mirrorable) : dice.Of(1, 2, axis.IsAge ? 2 : 4);
        var size = axis.IsAge ? draft.PlusAge / 3.0 : draft.Length;
        double[] rise = [0.45 * size, size / 20, 3, size / 30];
        double[] fall = [0.95 * size, size / 15, -size / 30], deaths = [0.3 * size, size / 10, 0.4, size / 40];
        var other = axis with { IsAge = !axis.IsAge };
        foreach (var line in draft.Control.Parameters(axis.IsAge ? "^Size|^Age_|Sel_P|Spline|age@" : "^$"))
        {
            // Stock Synthesis takes one of these for the highest retention, unless it can be negative.
            line[0] = Math.Min(line[0], -1);
        }

        (axis.Setup(draft)[1], other.Setup(draft)[1]) = (kind, 0);
        Replace(draft, dice, other, Part.Retention, []);
        Replace(
            draft,
            dice,
            axis,
            Part.Retention,
            kind switch { 1 => rise, 2 => [.. rise, .. deaths], 4 => [.. rise, .. fall, .. deaths], _ => [] });
        return $"{axis} {kind}";
    }

    private static string? YearAndBin(Draft draft, Dice dice)
    {
        const string Flag = "whether selectivity has deviations by year and bin";
        if (draft.Control[Flag][0] == 1)
        {
            return null;
        }

        Axis axis = new(dice.Chance(), AnyFleet(draft, dice));
        var first = axis.IsAge ? 1 : draft.Stock.Structure.LengthEdges.Length / 2;
        var last = draft.Years.Last - dice.Of(0, 2);
        var (sds, isCorrelated) = dice.Of((1, false), (1, true), (2, false));
        double[] setup =
        [
            axis.Fleet + 1, last - 4, last, first, first + 2, first + sds - 1, isCorrelated ? 1 : 0, axis.IsAge ? 2 : 1,
            3, dice.Of(0, 1, 3), dice.Of(0, 1, 3),
        ];
        var lines = Enumerable.Repeat(0.5, sds)
            .Concat(isCorrelated ? [0.3, 0.4] : [])
            .Select(value => ShortLine(dice.Near(value)));
        draft.Control.Set(Flag, 1);
        draft.Control.After(draft.Control[Flag], [setup, .. lines, [-9999, .. new double[10]]]);
        return $"{axis}, {sds} SD, correlated {isCorrelated}, outside {setup[9]} {setup[10]}";
    }

    private static int AnyFleet(Draft draft, Dice dice) =>
        dice.Whole(0, Math.Min(draft.Stock.Fleets.Length - 1, dice.Of(1, 9)));

    private static string? UseCurve(Draft draft, Dice dice, Axis axis, int pattern, double[] values, int setting)
    {
        var isMirror = pattern is 5 or 15;
        if (isMirror && axis.Fleet == 0)
        {
            return null;
        }

        var setup = axis.Setup(draft);
        (setup[0], setup[2], setup[3]) = (pattern, 0, isMirror ? dice.Whole(1, axis.Fleet) : setting);
        Replace(draft, dice, axis, Part.Sex, []);
        Replace(draft, dice, axis, Part.Curve, values, canEstimate: pattern is 1 or 2 or 12 or 20 or 24 or 25 or 26);
        return $"{axis.Fleet + 1} pattern {pattern}";
    }

    private static void Replace(Draft draft, Dice dice, Axis axis, Part part, double[] values, bool canEstimate = false)
    {
        var (control, place) = (draft.Control, (axis.IsAge, axis.Fleet, part));
        var lastSetup = control.Rows("an age selectivity")[^1];
        var lines = control.Parameters("^(Size|Sz|Age(Sel|Spline|_)|minage|maxage|Retain|DiscMort)")
            .ToLookup(line => PlaceOf(draft, line).CompareTo(place));
        control.Remove(lines[0]);
        control.After(
            lines.Where(group => group.Key < 0).SelectMany(group => group).MaxBy(control.IndexOf) ?? lastSetup,
            values.Select(value => Line(value, canEstimate && value > -999 ? dice.Phase() : -1))
                .Select(line => axis.IsAge || line[2] == 3 ? [Math.Min(line[0], -1), .. line[1..]] : line));
    }

    private static (bool IsAge, int Fleet, Part Part) PlaceOf(Draft draft, Entry line)
    {
        var name = Sheet.NameOf(line)!;
        bool Is(string pattern) => System.Text.RegularExpressions.Regex.IsMatch(name, pattern);
        var fleet = Enumerable.Range(1, draft.Stock.Fleets.Length)
            .First(number => Is($@"\({number}\)$|^AgeSel_{number}(Male|Fem)|^AgeSpline.*_{number}$"));
        var part = Is("^Retain|^DiscMort") ? Part.Retention
            : Is(@"^SzSel|^AgeSel_\d+(Male|Fem)") ? Part.Sex
            : Part.Curve;
        return (Is("^Age|age@|^(Retain|DiscMort)_A"), fleet - 1, part);
    }

    private sealed record Axis(bool IsAge, int Fleet)
    {
        public Entry Setup(Draft draft) =>
            draft.Control.Rows(IsAge ? "an age selectivity" : "a size selectivity")[Fleet];

        public override string ToString() => $"{Fleet + 1} by {(IsAge ? "age" : "size")}";
    }
}
