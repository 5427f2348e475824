using Shoal.Dynamics.Fishing;
using Shoal.Ss3Corpus.Editing;
using static Shoal.Ss3Corpus.Editing.Draft;

namespace Shoal.Ss3Corpus.Mutating;

/// <summary>Compositions, sizes at age, tags, and when each was sampled.</summary>
internal static class SampleSwitches
{
    public static readonly Switch[] All =
        [
            Compression, Dirichlet, SexesAndParts, Months, AgesAtLength, AgeingError, SizesAtAge, Sizes, Tags,
            SuperPeriod, SuperPeriod,
        ];

    private const string Lengths = "a length composition", Ages = "an age composition";
    private static readonly string[] Settings = ["a fleet's length settings", "a fleet's age settings"];

    private static string? Compression(Draft draft, Dice dice)
    {
        foreach (var row in Settings.SelectMany(draft.Data.Rows).Where(row => row.Words.Count == 7))
        {
            row.Set(
                0,
                dice.Of(-1, 0, 0.02),
                dice.Of(1e-4, 1e-3, 1e-7),
                draft.Sexes == 2 ? dice.Of(0, 2) : 0,
                dice.Of(0, 2));
            row[6] = dice.Of(0.001, 1, 30);
        }

        return "";
    }

    private static string? Dirichlet(Draft draft, Dice dice)
    {
        var (rows, form) = (draft.Data.Rows(dice.Of(Settings)), dice.Of(1, 2));
        if (rows.Count == 0 || rows[0].Words.Count != 7 || draft.Control.Parameters(@"^ln\(DM").Count > 0)
        {
            return null;
        }

        rows[0].Set(4, form, 1);
        draft.Control.Before(
            draft.Control["whether selectivity has deviations by year and bin"], Line(form == 1 ? 0.5 : 4, 3));
        return $"{form}, {rows[0].Label}";
    }

    private static string? SexesAndParts(Draft draft, Dice dice)
    {
        foreach (var row in draft.Data.Rows(Lengths).Concat(draft.Data.Rows(Ages)).Where(_ => dice.Chance(0.4)))
        {
            var counts = row.Values[(row.Label == Lengths ? 6 : 9)..];
            var hasBothSexes = draft.Sexes == 2 && counts.Chunk(counts.Length / 2).All(sex => sex.Sum() > 0);
            row[3] = hasBothSexes ? dice.Whole(0, 3) : row[3];
            row[4] = IndexSwitches.HasRetention(draft.Stock.Fleets[(int)Math.Abs(row[2]) - 1])
                ? dice.Whole(0, 2)
                : row[4];
        }

        return "";
    }

    private static string? Months(Draft draft, Dice dice)
    {
        var rows = new[] { "an index", Lengths, Ages }.SelectMany(draft.Data.Rows);
        foreach (var row in rows.Where(row => row[1] > 0 && dice.Chance(0.3)))
        {
            row[1] = dice.Of(1, 2.5, 5, 8, 11.5, 1003, 1009);
        }

        return "";
    }

    private static string? AgesAtLength(Draft draft, Dice dice)
    {
        const string Method = "how ages' ranges of length are given";
        var edges = draft.Stock.Structure.LengthEdges;
        if (!draft.Data.Has(Method))
        {
            return null;
        }

        var method = dice.Of(1, 3);
        draft.Data.Set(Method, method);
        foreach (var row in draft.Data.Rows(Ages))
        {
            var first = Math.Min(edges.Length - 3, edges.Count(edge => edge < dice.Near(0.6) * draft.Length));
            row.Set(
                6, dice.Chance() ? [-1, -1] : method == 1 ? [first + 1, first + 3] : [edges[first], edges[first + 2]]);
        }

        return $"{method}";
    }

    private static string? AgeingError(Draft draft, Dice dice)
    {
        var rows = draft.Data.Rows("ageing error");
        if (rows.Count == 0 || draft.Control.Parameters("^AgeKey").Count > 0)
        {
            return null;
        }

        rows[^1][0] = -1;
        double[] values = [dice.Of(0, 1, 2.5), 0.1, -0.8, dice.Of(0, 0.2), 0.4, 1.5, dice.Of(0, 0.1)];
        draft.Control.Before(draft.Control.Parameter("^Catch_Mult|^FracFemale"), values.Select(value => Line(value)));
        return $"from age {values[0]}";
    }

