using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Outlook;
using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Integrated.Results;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>forecast.ss: the reference points, and the years after the data.</summary>
internal sealed class Ss3ForecastFile
{
    private readonly Ss3Tokens _file;
    private readonly Ss3Frame _frame;

    public Ss3ForecastFile(Ss3Tokens file, Ss3Frame frame, Ss3Starter starter)
    {
        (_file, _frame) = (file, frame);
        var kind = file.Whole("whether to work out benchmarks", 0, 3);
        var benchmarks = ReadBenchmarks(kind, starter);
        var lastYear = new Period(frame.Years.Last, frame.Years.Last);
        var basis = file.Whole("the basis of the forecast", -1, 5);
        if (kind > 0 && basis < 0 && benchmarks.FleetShareYears is null)
        {
            throw file.Refuse(
                file.Line,
                "The benchmarks take the fleets' shares from a forecast, and there is none.",
                "Set their basis to 1.");
        }

        // With no forecast asked for, Stock Synthesis still gives one year at the last year's F.
        Forecast = basis > 0 ? ReadForecast((ForecastBasis)(basis - 1))
            : basis == 0 ? new(1, ForecastBasis.Recent, ForecastStage.CatchLimits) { RecentYears = lastYear }
            : null;
        Benchmarks = kind > 0 || basis is >= 1 and <= 3 ? benchmarks : null;
        if (Benchmarks is null && Forecast?.Rule?.Anchor == RuleAnchor.Msy)
        {
            throw file.Refuse(
                file.Line, "The control rule turns at MSY, and there are no benchmarks.", "Ask for benchmarks.");
        }
    }

    public BenchmarkRules? Benchmarks { get; }

    /// <summary>Without its implementation errors, which are parameters.</summary>
    public ForecastRules? Forecast { get; }

    public LateRecruitment LateRecruitment { get; private set; } = new(LateBasis.Curve, 1, default);

    public int LastYear => _frame.Years.Last + (Forecast?.Years ?? 0);

    private BenchmarkRules ReadBenchmarks(int kind, Ss3Starter starter)
    {
        var msy = _file.Whole("the basis of MSY", 0, 5) switch
        {
            0 or 1 => MsyBasis.SprTarget,
            2 => MsyBasis.HighestYield,
            3 => MsyBasis.BiomassTarget,
            4 => MsyBasis.UnitRate,
            _ => throw _file.Lacks("maximum economic yield (MSY option 5)"),
        };
        var (spr, biomass) = (Share("the SPR target"), Share("the biomass target"));
        double? limit = kind == 3 ? _file.Number("the biomass limit") : null;
        var years = _file.Row("the benchmarks' years", 10);
        var sharesAreOwn = _file.Whole("the basis of the fleets' shares", 0, 2) == 1;
        return new(spr, kind == 2 ? null : biomass, msy)
        {
            BiologyYears = Span(years, 0),
            SelectivityYears = Span(years, 2),
            FleetShareYears = sharesAreOwn ? Span(years, 4) : null,
            DistributionYears = Span(years, 6),
            KeepsFirstCurve = starter.KeepsFirstCurve,
            TargetsFirstUnfished = starter.KeepsFirstCurve && starter.Ratios.Depletion == DepletionBasis.Unfished,
            BiomassLimit = limit,
        };
    }

