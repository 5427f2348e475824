using Shoal.Contracts.StageModel;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.StageModel;

internal sealed class StageModelSheet(SectionData<StageModelResult> data)
{
    private const int MostTiles = 4;
    private const int MostDrawn = 8;

    private readonly StageModelResult _result = data.Result;

    public AdviceSheet Make() => new(Sentence())
    {
        Certainty = "The numbers follow from the rates given. They compare kinds of fish, and are not advice for any "
            + "one stock.",
        Status = [.. _result.Cases.Take(MostTiles).Select(Status)],
        Chart = _result.Cases.Count > 0 ? Cases() : Atlas(),
        Options = _result.Cases.Count > 0 ? Options() : null,
        Caveats =
        [
            .. data.Warnings.Select(Caveat.Of),
            .. DeepDepletion(),
            new(
                "There are only two stages",
                "All adults are alike, so the model misses the extra eggs of large, old fish."),
            new("Only adults are harvested", "A fishery that takes juveniles can bear less."),
            new(
                "Yields are at equilibrium",
                "A harvest near that at MSY leaves little margin for a run of poor years."),
        ],
    };

    private static StatusLine Status(StageCaseResult given)
    {
        var (verdict, standing) = given.State != StageState.Persists
            ? (Format.Words(StageModelSection.Words(given.State)), Standing.Bad)
            : given.Case.Harvest > given.Harvests!.AtMsy ? ("Overfishing", Standing.Bad)
            : ("No overfishing", Standing.Good);
        var atMsy = given.Harvests is { } harvests ? $"At MSY {Format.Percent(harvests.AtMsy)}" : "";
        return new($"Harvest of {given.Case.Name}", Format.Percent(given.Case.Harvest), atMsy, verdict, standing);
    }

    private IEnumerable<Caveat> DeepDepletion()
    {
        var names = _result.Cases.Where(given => given.Harvests?.AtMsy > 1.01 * given.Harvests?.AtHalfCapacity)
            .Select(given => given.Case.Name)
            .Take(MostDrawn)
            .ToList();
        return names.Count == 0
            ? []
            : [new("MSY can leave few adults",
                $"It leaves under half of the unfished number for {Format.List(names)}.")];
    }

    private string Sentence()
    {
        var viable = _result.Cases.Where(given => given.Harvests is not null)
            .OrderBy(given => given.Harvests!.AtMsy).ToArray();
        static string Harvest(StageCaseResult given) =>
            $"{Format.Percent(given.Harvests!.AtMsy)} for {given.Case.Name}";
        return viable switch
        {
            [] when _result.Cases.Count > 0 =>
                "None of the named life histories can replace itself, even with no harvest.",
            [] => "The atlas maps sustainable yield and its side effects for "
                + $"{Format.Count(_result.Panels.Count, "life history", "life histories")}.",
            [var only] => $"Take no more of the adults each year than gives the most yield (MSY): {Harvest(only)}.",
            _ => "Match the harvest to the life history: the share of adults that gives the most yield (MSY) "
                + $"runs from {Harvest(viable[0])} to {Harvest(viable[^1])}.",
        };
    }

    private Figure Cases()
    {
        var cases = _result.Cases.Take(MostDrawn).ToList();
        Panel Of(string title, Func<StageCaseResult, double?> value, bool percent = false) =>
            new(title, [Bars.Of([.. cases.Select(given => value(given) ?? double.NaN)])])
            {
                Y = new("") { Percent = percent, FromZero = true },
            };

        return new(
            "The life histories compared",
            "Resilience, the yearly rate at which a disturbance dies away, and the CV are at each case's own harvest.",
            Axis.Of(cases.Select(given => given.Case.Name)),
            new(""),
            [
                Of("MSY (adults a year)", given => given.Harvests?.Msy),
                Of("Harvest at MSY", given => given.Harvests?.AtMsy, percent: true),
                Of("Resilience", given => given.Equilibrium?.Resilience),
                Of("CV of adults", given => given.Equilibrium?.Cv),
            ]);
    }

    private Figure? Atlas() => _result.Settings.Atlas is not null
        && AtlasFigures.Of(_result, AtlasFigures.Measures[0]).FirstOrDefault() is { } yield
        ? yield with { Panels = [.. yield.Panels.Take(MostTiles)] }
        : null;

    private OptionsTable Options()
    {
        static OptionRow Row(StageCaseResult given) => new(
        [
            given.Case.Name,
            Format.Number(given.Harvests?.Msy),
            Format.Percent(given.Harvests?.AtMsy),
            Format.Percent(given.Harvests?.AtHalfCapacity),
            Format.Percent(given.Harvests?.AtCollapse),
        ]);

        string[] headers = ["Case", "MSY", "Harvest at MSY", "Harvest that halves the adults", "Harvest at collapse"];
        return new("Harvest options", headers, [.. _result.Cases.Select(Row)])
        {
            Note = $"MSY is in adults a year, of {Format.Plain(_result.Settings.CarryingCapacity)} unfished. "
                + "Overfishing is a harvest above that at MSY.",
        };
    }
}
