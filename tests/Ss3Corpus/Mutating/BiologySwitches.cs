using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Stock;
using Shoal.Ss3Corpus.Editing;
using static Shoal.Ss3Corpus.Editing.Draft;

namespace Shoal.Ss3Corpus.Mutating;

/// <summary>Mortality, growth, reproduction and sex change.</summary>
internal static class BiologySwitches
{
    public static readonly Switch[] All =
        [Mortality, Growth, GrowthAges, Spread, Maturity, Fecundity, SexChange, SexChange, SeasonalEffects, Offsets];

    /// <summary>Rewrites every parameter that can be an offset, keeping what it stands for.</summary>
    public static void UseOffsets(Draft draft, int method)
    {
        double[]? first = null;
        draft.Control.Set("the offset method", method);
        foreach (var (suffix, biology) in Morphs(draft).Zip(draft.Stock.Biology.SelectMany(sex => sex)))
        {
            var lines = draft.Control.Parameters(suffix).TakeWhile(line => !line.Label.Contains("Wtlen")).ToList();
            var rates = draft.Control.Parameters($"^NatM.*{suffix}").Count;
            ParameterId[] ids =
            [
                .. biology.Mortality.Parameters().Take(rates), .. biology.Growth.Parameters(),
                biology.Spread.Young, biology.Spread.Old,
            ];
            double[] values = [.. ids.Select(draft.ValueOf)];
            first ??= values;
            foreach (var (i, line) in lines.Index())
            {
                var followsYounger = method == 3 && ((i > 0 && i < rates) || i == lines.Count - 1);
                double? from = followsYounger ? values[i - 1] : method > 1 && first != values ? first[i] : null;
                var value = from is null ? values[i] : values[i] == from ? 0 : Math.Log(values[i] / from.Value);
                line.Set(0, ShortLine(value, (int)line[6]));
            }
        }
    }

    private static string? Mortality(Draft draft, Dice dice)
    {
        var (form, plusAge) = (dice.Of(0, 1, 2, 2, 3, 4, 5, 5, 6), draft.PlusAge);
        var history = new StockHistory(draft.Stock, ParameterValues.Fixed(draft.Stock.Parameters));
        var rate = history.Unfished.Year.Conditions.Biology.Seasons[0].NaturalMortality[plusAge / 2].Value;
        double[] ByAge() =>
            [.. Enumerable.Range(0, plusAge + 1).Select(age => dice.Near(rate) * (1 + 1.0 / (1 + age)))];
        var link = draft.Control["the form of maturity"][0] == 1 ? dice.Whole(1, 3) : 3;
        double[][] settings = form switch
        {
            0 => [],
            1 => [[3], [dice.Of(0, 1.5), 3, plusAge - 2]],
            2 => [[plusAge / 2]],
            3 or 4 => [.. Morphs(draft).Select(_ => ByAge())],
            5 => [[link]],
            _ => [[2, plusAge - dice.Of(0, 1)]],
        };
        double[] values = form switch
        {
            1 => [1.5 * rate, rate, 1.2 * rate],
            3 or 4 => [],
            5 =>
            [
                1.2 * rate, -0.8, draft.Length / 2, rate,
                .. link == 3 ? [draft.Length / 2, -0.2] : Array.Empty<double>(),
            ],
            _ => [rate],
        };
        UseOffsets(draft, method: 1);
        draft.Control.Set("the form of natural mortality", form);
        draft.Control.Between("the form of natural mortality", "the form of growth", settings);
        draft.Control.Remove(draft.Control.Parameters("^NatM"));
        foreach (var line in draft.Control.Parameters("^L_at_A(min|ge0)"))
        {
            draft.Control.Before(line, values.Select(value => Line(dice.Near(value), dice.Phase())));
        }

        return form == 5 ? $"5.{link}" : $"{form}";
    }

    private static string? Growth(Draft draft, Dice dice)
    {
        if (draft.Control["the form of growth"][0] != 1)
        {
            return null;
        }

        var form = dice.Of(2, 8);
        UseOffsets(draft, method: 1);
        draft.Control.Set("the form of growth", form);
        foreach (var rate in draft.Control.Parameters("^VonBert_K"))
        {
            draft.Control.After(rate, Line(form == 2 ? dice.Between(0.6, 1.5) : dice.Between(0.5, 1)));
            rate.Set(0, ShortLine(form == 2 ? rate[2] : 0.45 * rate[2] * draft.Length, (int)rate[6]));
        }

        draft.Control["the ages of growth"].Set(0, form == 8 ? [0, 999] : []);
        return $"{form}";
    }

    private static string? GrowthAges(Draft draft, Dice dice)
    {
        var ages = draft.Control["the ages of growth"];
        var isCessation = draft.Control["the form of growth"][0] == 8;
        ages.Set(0, isCessation ? [] : [dice.Of(0, 0.5, 1, 1.7, 2), dice.Of(999, draft.PlusAge - 1, draft.PlusAge)]);
        ages[2] = dice.Of(-999, -998, -997, 0.15);
        return string.Join(' ', ages.Words[..3]);
    }