    private ForecastRules ReadForecast(ForecastBasis basis)
    {
        var years = _file.Whole("the years of the forecast", 1, Ss3Limits.ForecastYears);
        var rate = _file.Number("the forecast's F");
        var means = ReadMeans();
        var rule = ReadRule(years);
        var loops = _file.Row("the forecast's loops and recruitment", 5);
        var lastYear = new Period(_frame.Years.Last, _frame.Years.Last);
        var recentRecruits = means.GetValueOrDefault(12, lastYear);
        LateRecruitment = loops.Whole(2, "the basis of forecast recruitment", -99, 4) switch
        {
            <= 0 => LateRecruitment,
            1 => new(LateBasis.Curve, loops[3], default),
            2 => new(LateBasis.Unfished, loops[3], default),
            var code => new(LateBasis.RecentMean, code == 4 ? loops[3] : 1, recentRecruits),
        };
        var anchor = loops.Whole(4, "the control rule's anchor", -99, 3) switch
        {
            1 => RuleAnchor.FirstUnfished,
            3 => RuleAnchor.Msy,
            _ => RuleAnchor.BenchmarkUnfished,
        };
        var firstCapped = _file.Whole("the first year of caps and allocations", -99_999, 99_999);
        var implementationSd = _file.Number("the SD of implementation error");
        _file.Numbers("a setting of the rebuilder's output", 3);
        var sharesAreGiven = _file.Whole("the basis of the fleets' shares", 1, 2) == 2;
        var measure = _file.Whole("the units of caps and allocations", 2, 6);
        var rules = new ForecastRules(years, basis, (ForecastStage)loops.Whole(0, "the number of forecast loops", 1, 3))
        {
            GivenRate = rate,
            FirstStageWithDeviations =
                (ForecastStage)loops.Whole(1, "the first loop with recruitment deviations", 0, 9),
            Rule = rule is null ? null
                : rule.Upper < 0 ? rule with { Upper = 1, Anchor = RuleAnchor.Msy }
                : rule with { Anchor = anchor },
            RecentYears = means.GetValueOrDefault(11, lastYear),
            SelectivityYears = means.TryGetValue(10, out var selectivity) ? selectivity : null,
            MortalityYears = means.TryGetValue(1, out var mortality) ? mortality : null,
            SettlementYears = means.TryGetValue(4, out var settlement) ? settlement : null,
            MovementYears = means.TryGetValue(5, out var movement) ? movement : null,
            LimitMeasure = new(measure is 3 or 6 ? Fate.Retained : Fate.Dead, InNumbers: measure >= 5),
            ImplementationSd = Math.Max(0, implementationSd),
            GivenFleetShares = sharesAreGiven ? ReadFleetShares() : null,
            Sharing = ReadSharing(firstCapped, years),
            FixedCatches = ReadCatches(years),
        };
        _file.End();
        return rules;
    }

    /// <summary>By Stock Synthesis's number for what is averaged.</summary>
    private Dictionary<int, Period> ReadMeans()
    {
        const string What = "the forecast's years";
        var first = _file.Number(What);
        if (first != -12345)
        {
            Ss3Row years = new(_file, _file.Line, [first, .. _file.Numbers(What, 5)]);
            Dictionary<int, Period> means = new() { [11] = Span(years, 2), [12] = Span(years, 4) };
            if (!_file.Flag("whether the forecast's selectivity follows its parameters"))
            {
                means[10] = Span(years, 0);
            }

            return means;
        }

        var rows =
            _file.Table(What, 4, code => code is -9999 or > 12).Where(row => row[1] != 0 || row[0] >= 11).ToList();
        if (rows.Find(row => row[0] is not (1 or 4 or 5 or >= 10)) is { } other)
        {
            throw other.Lacks($"a forecast's mean of factor {other[0]}");
        }

        return rows.GroupBy(row => (int)row[0]).ToDictionary(
            same => same.Key, same => Span(same.Last(), 2, endsAtLast: true));
    }

    private ControlRule? ReadRule(int years)
    {
        var form = _file.Whole("the control rule", 0, 4);
        var (upper, lower) = (_file.Number("the rule's upper threshold"), _file.Number("the rule's lower threshold"));
        if (upper > 0 && upper <= Math.Abs(lower))
        {
            throw _file.Refuse(
                _file.Line, "The control rule's thresholds are out of order.", "Give the upper one first.");
        }

        double? cutoff = lower < 0 ? _file.Number("the rule's cutoff") : null;
        if (form == 0 && cutoff > 0)
        {
            throw _file.Lacks("a cutoff with no control rule");
        }

        var buffer = _file.Number("the rule's buffer");
        double[] buffers = [.. Enumerable.Repeat(Math.Max(0, buffer), years)];
        foreach (var row in buffer < 0 ? _file.Table("a year's buffer", 2, year => year < 0) : [])
        {
            buffers.AsSpan(Math.Clamp(row.Year(0) - _frame.Years.Last - 1, 0, years - 1)).Fill(row[1]);
        }

        return form == 0
            ? null
            : new(
                RampsCatch: form is 1 or 3,
                BuffersCatch: form >= 3,
                upper,
                Math.Abs(lower),
                default,
                buffers)
            { Cutoff = cutoff };
    }

