using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;
using static Shoal.Ingestion.Ss3.Models.Ss3Parameters;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>
/// The control file's selectivity and retention, and the Dirichlet parameters that are listed after them.
/// </summary>
internal sealed class Ss3Selectivities
{
    private readonly Ss3Parameters _parameters;
    private readonly Ss3Frame _frame;
    private readonly Ss3DataFile _data;

    /// <summary>The place among all parameters at which each fleet's own begin: by size, and then by age.</summary>
    private readonly List<int> _starts = [];

    public Ss3Selectivities(
        Ss3Parameters parameters, Ss3Variations variations, Ss3Frame frame, Ss3DataFile data, bool weightsVary)
    {
        (_parameters, _frame, _data) = (parameters, frame, data);
        var file = parameters.File;
        var bySize = file.Table("a size selectivity", 4, frame.Fleets.Length);
        var byAge = file.Table("an age selectivity", 4, frame.Fleets.Length);
        bySize.ForEach(setup => BySize.Add(Read(setup, BySize, isAge: false)));
        byAge.ForEach(setup => ByAge.Add(Read(setup, ByAge, isAge: true)));
        _starts.Add(parameters.Count);
        if (byAge.Where((age, fleet) => age[1] != 0 && bySize[fleet][1] != 0).FirstOrDefault() is { } twice)
        {
            throw twice.Refuse("This fleet has retention both by size and by age.", "Keep one.");
        }

        ReadOverdispersions();
        variations.Read(parameters.All.Skip(_starts[0]), section: 5);
        if (file.Flag("whether selectivity has deviations by year and bin"))
        {
            const string What = "the settings of 2D selectivity deviations";
            for (var row = file.Row(What, 11); row[0] >= 0; row = file.Row(What, 11))
            {
                ReadDeviations(row);
            }
        }

        HasRetention = [.. bySize.Zip(byAge, (size, age) => size[1] != 0 || age[1] != 0)];
        new Ss3SelectivityChecks(parameters, frame, [.. bySize, .. byAge], [.. BySize, .. ByAge], _starts)
            .Check(weightsVary);
    }

    public List<Selection> BySize { get; } = [];

    public List<Selection> ByAge { get; } = [];

    /// <summary>By fleet.</summary>
    public bool[] HasRetention { get; }

    /// <summary>In the order that the data file numbers them.</summary>
    public List<ParameterId> Overdispersions { get; } = [];

    private Selection Read(Ss3Row setup, List<Selection> earlier, bool isAge)
    {
        _starts.Add(_parameters.Count);
        var curves = new Ss3Curves(_parameters, _frame, _data, earlier.Count, isAge, setup);
        var curve = curves.ReadCurve();
        var retention = ReadRetention(setup, earlier, isAge);
        var bySex = setup.Whole(2, "the kind of selectivity by sex", 0, _frame.Sexes == 2 ? 4 : 0);
        var ratio = bySex is 1 or 2 ? curves.ReadSexRatio(sex: 2 - bySex) : null;
        Selection selection = bySex switch
        {
            3 => new(curve, curves.ReadOffsetCurve(curve, "Male")),
            4 => new(curves.ReadOffsetCurve(curve, "Fem"), curve),
            _ => new(curve),
        };

        // A mirror by size takes both sexes' curves as they are.
        var isMirror = !isAge && curves.Pattern is 5 or 15;
        return selection with { Retention = retention, SexRatio = isMirror ? null : ratio };
    }

    private Retention? ReadRetention(Ss3Row setup, List<Selection> earlier, bool isAge)
    {
        var (fleet, axis) = (earlier.Count, isAge ? "A" : "L");
        var kind = setup.Whole(1, "the kind of retention, or an earlier fleet to mirror", -fleet, 4);
        if (kind is <= 0 or 3)
        {
            // By size, Stock Synthesis lets all the discards of a fleet that mirrors retention die.
            var mirrored = kind < 0 ? earlier[-kind - 1].Retention : null;
            return kind == 3 ? new(null, null)
                : isAge || mirrored is null ? mirrored
                : mirrored with { Mortality = null };
        }

        if (isAge && kind == 4)
        {
            throw setup.Lacks("dome-shaped retention by age");
        }

        ParameterId Read(string name) => _parameters.Read($"{name}_{_frame.Label(fleet)}", ParameterGroup.Selectivity);
        var (midpoint, width) = (Read($"Retain_{axis}_infl"), Read($"Retain_{axis}_width"));
        var name = $"Retain_{axis}_asymptote_logit_{_frame.Label(fleet)}";
        var line = _parameters.File.Row($"the parameter {name}", LongLine);
        var isShare = line[Lower] >= 0 && (!isAge || _starts[^1] == _starts[fleet]);
        var highest = _parameters.Add(name, ParameterGroup.Selectivity, isShare ? AsLogOdds(line) : line);
        var rise = new SexedLogistic(midpoint, width, Read($"Retain_{axis}_maleoffset"));
        SexedLogistic? fall = kind == 4
            ? new(Read("Retain_L_dome_infl"), Read("Retain_L_dome_width"), Read("Retain_L_dome_maleoffset"))
            : null;
        if (kind == 1)
        {
            return new(new(rise, highest, fall), null);
        }

        var turn = Read($"DiscMort_{axis}_infl");
        var scale = Read($"DiscMort_{axis}_width");
        var level = Read($"DiscMort_{axis}_level_old");
        return _parameters[level].Value > 1
            ? throw _parameters.LineOf(level).Refuse(
                "The share of discards that die is over 1.", "Give a share from 0 to 1.")
            : new(new(rise, highest, fall), new(new(turn, scale, Read($"DiscMort_{axis}_male_offset")), level));
    }

