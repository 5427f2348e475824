using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Lengths;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.LengthStatus;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Partition = Shoal.Dynamics.Sampling.Partition;
using SexGrouping = Shoal.Estimators.Integrated.Data.SexGrouping;

namespace Shoal.Ingestion.Analyses.Assessment;

/// <summary>The study's lengths and ages, matched to its fleets, surveys, years and ageing errors.</summary>
internal sealed class CompositionSets
{
    public const string OutsideYearsCure = "Extend the landings to that year, or leave it out.";

    private const string UnknownSourceCure = "Check its spelling, add it under analyses.assessment.surveys, or choose rows with where.";

    private const SexGrouping Pooled = SexGrouping.Pooled, Females = SexGrouping.Females, Males = SexGrouping.Males;

    private readonly Setting _settings;
    private readonly Study _study;
    private readonly Landings _landings;
    private readonly Sources _sources;
    private readonly List<CompositionSet> _sets = [];
    private readonly List<AgeingError> _errors = [];

    public CompositionSets(Setting settings, Study study, Landings landings, Sources sources)
    {
        (_settings, _study, _landings, _sources) = (settings, study, landings, sources);
        foreach (var (table, sex) in new[] { ("lengths", Pooled), ("female_lengths", Females), ("male_lengths", Males), ("discard_lengths", Pooled) })
        {
            foreach (var source in study.Data<LengthCompositions>(table)?.Sources ?? [])
            {
                AddLengths(table, source, sex);
            }
        }

        foreach (var (table, sex) in new[] { ("ages", Pooled), ("female_ages", Females), ("male_ages", Males), ("ages_at_length", Pooled) })
        {
            if (study.Data<AgeCompositions>(table) is { } ages && study.Biology.PlusAge is { } plusAge)
            {
                var errors = study.Data<AgeingErrors>("ageing_error");
                ages.Sources.ToList().ForEach(source => AddAges(ages, source, errors, plusAge, sex));
            }
        }

        string[] sexed = ["female_lengths", "male_lengths", "female_ages", "male_ages"];
        foreach (var table in sexed.Where(table => study.HasData(table) && !settings["males"].HasValue))
        {
            study.Settings["data"][table].Problem("These fish are of one sex, and the model has no sexes.",
                "Under analyses.assessment, add males: {}, with whatever differs in them.");
        }

        foreach (var kind in new[] { LikelihoodKind.Lengths, LikelihoodKind.Ages })
        {
            var key = AssessmentNames.Key(kind);
            Sources.ReportUnknown(settings["weights"][key], [.. _sets.Where(set => set.Kind == kind).Select(set => set.Source).Distinct()],
                $"a fleet or survey with {key}");
        }
    }

    public IReadOnlyList<CompositionSet> Sets => _sets;

    public IReadOnlyList<AgeingError> AgeingErrors => _errors;

    public static string OutsideYears(int year, Landings landings) =>
        $"{year} is outside the years of the landings, {landings.FirstYear} to {landings.LastYear}.";

    private bool IsOutside(int year) => year < _landings.FirstYear || year > _landings.LastYear;

    /// <summary>A table with no fleet column is the only fleet's.</summary>
    private string? SourceOf(string? fleet, string table) => fleet is null
        ? _sources.Fleets is [var only] ? only : null
        : Sources.Match(_sources.All, fleet)
            ?? Sources.Match(_sources.All, ContinuumTables.NameOf(fleet, table, _study, _landings) ?? fleet);

    private string Unknown(string? fleet) => fleet is null
        ? "The table has no fleet column, and the landings have several fleets."
        : $"{Names.Quote(fleet)} is not among the fleets and surveys, which are {Names.List(_sources.All.Select(name => Names.Quote(name)))}.";

    private void Add(string source, LikelihoodKind kind, double[] edges, IEnumerable<Composition> samples)
    {
        var weight = Sources.Entry(_settings["weights"][AssessmentNames.Key(kind)], source);
        _sets.Add(new(source, kind, edges, [.. samples], weight is { IsNumber: true } ? weight.Number : 1) { IsDirichlet = weight is { IsText: true } });
    }