    private static string? SizesAtAge(Draft draft, Dice dice)
    {
        if (draft.Data.Rows(Ages) is not [var sample, ..])
        {
            return null;
        }

        var (bins, isWeight, fleet) = (sample.Words.Count - 9, dice.Chance(), (int)Math.Abs(sample[2]));
        var part = IndexSwitches.HasRetention(draft.Stock.Fleets[fleet - 1]) ? dice.Whole(0, 2) : 0;
        double[] Row(int year) =>
        [
            year, 7, fleet, draft.Sexes == 2 ? dice.Whole(0, 3) : 0, part, isWeight ? -1 : 1, 1,
            .. Enumerable.Range(0, bins).Select(_ => dice.Near(isWeight ? 1.5 : 0.6 * draft.Length)),
            .. Enumerable.Range(0, bins).Select(bin => bin % (bins / draft.Sexes) is 2 or 3 ? 2.0 : 0),
        ];
        draft.Data.Set("whether there are mean sizes at age", 1);
        draft.Data.Between(
            "whether there are mean sizes at age",
            "the number of environmental variables",
            [.. draft.Years.Years().TakeLast(3).Select(Row), [-9999, .. new double[6 + 2 * bins]]]);
        return isWeight ? "weights" : "lengths";
    }

    private static string? Sizes(Draft draft, Dice dice)
    {
        const string Count = "the number of size frequency methods";
        if (draft.Data[Count][0] != 0 || draft.HasMeasuredWeights)
        {
            return null;
        }

        var (units, scale) = dice.Of((1, 1), (1, 2), (2, 1), (2, 2), (2, 3), (2, 4));
        var fleet = dice.Of(FishingSwitches.Fleets(draft, FleetRole.Fishery));
        var weight = draft.Stock.Biology[0][0].Weight;
        double Size(double length) =>
            scale > 2 ? length / (scale == 4 ? 2.54 : 1)
            : draft.ValueOf(weight.Scale) * Math.Pow(length, draft.ValueOf(weight.Power)) / (scale == 2 ? 0.4536 : 1);
        double[] edges = [.. new[] { 0.4, 0.55, 0.7, 0.85 }.Select(share => Size(share * draft.Length))];
        edges[0] *= dice.Of(1, -1);
        double[] Row(int year) =>
        [
            1, year, 7, fleet + 1, draft.Sexes == 2 ? dice.Whole(0, 3) : 0,
            IndexSwitches.HasRetention(draft.Stock.Fleets[fleet]) ? dice.Whole(0, 2) : 0, 30,
            .. Enumerable.Range(0, 4 * draft.Sexes).Select(_ => (double)dice.Whole(1, 9)),
        ];
        draft.Data.Set(Count, 1);
        draft.Data.After(
            draft.Data[Count], [[4, units, scale, 1e-4, 3], edges, .. draft.Years.Years().TakeLast(3).Select(Row)]);
        return $"units {units}, scale {scale}";
    }

    private static string? Tags(Draft draft, Dice dice)
    {
        if (draft.Data.Has("a tag release"))
        {
            return null;
        }

        var (year, fleets) = (draft.Years.Last - dice.Of(3, 6), FishingSwitches.Fleets(draft, FleetRole.Fishery));
        double[] release = [1, 1, year, dice.Whole(1, draft.Seasons), 999, dice.Whole(0, draft.Sexes), 3, 400];
        double[][] recaptures =
            [
                .. Enumerable.Range(1, 3).Select(
                    later => new double[] { 1, year + later, 1, dice.Of(fleets) + 1, dice.Whole(1, 9) }),
            ];
        draft.Data.Set("whether there are tags", 1);
        draft.Data.After(
            draft.Data["whether there are tags"], [[1, 3, dice.Of(0, 1), dice.Of(2, 5, 9)], release, .. recaptures]);
        draft.Control.Set("whether tag parameters follow", 0);
        return $"sex {release[5]}";
    }

    private static string? SuperPeriod(Draft draft, Dice dice)
    {
        var table = dice.Of("an index", "discards", Lengths, Ages, "mean size at age");
        var rows = draft.Data.Rows(table).FindAll(row => row[0] >= draft.Years.First);
        var run = rows.Take(3).ToList();
        if (run.Count < 3 || rows.Any(row => row[1] < 0) || run.Any(row => row[2] != run[0][2] || row[2] < 0))
        {
            return null;
        }

        (run[0][1], run[2][1]) = (-run[0][1], -run[2][1]);
        run.RemoveAt(dice.Whole(0, 2));
        foreach (var row in run)
        {
            row[2] = -row[2];
            row[table switch { Lengths => 5, Ages => 8, "mean size at age" => 6, _ => 4 }] = dice.Of(0.5, 1, 2);
        }

        return table;
    }
}
