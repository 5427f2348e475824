using Shoal.Ss3Corpus.Editing;
using static Shoal.Ss3Corpus.Editing.Draft;

namespace Shoal.Ss3Corpus.Mutating;

/// <summary>The recruitment curve, and deviations from it.</summary>
internal static class RecruitmentSwitches
{
    public static readonly Switch[] All = [Curve, Ricker, StartOnCurve, Autocorrelation, Deviations];

    private static string? Curve(Draft draft, Dice dice)
    {
        // The survival curve needs more than one young for each recruit.
        var history = new Dynamics.Stock.StockHistory(
            draft.Stock, Dynamics.Parameters.ParameterValues.Fixed(draft.Stock.Parameters));
        var hasYoung = history.Unfished.SpawningOutput.Value > 3 * history.Unfished.Recruits.Value;
        var form = dice.Of(3, 4, 6, hasYoung ? 7 : 6);
        return UseCurve(draft, form, form == 7 ? [0.3, dice.Of(1, 2.0)] : [dice.Between(0.5, 0.95)]);
    }

    private static string? Ricker(Draft draft, Dice dice) => UseCurve(draft, 2, [dice.Between(1, 2)]);

    private static string? StartOnCurve(Draft draft, Dice dice)
    {
        var flag = draft.Control["whether initial recruitment is on the curve"];
        flag[0] = 1 - flag[0];
        return $"{flag[0]}";
    }

    private static string? Autocorrelation(Draft draft, Dice dice)
    {
        draft.Control.Parameter("^SR_autocorr").Set(0, -0.9, 0.9, dice.Between(-0.3, 0.7), 0, 1, 0, dice.Phase());
        return "";
    }

    private static string? Deviations(Draft draft, Dice dice)
    {
        var (control, (first, last)) = (draft.Control, draft.Years);
        var (kind, early, adjustment) = (dice.Whole(1, 4), dice.Of(0, -2), dice.Of(0.8, 0.8, -1, -2, -3));
        var main = (First: first + dice.Whole(-2, 2), Last: last - dice.Whole(0, 2));
        double[][] given = dice.Chance(0.3) ? [[main.First + 1, 0.3], [main.First + 3, -0.2]] : [];
        double[] phases = [dice.Of(3, 3, -3), dice.Of(0, 4, -1)];
        double[] options =
        [
            early, .. phases, dice.Of(1, 2.5), first - 2, first + 3, last - 4, last + 1, adjustment, 0, -5, 5,
            given.Length,
        ];
        control.Set("the kind of recruitment deviations", kind);
        control.Between(
            "the kind of recruitment deviations",
            "the ballpark F",
            [[main.First, main.Last, dice.Of(2, 2, -2)], .. dice.Chance(0.85) ? [[1], options, .. given] : new double[][] { [0] }]);
        return $"{kind}, early {early}, bias {adjustment}";
    }

    private static string UseCurve(Draft draft, int form, double[] values)
    {
        draft.Control.Set("the form of the recruitment curve", form);
        draft.Control.Between(
            "the parameter SR_LN(R0)", "the parameter SR_sigmaR", values.Select(value => Line(value)));
        return $"{form}";
    }
}
