using System.Globalization;
using System.Text;
using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Ss3;

/// <summary>Lays the imported data out as a study file and its tables.</summary>
internal sealed class Ss3Study
{
    private readonly Ss3Data data;
    private readonly Ss3Notes notes;
    private readonly List<(Ss3Fleet Fleet, double Initial, double[] ByYear)> catches;
    private readonly List<Ss3Index> indices;
    private readonly List<Ss3Composition> lengths;
    private readonly List<Ss3Composition> ages;
    private readonly List<string> toFillIn =
    [
        "biology.natural_mortality: M, for each year.",
        "biology.growth: age1, length1, age2, length2, k and cv. Or linf, k, t0 and cv.",
        "biology.weight: a and b, for kg and cm.",
        "biology.maturity: l50 and slope. The slope is positive, where Stock Synthesis's is negative.",
        "biology.sex_change: l50 and slope, if the fish change sex.",
        "biology.recruitment: steepness and sigma.",
        "units.length_type: SL, FL or TL.",
        "analyses.assessment.recruitment_deviations: the years in which recruitment is estimated. Without it, recruits follow the curve.",
    ];

    public Ss3Study(Ss3Data data, Ss3Notes notes)
    {
        this.data = data;
        this.notes = notes;
        catches = Ss3Series.Catches(data, notes);
        lengths = Ss3Compositions.Pool(data.Lengths, "length composition", data, notes);
        ages = Ss3Compositions.Pool(data.Ages, "age composition", data, notes);
        indices = Ss3Series.Indices(data, notes, [.. lengths.Concat(ages).Select(sample => sample.Observation.Fleet.Name)]);
    }

    public bool HasCatch => catches.Exists(fleet => fleet.ByYear.Sum() > 0);

    /// <summary>Complete once <see cref="Yaml"/> has run.</summary>
    public IReadOnlyList<string> ToFillIn => toFillIn;

    /// <summary>By their keys under `data`.</summary>
    public OrderedDictionary<string, string> Tables()
    {
        var landings = catches.SelectMany(fleet => fleet.ByYear.Select((amount, year) => $"{data.FirstYear + year},{fleet.Fleet.Name},{Show(amount)}"));
        var tables = new OrderedDictionary<string, string> { ["landings"] = Csv("year,fleet,catch", landings) };
        if (indices.Count > 0)
        {
            tables["indices"] = Csv(
                "year,survey,index,log_se", indices.Select(index => $"{Start(index.Observation)},{Show(index.Value)},{Show(index.Error)}"));
        }

        if (lengths.Count > 0)
        {
            var rows = lengths.Select(sample => $"{Start(sample.Observation)},{Show(sample.SampleSize)},{Show(sample.Values)}");
            tables["lengths"] = Csv($"year,fleet,sample_size,{Show(data.LengthBins)}", rows);
        }

        AddAges(tables);
        return tables;
    }

    public string Yaml(string fileName, IEnumerable<string> tables)
    {
        List<string> lines =
        [
            "format: 2",
            $"title: {Quoted($"Assessment from {fileName}")}",
            $"source: {Quoted($"The Stock Synthesis data file {fileName}")}",
            "seed: 1",
            "units: { length: cm, weight: kg, catch: t } # add length_type: SL, FL or TL",
            "",
            "# A data file holds no biology. Take each value from the control file, and remove the # before it.",
            "biology:",
            $"  plus_age: {data.PlusAge}",
            "  # natural_mortality:",
            "  # growth: { age1: , length1: , age2: , length2: , k: , cv: }",
            "  # weight: { a: , b: }",
            "  # maturity: { l50: , slope: }",
            "  # sex_change: { l50: , slope: }",
            "  # recruitment: { steepness: , sigma: }",
            "",
            "data:",
            .. tables.Select(table => $"  {table}: {{ file: {table}.csv{(table == "lengths" ? ", bins: lower_edges, last_bin: plus" : "")} }}"),
            "",
            "analyses:",
            "  assessment:",
            $"    spawning_month: {Show(data.SpawningMonth)}",
            .. PopulationBins(),
            .. Block("initial_catch", catches.Where(fleet => fleet.Initial > 0).Select(fleet => $"{fleet.Fleet.Name}: {Show(fleet.Initial)}")),
            .. Block("fleets", catches.Select(fleet => FleetLine(fleet.Fleet))),
            .. Block("surveys", data.Fleets.Select(SurveyLine).OfType<string>()),
            $"    # recruitment_deviations: {{ from: {data.FirstYear}, to: {data.LastYear} }}",
        ];
        if (data.Sexes == 2)
        {
            notes.Changed("the model has two sexes, and Shoal's has one growth curve and one M for both");
        }

        toFillIn.Add("analyses.assessment.fleets and surveys: selectivity, wherever it is not a logistic curve by length.");
        return string.Join('\n', lines) + "\n";
    }

    private static string Csv(string header, IEnumerable<string> rows) =>
        new StringBuilder().AppendJoin('\n', rows.Prepend(header)).Append('\n').ToString();

    private static string Start(Ss3Observation observation) => $"{observation.Year},{observation.Fleet.Name}";

    private static string Show(double value) => value.ToString("G12", CultureInfo.InvariantCulture);

    private static string Show(double[] values) => string.Join(',', values.Select(Show));

