using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Dynamics.Sampling;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.Assessment;

/// <summary>The fleets of the landings table and the surveys of the study, matched by name to their settings and data.</summary>
internal sealed class Sources
{
    private const string SpawningOutput = "spawning_output", Recruits = "recruits";

    private readonly Setting _settings;
    private readonly Study _study;
    private readonly Landings _landings;
    private readonly List<string> _fleets, _surveys;
    private readonly Dictionary<string, double?> _monthsInTable = [];

    public Sources(Setting settings, Study study, Landings landings)
    {
        (_settings, _study, _landings) = (settings, study, landings);
        _fleets = [.. landings.Fleets.Select(fleet => fleet.Name)];
        _surveys = [.. settings["surveys"].Items.Select(survey => Match(_fleets, survey.Name) ?? survey.Name)];
        ReportUnknown(settings["fleets"], _fleets, "a fleet of the landings table");
        ReportUnknown(settings["initial_catch"], _fleets, "a fleet of the landings table");
        if (All.FirstOrDefault(name => Match([Estimate.All, SpawningOutput, Recruits], name) is not null) is { } reserved)
        {
            throw settings.Refuse($"A fleet or survey cannot be called {Names.Quote(reserved)}, which has a meaning of its own.", "Rename it.");
        }
    }

    public IReadOnlyList<string> Fleets => _fleets;

    public IEnumerable<string> All => _fleets.Union(_surveys);

    public static string? Match(IEnumerable<string> names, string name) => names.FirstOrDefault(each => Names.Same(each, name));

    /// <summary>The entry of a named map for this fleet or survey.</summary>
    public static Setting? Entry(Setting map, string name) => map.Items.FirstOrDefault(item => Names.Same(item.Name, name));

    public static void ReportUnknown(Setting map, IReadOnlyList<string> known, string what)
    {
        foreach (var item in map.Items.Where(item => Match(known, item.Name) is null))
        {
            item.Problem($"{Names.Quote(item.Name)} is not {what}.", known.Count == 0 ? "Delete it."
                : $"Use {Names.List(known.Select(name => Names.Quote(name)), "or")}.");
        }
    }

    public (List<Fleet> Fleets, List<Survey> Surveys) Read(IReadOnlyList<CompositionSet> compositions)
    {
        var indices = ReadIndices();
        var standardised = _study.Input<AbundanceIndexInput>(AnalysisNames.AbundanceIndex)?.Surveys.Select(survey => survey.Name).ToList() ?? [];
        var curves = new SelectivityCurves(_settings, _fleets, [.. All.Where(name => _fleets.Contains(name) || Measured(name) is null)], compositions);
        List<Fleet> fleets = [.. _landings.Fleets.Select(fleet => ReadFleet(fleet, curves, compositions))];
        List<Survey> surveys =
            [.. _surveys.Select(name => ReadSurvey(name, indices.GetValueOrDefault(name), Match(standardised, name), compositions, curves))];

        ReportUnknown(_settings["weights"]["indices"], [.. surveys.Where(HasIndex).Select(survey => survey.Name)], "a survey with an index");
        _study.StopIfProblems();
        if (!surveys.Any(survey => HasIndex(survey) && survey.Weight > 0) && !compositions.Any(set => set.Weight > 0))
        {
            _settings.Problem("Landings alone cannot be fitted.", "Under data, add indices, lengths or ages.");
        }

        return (fleets, surveys);
    }

    private static bool HasIndex(Survey survey) => survey.Index.Count > 0 || survey.StandardisedAs is not null;

    /// <summary>What a survey measures, where that needs no selectivity.</summary>
    private SurveyMeasure? Measured(string survey) => Entry(_settings["surveys"], survey)!["follows"].TextOrNull is not { } follows ? null
        : Names.Same(follows, SpawningOutput) ? SurveyMeasure.SpawningOutput
        : Names.Same(follows, Recruits) ? SurveyMeasure.Recruits
        : null;

    private Dictionary<string, IReadOnlyList<IndexPoint>> ReadIndices()
    {
        var points = new Dictionary<string, IReadOnlyList<IndexPoint>>();
        if (_study.Data<Indices>("indices") is not { } indices)
        {
            return points;
        }

        foreach (var index in indices.Series)
        {
            var (survey, series, rows) = index;
            if (Match(_surveys, survey) is null
                && ContinuumTables.NameOf(survey, "indices", _study, _landings) is { } named)
            {
                survey = named;
                _monthsInTable[Match(_surveys, named) ?? named] = index.Month;
                if (Names.Same(named, "RSS") || points.ContainsKey(Match(_surveys, named) ?? named))
                {
                    indices.Table.Problem(rows[0], IndicesReader.Survey,
                        Names.Same(named, "RSS")
                            ? "RSS rows state the stock's depletion, and are no index that can be fitted here."
                            : $"Two indices have the name {Names.Quote(named)}.",
                        indices.Table.Set("where to the fleets that are surveys, or codes to give each a name"));
                    continue;
                }
            }

            if (Match(_surveys, survey) is not { } name)
            {
                indices.Table.Problem(rows[0], IndicesReader.Survey, $"The assessment is not told what {Names.Quote(survey)} measures.",
                    $"Under analyses.assessment.surveys, add {Names.Shorten(survey)}: {{ follows: FLEET, in: numbers }}, or choose rows with where.");
                continue;
            }

            points[name] = series;
            foreach (var (point, row) in series.Zip(rows).Where(pair => pair.First.Year < _landings.FirstYear || pair.First.Year > _landings.LastYear))
            {
                indices.Table.Problem(row, IndicesReader.Year, CompositionSets.OutsideYears(point.Year, _landings), CompositionSets.OutsideYearsCure);
            }

            if (series.Count < 2)
            {
                indices.Table.Problem(rows[0], IndicesReader.Survey, $"{Names.Quote(survey)} has one value, which shows no trend.",
                    "Add more years, or delete the row.");
            }
        }

        return points;
    }