    private static string? Spread(Draft draft, Dice dice)
    {
        var form = dice.Whole(0, 4);
        UseOffsets(draft, method: 1);
        draft.Control.Set("the form of the spread of length", form);
        draft.Control.Set("the SD added to length at age", form < 4 ? dice.Of(0, 0.1) : 0);
        foreach (var line in draft.Control.Parameters("_(young|old)_(Fem|Mal)"))
        {
            line.Set(0, ShortLine(dice.Between(0.07, 0.13) * (form is 2 or 3 ? draft.Length / 2 : 1), dice.Phase()));
        }

        return $"{form}";
    }

    private static string? Maturity(Draft draft, Dice dice)
    {
        var (control, form) = (draft.Control, dice.Of(1, 2, 3, 4, 6));
        var points = form is 1 or 6 ? draft.Stock.Structure.MidLengths() : draft.Stock.Structure.AgeValues();
        var midpoint = form is 1 or 6 ? 0.6 * draft.Length : draft.PlusAge / 4.0;
        double[] shares = [.. points.Select(point => point == 0 ? 0 : 1 / (1 + Math.Exp(5 * (1 - point / midpoint))))];
        control.Set("the form of maturity", form);
        control.Between(
            "the form of maturity", "the first mature age", form > 2 ? draft.Stock.Biology[0].Select(_ => shares) : []);
        control.Set("the first mature age", dice.Whole(0, 3));
        control.Parameters("^Mat50").ForEach(line => line.Set(0, ShortLine(dice.Near(midpoint))));
        control.Parameters("^Mat_slope").ForEach(line => line.Set(0, ShortLine(-5 / midpoint)));
        return $"{form}, from age {control["the first mature age"][0]}";
    }

    private static string? Fecundity(Draft draft, Dice dice)
    {
        var form = dice.Whole(1, 5);
        double[][] byForm = [[0.9, 0.02], [1e-5, 3.1], [1.1, 1.15], [-1, 4 / draft.Length], [-0.01, 1.3]];
        draft.Control.Set("the form of fecundity", form);
        foreach (var (i, line) in draft.Control.Parameters("^Eggs").Index())
        {
            line.Set(0, ShortLine(byForm[form - 1][i % 2]));
        }

        return $"{form}";
    }

    private static string? SexChange(Draft draft, Dice dice)
    {
        if (draft.Sexes == 1)
        {
            return null;
        }

        var (control, direction, weight) = (draft.Control, dice.Of(1, -1), dice.Of(0, 0.4, 1));
        var season = dice.Chance()
            ? -1 - dice.Whole(0, 4) / 10.0
            : dice.Whole(1, draft.Seasons) + dice.Whole(0, 4) / 10.0;
        control.Set("the direction of sex change", direction);
        control.Between("the direction of sex change", "the offset method", [season], [weight]);
        control.Remove(control.Parameters("^Herm"));
        double[] values = [draft.PlusAge / 3.0, draft.PlusAge / 6.0, 0.3];
        control.After(
            control.Parameters("^Wtlen_2_Mal")[^1], values.Select(value => Line(dice.Near(value), dice.Phase())));
        control.Parameters("^FracFemale").ForEach(line => line.Set(0, 0.01, 0.99, direction == 1 ? 0.9 : 0.15));
        return $"{direction}, season {season:F1}, males {weight}";
    }

    private static string? SeasonalEffects(Draft draft, Dice dice)
    {
        var asked = draft.Control["a choice of seasonal effects"];
        if (draft.Seasons == 1 || asked.Values.Any(value => value != 0))
        {
            return null;
        }

        var effect = dice.Of(0, 1, 9, draft.Sexes == 2 ? 6 : 9);
        asked[effect] = 1;
        draft.Control.After(
            asked, Enumerable.Range(0, draft.Seasons).Select(_ => ShortLine(dice.Within(effect == 1 ? 0.01 : 0.2))));
        return $"{effect + 1}";
    }

    private static string? Offsets(Draft draft, Dice dice)
    {
        var method = dice.Of(2, 3);
        if (draft.Control["the form of natural mortality"][0] == 5)
        {
            // Its negative power has no logarithm.
            return null;
        }

        UseOffsets(draft, method);
        return $"{method}";
    }

    /// <summary>What the names of each sex's and growth pattern's parameters end with.</summary>
    private static IEnumerable<string> Morphs(Draft draft) =>
        from sex in new[] { "Fem", "Mal" }.Take(draft.Sexes)
        from pattern in Enumerable.Range(1, draft.Stock.Biology[0].Length)
        select $"(?<!Frac){sex}_GP_{pattern}$";
}
