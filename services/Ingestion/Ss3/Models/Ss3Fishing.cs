using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Integrated.Objective;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>The catches, and the control file's way of turning them into F.</summary>
internal sealed class Ss3Fishing
{
    /// <summary>The phase of an F that is always worked out from its catch.</summary>
    private const int Never = 99;

    private readonly Ss3Parameters _parameters;
    private readonly Ss3Frame _frame;
    private readonly SortedDictionary<(int Fleet, int Year, int Season), Landing> _landings = [];

    public Ss3Fishing(Ss3Parameters parameters, Ss3Frame frame, Ss3DataFile data)
    {
        (_parameters, _frame) = (parameters, frame);
        var file = parameters.File;
        data.Catches.ForEach(AddCatch);
        var (ballpark, year) = (file.Number("the ballpark F"), file.Whole("the year of the ballpark F", -9999, 9999));
        Ballpark = year >= frame.Years.First ? new(Math.Min(year, frame.LastFittedYear), ballpark) : null;
        var method = file.Whole("the method of F", 1, 4);
        var highest = file.Number("the highest F");
        if (highest <= (method == 1 ? 0.2 : 0) || (method == 1 && highest > 0.999))
        {
            throw file.Refuse(
                file.Line,
                $"The highest F is {highest}.",
                "Give one over 0, and for Pope's method one from 0.2 to 0.999.");
        }

        if (method is 1 or 3 && frame.Fleets.FirstOrDefault(fleet => fleet.Role == FleetRole.Bycatch) is { } bycatch)
        {
            throw file.Refuse(
                file.Line, $"The bycatch fleet {bycatch.Name} needs its F as parameters.", "Use F method 2 or 4.");
        }

        var (starts, steps, details) = ReadRateSettings(method);
        Method = method == 1 ? new MidSeasonFishing(highest) : new HybridFishing(highest, steps - 1);
        foreach (var (key, landing) in Landed(initial: true).OrderBy(each => each.Key.Season).ToList())
        {
            var name = $"InitF_seas_{key.Season + 1}_flt_{key.Fleet + 1}{frame.Fleets[key.Fleet].Name}";
            _landings[key] =
                landing with { Rate = parameters.Read(name, ParameterGroup.InitialF, Ss3Parameters.ShortLine) };
        }

        foreach (var (key, landing) in method is 2 or 4 ? Landed(initial: false).ToList() : [])
        {
            _landings[key] = WithRate(key.Fleet, landing, starts[key.Fleet], details, highest);
        }
    }

    public Ballpark? Ballpark { get; }

    public FishingMethod Method { get; }

    public Landing[] InitialLandings(int fleet) =>
        [.. Landed(initial: true).Where(each => each.Key.Fleet == fleet).Select(each => each.Value)];

    /// <summary>
    /// An F whose phase is never reached stays worked out from its catch, unless a .par file gives it.
    /// </summary>
    public Landing[] Landings(int fleet)
    {
        bool IsParameter(ParameterId id) => _parameters.LineOf(id)[Ss3Parameters.Phase] is var phase
            && (phase < 0 || _parameters.PhaseOf(id) is not null || (_parameters.AreFromPar && phase < Never));

        var landings = Landed(initial: false).Where(each => each.Key.Fleet == fleet).Select(each => each.Value);
        return
        [
            .. landings.Select(
                landing => landing.Rate is { } id && !IsParameter(id) ? landing with { Rate = null } : landing),
        ];
    }

    private IEnumerable<KeyValuePair<(int Fleet, int Year, int Season), Landing>> Landed(bool initial) =>
        _landings.Where(each => each.Key.Year < _frame.Years.First == initial && each.Value.Amount > 0);

    /// <summary>Rows for the same time add up, and season 0 spreads a catch over the year.</summary>
    private void AddCatch(Ss3Row row)
    {
        var (seasons, year) = (_frame.Calendar.Seasons(), row[0] == -999 ? _frame.Years.First - 1 : row.Year(0));
        if (row[0] != -999 && !_frame.Years.Contains(year))
        {
            return;
        }

        var fleet = row.Place(2, "a fleet", _frame.Fleets.Length);
        var given = Math.Min(row.Whole(1, "a season", 0, 99), seasons);
        if (row[3] < 0 || (row[3] > 0 && given > 0 && row[4] <= 0))
        {
            throw row.Refuse(
                $"This catch is {row[3]}, with an SE of {row[4]}.", "Give a catch of 0 or more, and an SE over 0.");
        }

        foreach (var season in _frame.Fleets[fleet].Role == FleetRole.Survey ? [] : given == 0 ? Enumerable.Range(0, seasons) : [given - 1])
        {
            var before = _landings.GetValueOrDefault((fleet, year, season), new(year, season, 0, LogSd: 0.01));
            _landings[(fleet, year, season)] = given == 0
                ? before with { Amount = before.Amount + row[3] / seasons }
                : before with { Amount = before.Amount + row[3], LogSd = row[4] > 0 ? row[4] : before.LogSd };
        }
    }

    private ((double F, int Phase)[] Starts, int Steps, List<Ss3Row> Details) ReadRateSettings(int method)
    {
        const string Detail = "a year's F", Steps = "the steps of the hybrid F";
        var file = _parameters.File;
        (double F, int Phase)[] starts = [.. _frame.Fleets.Select(_ => (0.05, Never))];
        if (method == 2)
        {
            Array.Fill(starts, (file.Number("the starting F"), file.Whole("the phase of F", -99, Never)));
            return (starts, 4, file.Table(Detail, 6, file.Whole("the number of detailed F settings", 0, Ss3Limits.Parameters)));
        }

        if (method != 4)
        {
            return (starts, method == 3 ? file.Whole(Steps, 1, 30) : 1, []);
        }

        var row = file.Row("a fleet's F", 3);
        for (; row[0] >= 0; row = file.Row("a fleet's F", 3))
        {
            starts[row.Place(0, "a fleet", starts.Length)] = (row[1], row.Whole(2, "the phase of F", -99, Never));
        }

        return (starts, file.Whole(Steps, 1, 30), row[0] == -9998 ? file.Table(Detail, 6, fleet => fleet < 0) : []);
    }

    /// <param name="details">
    /// Each row: the fleet, the year (negative for all from it on), season, F, SE and phase.
    /// </param>
    private Landing WithRate(
        int fleet, Landing landing, (double F, int Phase) start, List<Ss3Row> details, double highest)
    {
        var phase = _frame.Fleets[fleet].Role == FleetRole.Bycatch ? 1 : start.Phase == 0 ? Never : start.Phase;
        foreach (var row in details.Where(row => row[0] == fleet + 1 && (row[1] > 0 ? landing.Year == row[1] : landing.Year >= -row[1])))
        {
            start.F = row[2] == landing.Season + 1 ? row[3] : start.F;
            phase = row[5] == -999 ? phase : row.Whole(5, "the phase of F", -99, Never);
            landing = row[4] == -999 ? landing : landing with { LogSd = row[4] };
        }

        var name = $"F_fleet_{fleet + 1}_YR_{landing.Year}_s_{landing.Season + 1}";
        var rate = _parameters.Add(
            name, ParameterGroup.FishingMortality, start.F, (0, highest), phase == Never ? 9999 : phase);
        return landing with { Rate = rate };
    }
}
