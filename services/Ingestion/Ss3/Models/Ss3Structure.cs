using Shoal.Dynamics.Life;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Structure;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>
/// The head of the control file: growth patterns, platoons, where and when recruits settle, and who moves.
/// </summary>
internal sealed class Ss3Structure
{
    /// <summary>Values of a movement parameter that stand for another.</summary>
    private const double AsFirstRoute = -9999, AsYoung = -9998;

    private readonly Ss3Frame _frame;
    private readonly int _shareMethod;
    private readonly List<(double Month, int Age)> _timings = [];
    private readonly List<(int Pattern, int Timing, int Area)> _destinations = [];
    private readonly List<Ss3Row> _routes = [];
    private readonly double _firstMovingAge;

    public Ss3Structure(Ss3Tokens file, Ss3Frame frame, Ss3DataFile data)
    {
        _frame = frame;
        ReadsWeights = file.Flag("whether to read wtatage.ss");
        WeightsLine = file.Line;
        Patterns = file.Whole("the number of growth patterns", 1, Ss3Limits.GrowthPatterns);
        var platoons = ReadPlatoons(file);
        _shareMethod = file.Whole("the method of dividing recruits", 2, 4);
        file.Number("the unused setting of recruitment by area");
        var count = file.Whole("the number of settlements", 1, _shareMethod == 4 ? 1 : Ss3Limits.Settlements);
        if (file.Number("whether the shares of recruits interact") == 1 && _shareMethod == 2)
        {
            throw file.Lacks("interactions among the shares of recruits");
        }

        List<Settlement> settlements = [];
        foreach (var row in file.Table("a settlement", 4, count))
        {
            var timing = (row[1], row.Whole(3, "the age at settlement", 0, frame.PlusAge - 1));
            if (!_timings.Contains(timing))
            {
                _timings.Add(timing);
                settlements.Add(SettlementOf(row, timing));
            }

            _destinations.Add((row.Place(0, "a growth pattern", Patterns), _timings.IndexOf(timing), row.Place(2, "an area", frame.Areas)));
        }

        var morphs =
            from sex in Enumerable.Range(0, frame.Sexes)
            from cohort in _destinations.Select(each => (each.Pattern, each.Timing)).Distinct().Order()
            from platoon in Enumerable.Range(0, platoons.Length)
            select new Morph(sex, cohort.Pattern, cohort.Timing, platoon);
        Stock = new(frame.Sexes, frame.Areas, frame.PlusAge, data.ModelEdges, [.. settlements], platoons, [.. morphs]);
        if (frame.Areas > 1 && file.Whole("the number of movement definitions", 0, 2000) is > 0 and var routes)
        {
            _firstMovingAge = file.Number("the first age that moves");
            _routes = file.Table("a movement definition", 6, routes);
        }
    }

    public bool ReadsWeights { get; }

    public int WeightsLine { get; }

    public int Patterns { get; }

    public StockStructure Stock { get; }

    /// <summary>Negative where it is a parameter.</summary>
    public double PlatoonRatio { get; private set; } = 1;

    public RecruitShare[] ReadShares(Ss3Parameters parameters)
    {
        ParameterId Read(string name) => parameters.Read($"RecrDist_{name}", ParameterGroup.Biology);
        ParameterId[] Each(int count, Func<int, string> name) =>
            [.. Enumerable.Range(0, count).Select(i => Read(name(i)))];
        if (_shareMethod == 2)
        {
            var (byPattern, byArea) = (Each(Patterns, i => $"GP_{i + 1}"), Each(_frame.Areas, i => $"Area_{i + 1}"));
            var byTiming = Each(_timings.Count, i => $"month_{(int)_timings[i].Month}");
            return
            [
                .. _destinations.Select(to =>
                    new RecruitShare(
                        to.Pattern, to.Timing, to.Area, [byPattern[to.Pattern], byArea[to.Area], byTiming[to.Timing]])),
            ];
        }

        ParameterId[] Effects((int Pattern, int Timing, int Area) to) =>
            _shareMethod == 4
                ? []
                : [Read($"GP_{to.Pattern + 1}_area_{to.Area + 1}_month_{(int)_timings[to.Timing].Month}")];
        return [.. _destinations.Select(to => new RecruitShare(to.Pattern, to.Timing, to.Area, Effects(to)))];
    }

