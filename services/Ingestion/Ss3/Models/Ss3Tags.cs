using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Sampling;
using Shoal.Estimators;
using Shoal.Estimators.Integrated.Data;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>The control file's tag parameters, with the data file's releases and recaptures.</summary>
internal static class Ss3Tags
{
    /// <summary>A parameter with this phase is the one before it, and one with -1000 - n is the nth.</summary>
    private const int Mirrored = -1000;

    public static IEnumerable<TagSeries> Read(Ss3Parameters parameters, Ss3Frame frame, Ss3TagData? tags)
    {
        var hasLines = parameters.File.Flag("whether tag parameters follow");
        if (tags is null)
        {
            return [];
        }

        var fleets = frame.Fleets.Count(fleet => fleet.Role != FleetRole.Survey);
        if (fleets == 0 || frame.Fleets.Take(fleets).Any(fleet => fleet.Role == FleetRole.Survey))
        {
            throw tags.Releases[0].Lacks("tags where a survey is listed before a fleet with catch");
        }

        List<ParameterId> all = [];
        ParameterId[] Kind(string name, int count, double[] usual, bool countsFromFirstKind = false)
        {
            var (start, used) = (all.Count, new ParameterId[count]);
            for (var i = 0; i < count; i++)
            {
                var file = parameters.File;
                var line = hasLines
                    ? file.Row($"the parameter {name}{i + 1}", Ss3Parameters.LongLine)
                    : new(file, file.Line, [.. usual, i == 0 ? -4 : Mirrored]);
                all.Add(parameters.Add($"{name}{i + 1}", ParameterGroup.Tags, line));
            }

            for (var i = 0; i < count; i++)
            {
                var line = parameters.LineOf(all[start + i]);
                var (phase, from) = (line[Ss3Parameters.Phase], countsFromFirstKind ? 0 : start);
                used[i] = phase > Mirrored ? all[start + i]
                    : phase == Mirrored && i > 0 ? used[i - 1]
                    : all[from + line.File.Whole(Mirrored - phase, line.Line, "the tag parameter that is mirrored", 1, all.Count - from) - 1];
            }

            return used;
        }

        var releases = tags.Releases.Count;
        var initialLoss = Kind("TG_loss_init_", releases, [-10, 10, -7, -7, 0.001, 1]);
        var chronicLoss = Kind("TG_loss_chronic_", releases, [-10, 10, -7, -7, 0.001, 1]);
        var overdispersion = Kind("TG_overdispersion_", releases, [1, 10, 2, 2, 0.001, 1]);
        foreach (var id in all.Skip(2 * releases))
        {
            parameters.Change(
                id,
                each => each with
                {
                    Lower = each.Lower < 1 ? 1.001 : each.Lower,
                    Value = each.Value < 1 ? 1.001 : each.Value,
                });
        }

        var reported = Kind("TG_report_fleet:_", fleets, [-10, 10, 7, 7, 0.001, 1], countsFromFirstKind: true);
        var decay = Kind("TG_rpt_decay_fleet:_", fleets, [-4, 0, 0, 0, 2, 6], countsFromFirstKind: true);
        TagReporting[] reporting = [.. reported.Select((id, fleet) => new TagReporting(fleet, id, decay[fleet]))];
        var recaptures = tags.Recaptures.ToLookup(row => row.Place(0, "a tag release", releases));
        return
        [
            .. from place in Enumerable.Range(0, releases)
               let release = ReleaseOf(tags.Releases[place], frame, initialLoss[place], chronicLoss[place])
               let counts = Count(recaptures[place], release, frame, tags.LastPeriod, fleets)
               where counts.Skip(tags.MixingPeriods).Sum(period => period.Sum()) >= tags.LeastRecaptures
               from kind in new[] { LikelihoodKind.TagFleets, LikelihoodKind.TagCounts }
               select new TagSeries(kind, place, release, reporting, counts, tags.MixingPeriods, overdispersion[place]),
        ];
    }

    private static TagRelease ReleaseOf(Ss3Row row, Ss3Frame frame, ParameterId initialLoss, ParameterId chronicLoss) =>
        new(
        row.Place(1, "an area", frame.Areas),
        row.Whole(2, "the year of a release", frame.Years.First, frame.Years.Last),
        row.Place(3, "a season", frame.Calendar.Seasons()),
        row.Whole(5, "the sex of a release", 0, frame.Sexes) is > 0 and var sex ? sex - 1 : null,
        row.Whole(6, "the age of a release", 0, frame.PlusAge),
        row[7],
        initialLoss,
        chronicLoss);

    private static double[][] Count(
        IEnumerable<Ss3Row> rows, TagRelease release, Ss3Frame frame, int lastPeriod, int fleets)
    {
        double[][] counts = [.. Enumerable.Range(0, lastPeriod + 1).Select(_ => new double[fleets])];
        foreach (var row in rows)
        {
            var step = frame.Calendar.Step(row.Year(1), row.Place(2, "a season", frame.Calendar.Seasons()));
            var atLiberty = step - frame.Calendar.Step(release.Year, release.Season);
            if (atLiberty < 0 || row[4] < 0)
            {
                throw row.Refuse(
                    "These tags came back before their release, or their count is negative.",
                    "Check the release, the year and the count.");
            }

            counts[Math.Min(atLiberty, lastPeriod)][row.Place(3, "a fleet with catch", fleets)] += row[4];
        }

        return counts;
    }
}
