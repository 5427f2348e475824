using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Structure;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>
/// wtatage.ss. Each row is a year, season, sex, growth pattern, settlement and fleet, and then a value at each age.
/// </summary>
internal static class Ss3WeightsFile
{
    /// <summary>The fleet numbers that stand for the population.</summary>
    private const int Fecundity = -2, MidSeason = -1, SeasonStart = 0;

    /// <param name="lastYear">Of the forecast.</param>
    /// <param name="isWeighed">By fleet: its catch or index is in weight.</param>
    public static EmpiricalWeights Read(
        Ss3Tokens file, Ss3Frame frame, StockStructure structure, int lastYear, Func<int, bool> isWeighed)
    {
        var (calendar, fleets) = (frame.Calendar, frame.Fleets.Length);
        var oldest = file.Whole("the oldest age", 0, 1000);
        if (structure.Morphs.Length > frame.Sexes || (frame.Sexes == 2 && calendar.Seasons() > 1))
        {
            throw file.Lacks("empirical weights with several growth patterns, settlements or platoons, or with two sexes in several seasons");
        }

        var rows = file.Table("weight at age", 7 + oldest);
        var steps = calendar.Step(lastYear + 1, 0);
        var given = new double[]?[fleets - Fecundity + 1, frame.Sexes, steps];
        var byFleet = rows.ToLookup(row => row[5]);
        var lastRowFills = byFleet.ToDictionary(
            same => same.Key, same => same.Any(row => row[0] < 0) ? double.NaN : same.Max(row => row[0]));
        foreach (var row in rows.Where(row => Math.Abs(row[1]) <= calendar.Seasons() && row[2] <= frame.Sexes && row[3] == 1 && row[4] == 1 && row[5] <= fleets))
        {
            // A negative year fills the years after it, and a negative season the fleets after this one.
            var year = Math.Max(Math.Abs(row.Year(0)), frame.Years.First);
            var fleet = row.Whole(5, "a fleet", Fecundity, fleets);
            var sex = row.Place(2, "a sex", frame.Sexes);
            var season = file.Whole(Math.Abs(row[1]), row.Line, "a season", 1, calendar.Seasons()) - 1;
            var until = row[0] < 0 || year == lastRowFills[fleet] ? lastYear : Math.Min(year, lastYear);
            double[] atAge = [.. Enumerable.Range(0, frame.PlusAge + 1).Select(age => row[6 + Math.Min(age, oldest)])];
            for (var each = fleet; each <= (row[1] < 0 ? fleets : fleet); each++)
            {
                for (var at = year; at <= until; at++)
                {
                    given[each - Fecundity, sex, calendar.Step(at, season)] = atAge;
                }
            }
        }

        double[] AtStep(int fleet, int step) =>
            [
                .. Enumerable.Range(0, frame.Sexes).SelectMany(
                    sex => given[fleet - Fecundity, sex, step] ?? Missing(fleet, sex, step)),
            ];
        double[] Missing(int fleet, int sex, int step)
        {
            var (year, season) = (frame.Years.First + step / calendar.Seasons(), step % calendar.Seasons());
            var isNeeded = fleet == Fecundity ? sex == 0 && season == calendar.Spawning.Season
                : fleet > 0
                    ? frame.Fleets[fleet - 1].Role != FleetRole.Survey
                        || (isWeighed(fleet - 1) && year <= frame.Years.Last)
                : true;
            return isNeeded
                ? throw file.Refuse(
                    file.Line,
                    $"There is no row for fleet {fleet}, sex {sex + 1}, in season {season + 1} of {year}.",
                    "Add one. A negative year fills the years after it.")
                : new double[frame.PlusAge + 1];
        }

        double[][] Table(int fleet) => [.. Enumerable.Range(0, steps).Select(step => AtStep(fleet, step))];
        return new(
            Table(SeasonStart), Table(MidSeason), Table(Fecundity), [.. Enumerable.Range(1, fleets).Select(Table)]);
    }
}
