using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Sampling;
using Shoal.Dynamics.Structure;

namespace Shoal.Ingestion.Ss3.Models;

/// <param name="SamplesCatch">Its samples are of a whole season's catch, and not of one moment.</param>
internal sealed record Ss3Fleet(
    string Name, FleetRole Role, bool SamplesCatch, int Area, bool CatchesNumbers, bool HasMultiplier)
{
    public bool CountsAsYield { get; init; } = true;

    public SteadyFishing? SteadyFishing { get; init; }
}

/// <summary>The head of the data file: the model's years, seasons, sexes, ages, areas and fleets.</summary>
internal sealed class Ss3Frame
{
    private readonly Dictionary<(int Fleet, int Year, int Season, int Subseason), SampleTime> _times = [];

    public Ss3Frame(Ss3Tokens file, Ss3Starter starter)
    {
        var firstYear = file.Whole("the first year", 0, 9999);
        var years = new Period(firstYear, file.Whole("the last year", firstYear, firstYear + Ss3Limits.Years - 1));
        LastFittedYear = years.Last - starter.RetrospectiveYears;
        if (LastFittedYear < firstYear)
        {
            throw starter.File.Refuse(
                starter.RetrospectiveLine, "The retrospective leaves no year.", "Remove fewer years.");
        }

        var seasons = ReadSeasons(file);
        var subseasons = file.Whole("the number of subseasons", 2, Ss3Limits.Subseasons);
        if (subseasons % 2 == 1)
        {
            throw file.Refuse(file.Line, "The number of subseasons is odd.", "Give an even number, such as 2.");
        }

        Calendar = new(years, seasons, subseasons, new(0, 0, 0));
        SpawningMonth = file.Number("the month of spawning");
        var spawning = (SpawningMonth - 1) / Months;
        var (season, subseason) = Locate(spawning) ?? throw NoSuchMonth(file, file.Line, SpawningMonth);
        Calendar =
            Calendar with { Spawning = new(season, subseason, Math.Max(0, spawning - Calendar.StartOf(season))) };

        var sexes = file.Whole("the number of sexes", -1, 2);
        Sexes = sexes != 0 ? Math.Abs(sexes) : throw file.Refuse(file.Line, "There are 0 sexes.", "Give 1, 2 or -1.");
        CountsFemaleShare = sexes < 0;
        PlusAge = file.Whole("the plus age", 2, Ss3Limits.PlusAge);
        Areas = file.Whole("the number of areas", 1, Ss3Limits.Areas);
        Fleets =
            [
                .. Enumerable.Range(
                    0, file.Whole("the number of fleets", 1, Ss3Limits.Fleets)).Select(_ => ReadFleet(file)),
            ];
        if (Fleets.CountBy(fleet => fleet.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw file.Refuse(file.Line, $"Two fleets are called {repeated}.", "Give each its own name.");
        }

        file.Table("a bycatch fleet's settings", 6, Fleets.Count(fleet => fleet.Role == FleetRole.Bycatch))
            .ForEach(SetBycatch);
    }

    public Calendar Calendar { get; }

    public Period Years => Calendar.Years;

    /// <summary>Earlier than the last year in a retrospective run.</summary>
    public int LastFittedYear { get; }

    public double SpawningMonth { get; }

    /// <summary>In a model's year, which is under 12 where that stands for a season.</summary>
    public double Months => 12 * Math.Round(Calendar.YearLength(), 12);

    public int Sexes { get; }

    public bool CountsFemaleShare { get; }

    public int PlusAge { get; }

    public int Areas { get; }

    public Ss3Fleet[] Fleets { get; }

    /// <summary>The fleet of a row of data. A negative number leaves the row out of the fit.</summary>
    public int FleetOf(Ss3Row row, int column = 2) =>
        row.File.Whole(Math.Abs(row[column]), row.Line, "a fleet", 1, Fleets.Length) - 1;

    public string Label(int fleet) => $"{Fleets[fleet].Name}({fleet + 1})";

    /// <summary>
    /// When a row's sample was taken, from its year, month and fleet. A fleet's samples in one subseason are all taken
    /// at the time of the first that was read.
    /// </summary>
    public SampleTime TimeOf(Ss3Row row)
    {
        var (fleet, year, month) = (FleetOf(row), row.Year(0), Math.Abs(row[1]));
        var isOfCatch = Fleets[fleet].SamplesCatch && month < 1000;
        month = month < 1000 ? month : month - 1000;
        var inYear = Months < 12 ? Calendar.YearLength() / 2 : Math.Max(1e-5, (month - 1) / 12);
        var (season, subseason) = Locate(inYear) ?? throw NoSuchMonth(row.File, row.Line, month);
        var share = (inYear - Calendar.StartOf(season)) / Calendar.SeasonLengths[season];
        SampleTime time = isOfCatch
            ? new(year, season, Calendar.MidSeason(), null)
            : new(year, season, subseason, share);
        var slot = (fleet, year, season, time.Subseason);
        return _times.TryAdd(slot, time) ? time : _times[slot];
    }

    private static double[] ReadSeasons(Ss3Tokens file)
    {
        var months = file.Numbers("the months in a season", file.Whole("the number of seasons", 1, Ss3Limits.Seasons));
        var total = months.Sum();
        if (months.Any(length => length < 0.01) || (total < 11.9 && months.Length > 1))
        {
            throw file.Refuse(
                file.Line, $"The seasons make {total} months.", "Give each a length in months, summing to 12.");
        }

        return [.. months.Select(length => length / (total < 11.9 ? 12 : total))];
    }

    private static Settings.ReportedException NoSuchMonth(Ss3Tokens file, int line, double month) =>
        file.Refuse(line, $"Month {month} is not in the year.", "Give a month from 1 to under 13.");

    private (int Season, int Subseason)? Locate(double inYear)
    {
        var starts =
            from season in Enumerable.Range(0, Calendar.Seasons())
            from subseason in Enumerable.Range(0, Calendar.Subseasons)
            let start = Calendar.StartOf(season) + Calendar.SeasonLengths[season] * subseason / Calendar.Subseasons
            where start <= inYear + 1e-9
            select ((int, int)?)(season, subseason);
        return inYear + 1e-9 < Calendar.YearLength() ? starts.LastOrDefault() : null;
    }

    private Ss3Fleet ReadFleet(Ss3Tokens file)
    {
        var row = file.Row("a fleet's settings", 5);
        var role = row.Whole(0, "a fleet's type", 1, 4) switch
        {
            1 => FleetRole.Fishery,
            2 => FleetRole.Bycatch,
            3 => FleetRole.Survey,
            _ => throw row.Lacks("predator fleets (fleet type 4)"),
        };
        var fleet = new Ss3Fleet(
            file.Word("a fleet's name"),
            role,
            SamplesCatch: row[1] < 0,
            Area: row.Place(2, "a fleet's area", Areas),
            CatchesNumbers: role != FleetRole.Survey && row.Whole(3, "a fleet's catch units", 1, 2) == 2,
            HasMultiplier: row.Whole(4, "whether a fleet has a catch multiplier", 0, 1) == 1);
        return role == FleetRole.Survey && fleet.SamplesCatch
                ? throw row.Refuse(
                    $"{fleet.Name} is a survey, and has the timing of a fishery.", "Set its timing to 1.")
            : role != FleetRole.Fishery && fleet.HasMultiplier
                ? throw row.Refuse($"{fleet.Name} has no landings to multiply.", "Set its catch multiplier to 0.")
            : fleet;
    }

    private void SetBycatch(Ss3Row row)
    {
        var fleet = row.Place(0, "a bycatch fleet", Fleets.Length);
        if (Fleets[fleet].Role != FleetRole.Bycatch)
        {
            throw row.Refuse($"{Fleets[fleet].Name} is not a bycatch fleet.", "List the fleets of type 2.");
        }

        Period Span()
        {
            var first = Math.Clamp(row.Year(3), Years.First, LastFittedYear);
            return new(first, Math.Clamp(row.Year(4), first, LastFittedYear));
        }

        Fleets[fleet] = Fleets[fleet] with
        {
            CountsAsYield = row.Whole(1, "whether bycatch counts as yield", 1, 2) == 1,
            SteadyFishing = row.Whole(2, "how bycatch is forecast", 1, 3) switch
            {
                1 => null,
                2 => new(row[3], default),
                _ => new(null, Span()),
            },
        };
    }
}