    /// <summary>
    /// A highest retention whose lower bound is not negative is a share, as it was before version 3.30.
    /// </summary>
    private static Ss3Row AsLogOdds(Ss3Row line)
    {
        double LogOdds(double share) =>
            share <= line[Lower] ? -10 : share >= line[Upper] ? 10 : share >= 1 ? 999 : Math.Log(share / (1 - share));
        return line with
        {
            Values = [-10, 10, LogOdds(line[Start]), LogOdds(line[PriorMean]), .. line.Values[PriorSd..]],
        };
    }

    /// <summary>Each is listed where the data file first uses it.</summary>
    private void ReadOverdispersions()
    {
        var uses = _data.LengthSettings.SelectMany(fleet => fleet).Select(row => (Row: row, Kind: "Len"))
            .Concat(_data.AgeSettings.Select(row => (Row: row, Kind: "Age")))
            .Concat(_data.SizeMethods.Select(method => (Row: method.Settings, Kind: "Sz")));
        foreach (var (row, kind) in uses)
        {
            var form = row[4] == 3
                ? throw row.Lacks("Tweedie errors for compositions")
                : row.Whole(4, "the errors of compositions", 0, 2);
            var number =
                row.Whole(5, "the next number of a Dirichlet parameter", form == 0 ? 0 : 1, Overdispersions.Count + 1);
            if (number > Overdispersions.Count)
            {
                Overdispersions.Add(
                    _parameters.Read(
                        $"ln(DM_{(form == 2 ? "beta" : "theta")})_{kind}_P{number}", ParameterGroup.Selectivity));
            }
        }
    }

    /// <param name="row">
    /// The fleet, years, bins, last bin with its own SD, use of correlation, axis, phase, and the rules outside the
    /// years.
    /// </param>
    private void ReadDeviations(Ss3Row row)
    {
        var fleet = row.Place(0, "a fleet", _frame.Fleets.Length);
        var isAge = row.Whole(7, "the axis of the deviations", 1, 2) == 2;
        var firstYear = row.Whole(1, "the first year of the deviations", _frame.Years.First, _frame.Years.Last);
        Period years = new(
            firstYear,
            row.Whole(2, "the last year of the deviations", firstYear, _frame.Years.Last + Ss3Limits.ForecastYears));
        var (lowest, highest) = isAge ? (0, _frame.PlusAge) : (1, _data.ModelEdges.Length);
        var first = row.Whole(3, "the first bin of the deviations", lowest, highest);
        Period bins = new(first, row.Whole(4, "the last bin of the deviations", first, highest));
        var (label, axis) = (_frame.Label(fleet), isAge ? "AGE" : "LEN");
        var ownSds = bins with { Last = Math.Clamp(row.Year(5), bins.First, bins.Last) };
        ParameterId[] sds =
            [
                .. ownSds.Years().Select(bin =>
                    _parameters.Read(
                        $"sigmasel_{label}_{axis}({Math.Max(1, bin)})", ParameterGroup.Selectivity, ShortLine)),
            ];
        var isCorrelated = row.Whole(6, "whether the deviations are correlated", 0, 1) == 1;
        if (isCorrelated && sds.Length > 1)
        {
            throw row.Lacks("correlated 2D deviations with more than one SD");
        }

        var (byYear, byBin) = isCorrelated
            ? (Correlation($"rho_yr_{label}_{axis}"), Correlation($"rho_{label}{axis}"))
            : (0, 0);
        var phase = row.Whole(8, "the phase of the deviations", -999, 999);
        var values =
            from year in years.Years()
            from bin in bins.Years()
            select _parameters.Add(
                $"{_frame.Fleets[fleet].Name}_ARDEV_y{year}_{(isAge ? "A" : "Lbin")}{bin}",
                ParameterGroup.Deviation,
                0,
                (-10, 10),
                phase);
        var deviations = new SelectivityDeviations(
            years, first - lowest, [.. bins.Years().Select((_, i) => sds[Math.Min(i, sds.Length - 1)])], [.. values])
        {
            Before = Outside(row, 9),
            After = Outside(row, 10),
            YearCorrelation = byYear,
            BinCorrelation = byBin,
            InformedYears = InformedYears(years),
        };
        var selections = isAge ? ByAge : BySize;
        selections[fleet] = selections[fleet] with { Deviations = deviations };
    }

    private double Correlation(string name)
    {
        var id = _parameters.Read(name, ParameterGroup.Selectivity, ShortLine);
        _parameters.SetPhase(id, -1);
        return Math.Abs(_parameters[id].Value) < 1
            ? _parameters[id].Value
            : throw _parameters.LineOf(id).Refuse($"{name} is not between -1 and 1.", "Give a correlation.");
    }

    private static OutsideYears Outside(Ss3Row row, int column) => row[column] switch
    {
        0 => OutsideYears.None,
        1 => OutsideYears.Nearest,
        3 => OutsideYears.Mean,
        var other => throw row.Lacks($"rule {other} for 2D deviations outside their years"),
    };

    /// <summary>Those with an index or a composition, from any fleet.</summary>
    private int InformedYears(Period years)
    {
        var sizes = _data.SizeMethods.SelectMany(method => method.Rows);
        var rows = _data.Indices.Concat(_data.Lengths).Concat(_data.Ages).Concat(sizes);
        return rows.Select(row => row.Year(0)).Distinct().Count(years.Contains);
    }
}