    private Fleet ReadFleet(FleetLandings landings, SelectivityCurves curves, IReadOnlyList<CompositionSet> compositions)
    {
        var settings = Entry(_settings["fleets"], landings.Name);
        var unit = settings?["catch_in"].Text ?? "weight";
        if (unit != "weight" && landings.Converted)
        {
            settings!["catch_in"].Problem("This fleet's catch is in fish, but its column was converted from one unit of weight to another.",
                "Put the weights in the study's catch unit, and take the unit out of the header.");
        }

        var scale = unit == "numbers" ? 1000 : 1;
        var initial = Entry(_settings["initial_catch"], landings.Name)?.Number ?? 0;
        var discards = ReadDiscards(landings);
        var hasDiscards = discards.Count > 0
            || compositions.Any(set => set.Source == landings.Name && set.Samples[0].Part == Partition.Discarded);
        if (hasDiscards && settings?["retention"].HasValue != true)
        {
            (settings ?? _settings["fleets"]).Problem($"{Names.Quote(landings.Name)} has data on discards, and keeps every fish.",
                "Under fleets, give it a retention, such as { discard_mortality: 0.3 }.");
        }

        return new(landings.Name, [.. landings.Catch.Select(value => value / scale)], curves.Of(landings.Name), unit != "weight", initial / scale)
        {
            Retention = ModelOptions.ReadRetention(settings?["retention"], hasDiscards),
            Discards = [.. discards.Select(amount => amount with { Value = amount.Value / scale })],
        };
    }

    private List<IndexPoint> ReadDiscards(FleetLandings landings)
    {
        List<IndexPoint> amounts = [];
        var discards = _study.Data<Discards>("discards");
        foreach (var (row, fleet, amount) in discards?.Rows ?? [])
        {
            var name = fleet is null ? _fleets is [var only] ? only : null : Match(_fleets, fleet);
            if (name is null && landings.Name == _fleets[0])
            {
                discards!.Table.Problem(row, DiscardsReader.Fleet, "These discards are not of a fleet of the landings table.",
                    $"Name one of {Names.List(_fleets.Select(each => Names.Quote(each)), "or")} in a fleet column.");
            }
            else if (name == landings.Name && landings.Catch.ElementAtOrDefault(amount.Year - _landings.FirstYear) == 0)
            {
                discards!.Table.Problem(row, DiscardsReader.Year, $"{Names.Quote(name)} has no landings in {amount.Year}, and so no F to discard by.",
                    "Add its landings, or delete the row.");
            }
            else if (name == landings.Name)
            {
                amounts.Add(amount);
            }
        }

        return amounts;
    }

    private Survey ReadSurvey(string name, IReadOnlyList<IndexPoint>? index, string? standardised, IReadOnlyList<CompositionSet> compositions,
        SelectivityCurves curves)
    {
        var settings = Entry(_settings["surveys"], name)!;
        var measured = Measured(name);
        var sampled = !_fleets.Contains(name) && compositions.Any(set => set.Source == name);
        var indexed = index is not null || standardised is not null;
        if (index is not null && standardised is not null)
        {
            settings.Problem($"{Names.Quote(name)} is both in the indices table and in abundance_index.", "Rename one of them.");
        }
        else if (!indexed && !sampled)
        {
            settings.Problem($"{Names.Quote(name)} has no index, lengths or ages.", "Check its spelling in the tables, or delete it.");
        }

        if (measured is not null && (sampled || settings["in"].IsGiven || settings["selectivity"].IsGiven))
        {
            settings["follows"].Problem($"A survey of {settings["follows"].Text} has no selectivity, lengths, ages or `in`.",
                "Delete those, or delete follows.");
        }
        else if (measured is null && indexed && !settings["in"].HasValue)
        {
            settings.Problem($"The index {Names.Quote(name)} could count fish or weigh them.", "Add in: numbers, or in: biomass.");
        }

        var measure = measured ?? (settings["in"].TextOrNull == "biomass" ? SurveyMeasure.Biomass : SurveyMeasure.Numbers);
        return new(name, measure, measured is null ? curves.OfSurvey(name) : null, index ?? [])
        {
            Month = (settings["month"].IsGiven ? null : _monthsInTable.GetValueOrDefault(name))
                ?? settings["month"].Number,
            Weight = Entry(_settings["weights"]["indices"], name)?.Number ?? 1,
            StandardisedAs = standardised,
        };
    }
}
