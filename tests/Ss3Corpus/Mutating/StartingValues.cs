using System.Text.RegularExpressions;
using Shoal.Dynamics.Parameters;
using Shoal.Ss3Corpus.Editing;

namespace Shoal.Ss3Corpus.Mutating;

/// <summary>Starts a model where its options have an effect, which no deviation or block has at 0.</summary>
internal static class StartingValues
{
    /// <summary>What the name of a parameter of a block, trend, link or deviation has after its base's.</summary>
    public const string TimeEffect = "_(BLK|Trend|ENV_|dev_)";

    public static ModelFiles Choose(ModelFiles files, Dice dice)
    {
        var parameters = files.Read().Accepted.Model.Stock.Parameters;
        var usesPar = parameters.Any(parameter => parameter.Variation is not null) || dice.Chance(0.7);
        var seed = dice.Whole(0, 1_000_000);
        ModelFiles Started() => usesPar ? files.StartingFrom(Par(new Draft(files).Stock.Parameters, new(seed))) : files;

        // A switch can make the catches too much for the stock, and then all that is compared is its collapse.
        for (var tries = 0; tries < 8 && !Lasts(Started()); tries++)
        {
            var draft = new Draft(files);
            var recruits = draft.Control.Parameter(@"^SR_LN\(R0\)$");
            recruits.Set(1, recruits[1] + 0.4, recruits[2] + 0.4);
            files = draft.ToFiles();
        }

        return Started();
    }

    private static bool Lasts(ModelFiles files)
    {
        var stock = files.Read().Accepted.Model.Stock;
        var history = new Dynamics.Stock.StockHistory(stock, ParameterValues.Fixed(stock.Parameters));
        return history.Years.All(year => year.SpawningOutput.Value > 0.15 * history.Unfished.SpawningOutput.Value);
    }

    private static byte[] Par(Parameter[] parameters, Dice dice) =>
        ParText.Of(parameters, each => ValueOf(each, parameters, dice));

    private static double ValueOf(Parameter parameter, Parameter[] all, Dice dice)
    {
        double? moved = parameter.Group switch
        {
            ParameterGroup.Deviation => dice.Within(1),
            >= ParameterGroup.EarlyRecruitment and <= ParameterGroup.LateRecruitment => dice.Within(0.5),
            ParameterGroup.ImplementationError => dice.Within(0.2),
            ParameterGroup.FishingMortality => dice.Near(Math.Min(parameter.Value, 0.05)),
            _ => OfEffect(parameter, all, dice),
        };
        var margin = (parameter.Upper - parameter.Lower) / 1000;
        return moved is { } value && margin > 0
            ? Math.Clamp(value, parameter.Lower + margin, parameter.Upper - margin)
            : parameter.Value;
    }

    /// <summary>One that moves its base by some hundredths.</summary>
    private static double? OfEffect(Parameter effect, Parameter[] all, Dice dice)
    {
        if (Regex.Match(effect.Name, TimeEffect) is not { Success: true } match)
        {
            return null;
        }

        var varied = all.First(each => each.Name == effect.Name[..match.Index]);
        var (share, size) = (dice.Within(0.06), varied.Value == 0 ? 2 : Math.Abs(varied.Value));
        var isAdded = varied.Variation!.Effects[^1] is Deviations { Form: not DeviationForm.LogRatio };
        bool Is(string pattern) => Regex.IsMatch(effect.Name[match.Index..], pattern);
        return Is("repl|Final_direct") ? varied.Value + share * size
            : Is("mult|Final_Logst|constr|lgst|ENV_offset") ? share
            : Is("add|delta") ? share * size
            : Is("Final_frac") ? effect.Value * (1 + share)
            : Is("dev_se") ? 0.03 * (isAdded ? size : 1)
            : Is("autocorr") ? dice.Between(0, 0.6)
            : null;
    }
}