    private void AddLengths(string tableName, LengthSource source, SexGrouping sex)
    {
        var table = _study.Settings["data"][tableName];
        Partition? part = tableName == "discard_lengths" ? Partition.Discarded : null;
        if (SourceOf(source.Fleet, "lengths") is not { } name)
        {
            table.Problem(Unknown(source.Fleet), source.Fleet is null ? "Add a fleet column." : UnknownSourceCure);
            return;
        }

        foreach (var sample in source.Samples.Where(sample => IsOutside(sample.Year)))
        {
            table.Problem($"The lengths of {Names.Quote(name)}: {OutsideYears(sample.Year, _landings)}", OutsideYearsCure);
        }

        // The model's last bin is open. Where the table's is closed, an empty one after it records that no longer fish were seen.
        double[] edges = source.LastBinOpen ? source.LowerEdges : [.. source.LowerEdges, source.UpperEdges[^1]];
        if (part is not null && !_sources.Fleets.Contains(name))
        {
            table.Problem($"{Names.Quote(name)} is a survey, which has no discards.", "Give its lengths under data.lengths.");
        }
        else if (edges.Length < 2)
        {
            table.Problem($"The lengths of {Names.Quote(name)} are all in one bin.", "Give two bins or more.");
        }
        else if (source.Samples.Count > 0)
        {
            Add(name, LikelihoodKind.Lengths, edges, source.Samples.Select(sample =>
                new Composition(sample.Year, sample.SampleSize,
                    [.. edges.Select((_, bin) => sample.Counts.ElementAtOrDefault(bin) / sample.SampleSize)])
                {
                    Sexes = sex,
                    Part = part,
                }));
        }
    }

    private void AddAges(AgeCompositions ages, AgeSource source, AgeingErrors? errors, int plusAge, SexGrouping sex)
    {
        if (SourceOf(source.Fleet, "ages") is not { } name)
        {
            ages.Table.Problem(source.Rows[0], AgesReader.Fleet, Unknown(source.Fleet), source.Fleet is null ? "Add a fleet column." : UnknownSourceCure);
            return;
        }

        var bins = source.LowerEdges.Count(edge => edge <= plusAge);
        if (bins < 2)
        {
            ages.Table.Problem(source.Rows[0], null, $"All these ages are in the plus group, at {plusAge}.", "Raise biology.plus_age.");
            return;
        }

        if (source.Samples.Any(sample => sample.Proportions.Skip(bins).Any(share => share > 0)))
        {
            var message =
                $"Ages of {Names.Quote(name)} above the plus age of {plusAge} are counted in its last bin. Raise `biology.plus_age` to use them.";
            _study.Warn(new Warning(AnalysisNames.Assessment, name, "ages_above_plus_age", message) { Quantities = [] });
        }

        foreach (var (sample, row) in source.Samples.Zip(source.Rows).Where(pair => IsOutside(pair.First.Year)))
        {
            ages.Table.Problem(row, AgesReader.Year, OutsideYears(sample.Year, _landings), OutsideYearsCure);
        }

        Add(name, LikelihoodKind.Ages, source.LowerEdges[..bins], source.Samples.Zip(source.Rows, (sample, row) => sample with
        {
            Proportions = [.. sample.Proportions[..(bins - 1)], sample.Proportions[(bins - 1)..].Sum()],
            Sexes = sex != Pooled ? sex : _settings["males"].HasValue ? sample.Sexes : Pooled,
            AgeingError = ErrorOf(sample, ages, row, errors, plusAge),
        }));
    }

    private string? ErrorOf(Composition sample, AgeCompositions ages, int row, AgeingErrors? errors, int plusAge)
    {
        if (errors is { Named: true } && !ages.Table.Has(AgesReader.AgeingError))
        {
            throw ages.Table.Refuse(null, null, "The ageing errors have names, and this table does not say which each sample has.",
                "Add an ageing_error column.");
        }

        if (sample.AgeingError is null && errors is not { Named: false })
        {
            return null;
        }

        var known = errors?.Readings.Keys.Select(key => key.Name).Distinct().ToList() ?? [];
        if ((sample.AgeingError is { } asked ? Sources.Match(known, asked) : known[0]) is not { } name)
        {
            ages.Table.Problem(row, AgesReader.AgeingError, $"There is no ageing error called {Names.Quote(sample.AgeingError)}.",
                "Add it to the table under data.ageing_error, in a column headed ageing_error, or empty the cell.");
            return null;
        }

        if (!_errors.Exists(error => error.Name == name))
        {
            var all = Enumerable.Range(0, plusAge + 1).ToList();
            if (all.Where(age => !errors!.Readings.ContainsKey((name, age))).Select(age => $"{age}").ToList() is { Count: > 0 } missing)
            {
                errors!.Table.Problem(null, AgeingErrorReader.Age,
                    $"{(errors.Named ? Names.Quote(name) : "The table")} has no row for age {Names.List(missing)}.",
                    $"Give every age from 0 to the plus age, {plusAge}.");
            }

            var readings = all.ConvertAll(age => errors!.Readings.GetValueOrDefault((name, age)));
            _errors.Add(new(name, [.. readings.Select(reading => reading.Mean)], [.. readings.Select(reading => reading.Sd)]));
        }

        return name;
    }
}