    private static string Quoted(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    private static IEnumerable<string> Block(string key, IEnumerable<string> entries) =>
        entries.Select(entry => $"      {entry}").ToList() is [_, ..] lines ? lines.Prepend($"    {key}:") : [];

    private void AddAges(OrderedDictionary<string, string> tables)
    {
        var keys = new SortedSet<int>();
        var rows = ages.ConvertAll(sample =>
        {
            var isKnown = !data.AgeingErrors[sample.AgeingError - 1].IsSetInControlFile;
            if (isKnown)
            {
                keys.Add(sample.AgeingError);
            }
            else
            {
                notes.Changed("age composition", sample.Observation.Fleet, "taken as read without error, as the control file sets their ageing error");
            }

            return $"{Start(sample.Observation)},{Show(sample.SampleSize)},{(isKnown ? $"key_{sample.AgeingError}" : "")},{Show(sample.Values)}";
        });
        if (rows.Count > 0)
        {
            tables["ages"] = Csv($"year,fleet,sample_size,ageing_error,{Show(data.AgeBins)}", rows);
        }

        if (data.AgeingErrors.Count > keys.Count)
        {
            notes.LeftOut($"{Names.Count(data.AgeingErrors.Count - keys.Count, "ageing-error definition")}, which no imported composition uses");
        }

        if (keys.Count > 0)
        {
            // Stock Synthesis puts an unbiased reading at age + 0.5 and rounds down. Shoal puts it at the age and rounds to the nearest.
            tables["ageing_error"] = Csv("ageing_error,age,sd,mean_reading", keys.SelectMany(key => data.AgeingErrors[key - 1].Mean.Select((mean, age) =>
                $"key_{key},{age},{Show(data.AgeingErrors[key - 1].Sd[age])},{Show(mean < 0 ? age : mean - 0.5)}")));
        }
    }

    private IEnumerable<string> PopulationBins()
    {
        if (data.PopulationBins is not [var first, .., var last] bins)
        {
            return [];
        }

        var widths = bins.Zip(bins.Skip(1), (lower, upper) => upper - lower).ToList();
        var count = Math.Min(Math.Ceiling((last - first) / widths.Min() - 1e-6), 300);
        if (widths.Max() - widths.Min() > 1e-9 || count < widths.Count)
        {
            notes.Changed($"the population length bins are evenly {Show((last - first) / count)} cm wide");
        }

        return [$"    population_bins: {{ from: {Show(first)}, to: {Show(last)}, width: {Show((last - first) / count)} }}"];
    }

    private string FleetLine(Ss3Fleet fleet) =>
        $"{fleet.Name}: {WithSelectivity(fleet, "fleets", [$"catch_in: {(fleet.CatchInNumbers ? "thousands" : "weight")}"])}";

    private string? SurveyLine(Ss3Fleet fleet)
    {
        var observations = indices.Select(index => index.Observation).Where(observation => observation.Fleet == fleet).ToList();
        var hasIndex = observations.Count > 0;
        var samples = lengths.Concat(ages).Select(sample => sample.Observation).Where(observation => observation.Fleet == fleet).ToList();
        if (fleet.Type == Ss3FleetType.Survey)
        {
            observations.AddRange(samples);
        }
        else if (fleet.IsTimed)
        {
            samples.ForEach(_ => notes.Changed("composition", fleet, "taken as the catch of the whole year and not of one month"));
        }

        if (observations.Count == 0)
        {
            if (fleet.Type == Ss3FleetType.Survey)
            {
                notes.LeftOut($"the survey {fleet.Name}, which has no data to import");
            }

            return null;
        }

        if (hasIndex && fleet.IndexUnits is 30 or 33)
        {
            return $"{fleet.Name}: {{ follows: {(fleet.IndexUnits == 30 ? "spawning_output" : "recruits")} }}";
        }

        var month = fleet.IsTimed ? observations.CountBy(observation => Math.Abs(observation.Month)).MaxBy(count => count.Value).Key : 7;
        observations.FindAll(observation => fleet.IsTimed && Math.Abs(observation.Month) != month)
            .ForEach(_ => notes.Changed("observation", fleet, $"moved to month {Show(month)}, the survey's commonest"));
        List<string> keys = [.. hasIndex ? [$"in: {(fleet.IndexUnits == 1 ? "biomass" : "numbers")}"] : Array.Empty<string>(), $"month: {Show(month)}"];
        return fleet.Type == Ss3FleetType.Survey
            ? $"{fleet.Name}: {WithSelectivity(fleet, "surveys", keys)}"
            : $"{fleet.Name}: {{ follows: {fleet.Name}, {string.Join(", ", keys)} }}";
    }

    private string WithSelectivity(Ss3Fleet fleet, string section, List<string> keys)
    {
        var hasLengths = lengths.Exists(sample => sample.Observation.Fleet == fleet);
        var hasAges = ages.Exists(sample => sample.Observation.Fleet == fleet);
        if (hasLengths || hasAges)
        {
            return $"{{ {string.Join(", ", hasLengths ? keys : keys.Append("selectivity: { by: age }"))} }}";
        }

        toFillIn.Add($"analyses.assessment.{section}.{fleet.Name}: follows, or a fixed selectivity. It has no compositions to estimate one from.");
        return $"{{ {string.Join(", ", keys)} }} # add follows, or a fixed selectivity";
    }
}