    private double[][] ReadFleetShares()
    {
        double[][] shares = [.. _frame.Calendar.SeasonLengths.Select(_ => new double[_frame.Fleets.Length])];
        foreach (var row in _file.Table("a fleet's share of F", 3))
        {
            shares[row.Place(0, "a season", shares.Length)][FishingFleet(row, 1)] = Math.Max(0, row[2]);
        }

        return shares;
    }

    private CatchSharing? ReadSharing(int firstYear, int years)
    {
        var fleetCaps = new double?[_frame.Fleets.Length];
        var areaCaps = new double?[_frame.Areas];
        var groups = new int?[_frame.Fleets.Length];
        _file.Table("a fleet's cap", 2).ForEach(row => fleetCaps[FishingFleet(row, 0)] = row[1] > 0 ? row[1] : null);
        _file.Table("an area's cap", 2).ForEach(
            row => areaCaps[row.Place(0, "an area", areaCaps.Length)] = row[1] > 0 ? row[1] : null);
        foreach (var row in _file.Table("a fleet's allocation group", 2))
        {
            groups[FishingFleet(row, 0)] = row.Whole(1, "an allocation group", 0, groups.Length) is > 0 and var group
                ? group - 1
                : null;
        }

        var allocations = new double[groups.Max() is null ? 0 : years][];
        Array.Fill(allocations, []);
        foreach (var row in groups.Max() is { } last ? _file.Table("a year's allocations", last + 2) : [])
        {
            var first = Math.Clamp(row.Year(0) - _frame.Years.Last - 1, 0, years);
            allocations.AsSpan(first).Fill(row.Values[1..].Sum() > 0 ? row.Values[1..] : []);
        }

        var isUsed = allocations.Length > 0 || fleetCaps.Concat(areaCaps).Any(cap => cap is not null);
        return isUsed ? new(firstYear, fleetCaps, areaCaps, groups, allocations) : null;
    }

    private FixedCatch[] ReadCatches(int years)
    {
        var basis = _file.Whole("the basis of the forecast's catches", -1, 99);
        FixedCatch Read(Ss3Row row) => new(
            row.Year(0),
            row.Place(1, "a season", _frame.Calendar.Seasons()),
            row.Place(2, "a fleet", _frame.Fleets.Length),
            row[3],
            (basis < 0 ? row[4] : basis) switch
            {
                2 => Fate.Dead,
                3 => Fate.Retained,
                99 => null,
                var other =>
                    throw row.Refuse($"The basis of this catch is {other}.", "Give 2 (dead), 3 (retained) or 99 (F)."),
            });

        var ahead = new Period(_frame.Years.Last + 1, _frame.Years.Last + years);
        var catches =
            _file.Table("a forecast's catch", basis < 0 ? 5 : 4).Where(row => ahead.Contains(row.Year(0))).Select(Read);
        return [.. catches.Where(each => each.Amount >= 0 && _frame.Fleets[each.Fleet].Role != FleetRole.Survey)];
    }

    private int FishingFleet(Ss3Row row, int column) =>
        row.Place(column, "a fleet", _frame.Fleets.Length) is var fleet && _frame.Fleets[fleet].Role != FleetRole.Survey
            ? fleet
            : throw row.Refuse($"{_frame.Fleets[fleet].Name} is a survey.", "List only fleets that have catch.");

    private double Share(string what) => _file.Number(what) is > 0 and < 1 and var share
        ? share
        : throw _file.Refuse(
            _file.Line,
            $"{char.ToUpperInvariant(what[0])}{what[1..]} is not between 0 and 1.",
            "Give a share, such as 0.4.");

    /// <summary>-999 is the first year, and another number up to 0 counts back from the last.</summary>
    private Period Span(Ss3Row row, int column, bool endsAtLast = false)
    {
        var years = _frame.Years;
        int Year(int code) =>
            code == -999 ? years.First : Math.Clamp(code <= 0 ? years.Last + code : code, years.First, years.Last);
        var first = Year(row.Year(column));
        var last = endsAtLast && row[column + 1] == -999 ? years.Last : Year(row.Year(column + 1));
        return last >= first || endsAtLast
            ? new(first, Math.Max(first, last))
            : throw row.Refuse($"The years {first} to {last} are out of order.", "Give the earlier first.");
    }
}