    public Movement? ReadMovement(Ss3Parameters parameters)
    {
        Route? first = null;
        Route Read(Ss3Row row)
        {
            var season = row.Place(0, "a season", _frame.Calendar.Seasons());
            var pattern = row.Place(1, "a growth pattern", Patterns);
            var (from, to) = (row.Place(2, "an area", _frame.Areas), row.Place(3, "an area", _frame.Areas));
            var name = $"seas_{season + 1}_GP_{pattern + 1}from_{from + 1}to_{to + 1}";
            var young = parameters.Read($"MoveParm_A_{name}", ParameterGroup.Biology);
            var old = parameters.Read($"MoveParm_B_{name}", ParameterGroup.Biology);
            young = parameters[young].Value == AsFirstRoute ? first?.Young ?? young : young;
            Route route = new(season, pattern, from, to)
            {
                YoungAge = row[4],
                OldAge = row[5] >= row[4]
                    ? row[5]
                    : throw row.Refuse("This movement's ages are out of order.", "Give the younger first."),
                Young = young,
                Old = parameters[old].Value switch { AsFirstRoute => first?.Old ?? old, AsYoung => young, _ => old },
            };
            first ??= route;
            return route;
        }

        int[] FirstAges(int season) =>
            [.. Enumerable.Range(0, Patterns).Select(pattern => FirstMovingAge(season, pattern))];
        return _routes.Count == 0
            ? null
            : new([.. _routes.Select(Read)], [.. Enumerable.Range(0, _frame.Calendar.Seasons()).Select(FirstAges)]);
    }

    /// <summary>
    /// By the end of the season, for the last of the pattern's cohorts that settle in the same season as its first.
    /// </summary>
    private int FirstMovingAge(int season, int pattern)
    {
        var timings = Stock.Morphs.Where(morph => morph.Pattern == pattern).Select(morph => morph.Settlement).ToList();
        var timing =
            timings.LastOrDefault(each => Stock.Settlements[each].Season == Stock.Settlements[timings[0]].Season);
        double Settled(int age) =>
            Stock.SettledAge(_frame.Calendar, timing, age, season, _frame.Calendar.Subseasons - 1) ?? 0;
        return Enumerable.Range(0, Stock.Ages()).Count(age => Settled(age) < _firstMovingAge);
    }

    private Platoon[] ReadPlatoons(Ss3Tokens file)
    {
        var count = file.Whole("the number of platoons", 1, 5);
        if (count == 1)
        {
            return [new(1, 0)];
        }

        if (count % 2 == 0)
        {
            throw file.Refuse(file.Line, $"There are {count} platoons.", "Give 1, 3 or 5.");
        }

        PlatoonRatio = file.Number("the ratio of the SDs within and between platoons");
        var shares = file.Numbers("a platoon's share", count);
        shares = shares[0] >= 0 ? shares : count == 3 ? [0.15, 0.7, 0.15] : [0.031, 0.237, 0.464, 0.237, 0.031];
        return shares.All(share => share > 0)
            ? [.. shares.Select((share, i) => new Platoon(share / shares.Sum(), i - count / 2))]
            : throw file.Refuse(
                file.Line,
                "A platoon has no share of the recruits.",
                "Give shares over 0, or -1 first for the usual ones.");
    }

    private Settlement SettlementOf(Ss3Row row, (double Month, int Age) timing)
    {
        var calendar = _frame.Calendar;
        var inYear = (timing.Month - 1) / _frame.Months;
        if (inYear < 0 || inYear >= calendar.YearLength())
        {
            throw row.Lacks($"settlement in month {timing.Month}, which is outside the year");
        }

        var season = Enumerable.Range(0, calendar.Seasons()).Last(each => calendar.StartOf(each) <= inYear);
        var yearsLater = timing.Month < _frame.SpawningMonth ? Math.Max(1, timing.Age) : timing.Age;
        var seasonsLater = season - calendar.Spawning.Season + yearsLater * calendar.Seasons();
        return seasonsLater == 0 && calendar.Spawning.Delay > 0
            ? throw row.Refuse(
                "These fish settle in the season of spawning, which starts before they are spawned.",
                "Settle them in a later season, or at age 1.")
            : new(season, timing.Age, seasonsLater, inYear - calendar.StartOf(season), inYear);
    }
}
