using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Sampling;
using Shoal.Estimators;
using Shoal.Estimators.Integrated.Data;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>The data sets whose rows are single numbers: catches, indices, discards and mean sizes.</summary>
internal sealed class Ss3Measurements(Ss3Observations rows, Fleet[] fleets)
{
    private const double LeastSd = 0.001;

    /// <summary>
    /// Pope's method takes every catch exactly, and a bycatch fleet's catch only marks when it fishes.
    /// </summary>
    public IEnumerable<DataSet> Catches(FishingMethod method) =>
        from fleet in Enumerable.Range(0, fleets.Length)
        where method is HybridFishing && fleets[fleet].Role == FleetRole.Fishery
        from kind in new[] { LikelihoodKind.Catch, LikelihoodKind.InitialCatch }
        let series = new CatchSeries(kind, fleet) { Emphasis = rows.EmphasisOf(kind, fleet) }
        where series.Landings(fleets).Length > 0
        select series;

    /// <param name="indices">By fleet, without their values.</param>
    public IEnumerable<DataSet> Indices(IndexSeries?[] indices)
    {
        foreach (var fleet in rows.ByFleet(rows.Data.Indices))
        {
            var index = indices[fleet.Key]!;
            Measurement Read(Ss3Row row)
            {
                var sd = NotNegative(row, 4)
                    + (rows.IsFitted(row) ? rows.Weighting.Adjustment(LikelihoodKind.Index, fleet.Key) : 0);
                return index.Errors.AreInLogs && rows.IsFitted(row) && row[3] <= 0
                    ? throw row.Refuse(
                        $"This index is {row[3]}, and its errors are lognormal.",
                        "Give a value over 0, or a negative fleet to leave it out.")
                    : new(rows.SampleOf(row, Partition.Retained), row[3], sd > 0 ? sd : LeastSd);
            }

            yield return index with
            {
                Values = rows.Pooled(OnePerSubseason(fleet), Read, row => row[4]),
                Emphasis = rows.Weighting.EmphasisOf(
                    LikelihoodKind.Index, fleet.Key, countsFirst: index.Measure == IndexMeasure.Depletion),
            };
        }
    }

    public IEnumerable<DataSet> Discards()
    {
        foreach (var fleet in rows.ByFleet(rows.Data.Discards))
        {
            var settings = rows.Data.DiscardSettings.LastOrDefault(row => row[0] == fleet.Key + 1);
            if (settings is null || !rows.HasRetention(fleet.Key))
            {
                throw fleet.First().Refuse(
                    $"{fleets[fleet.Key].Name} has discards, and no settings or retention curve for them.",
                    "Give it both.");
            }

            var units = settings.Whole(1, "the units of discards", 1, 3);
            var kind = settings.Whole(2, "the errors of discards", -3, 9999);
            Errors errors =
                new(AreInLogs: kind == -2) { DegreesOfFreedom = kind > 0 ? kind : null, AreTruncated = kind == -3 };
            Measurement Read(Ss3Row row)
            {
                var spread = NotNegative(row, 4) > 0 ? row[4] : LeastSd;
                var sd = (kind is -1 or -2 ? spread : spread * Math.Abs(row[3]))
                    + rows.Weighting.Adjustment(LikelihoodKind.Discards, fleet.Key);
                var sample = rows.SampleOf(row, Partition.Discarded);
                var isFished = fleets[fleet.Key].Landings.Any(
                    landing => (landing.Year, landing.Season) == (sample.Time.Year, sample.Time.Season));
                return rows.IsFitted(row) && (!isFished || (errors.AreInLogs && row[3] == 0))
                    ? throw row.Refuse(
                        "These discards have no catch to come from, or are 0 with lognormal errors.",
                        "Give the row a negative fleet to leave it out.")
                    : new(sample, Math.Abs(row[3]), Math.Max(sd, LeastSd));
            }

            // A negative amount leaves a row out, as a negative fleet does.
            var marked = fleet.Select(
                row => row[3] < 0 ? row with { Values = [row[0], row[1], -Math.Abs(row[2]), row[3], row[4]] } : row);
            var inNumbers = units == 3 || fleets[fleet.Key].CatchesNumbers;
            yield return new DiscardSeries(
                fleet.Key,
                inNumbers,
                IsShare: units == 2,
                errors,
                rows.Pooled(OnePerSubseason(marked), Read, row => row[4]))
            {
                Emphasis = rows.EmphasisOf(LikelihoodKind.Discards, fleet.Key),
            };
        }
    }

    public IEnumerable<DataSet> MeanSizes()
    {
        Measurement Read(Ss3Row row)
        {
            var cv = row[6] + rows.Weighting.Adjustment(LikelihoodKind.MeanSize, rows.Frame.FleetOf(row));
            return row[5] > 0 || !rows.IsFitted(row)
                ? new(
                    rows.SampleOf(row, partitionColumn: 3),
                    row[5],
                    row[5] * (cv > 0 ? cv : LeastSd))
                { IsFitted = rows.IsFitted(row) }
                : throw row.Refuse($"This mean size is {row[5]}.", "Give one over 0.");
        }

        Errors errors = new(AreInLogs: false) { DegreesOfFreedom = rows.Data.MeanSizeDegrees };
        return
            from fleet in rows.ByFleet(rows.Data.MeanSizes)
            from kind in fleet.GroupBy(row => row.Whole(4, "whether this is a length or a weight", 1, 2))
            select new MeanSizeSeries(fleet.Key, IsWeight: kind.Key == 2, errors, [.. kind.Select(Read)])
            {
                Emphasis = rows.EmphasisOf(LikelihoodKind.MeanSize, fleet.Key),
            };
    }

    private static double NotNegative(Ss3Row row, int column) =>
        row[column] >= 0
            ? row[column]
            : throw row.Refuse("This row's error is negative.", "Use a negative month to mark a super-period.");

    private IEnumerable<Ss3Row> OnePerSubseason(IEnumerable<Ss3Row> ofFleet)
    {
        HashSet<SampleTime> times = [];
        return ofFleet.Select(row => times.Add(rows.Frame.TimeOf(row)) || !rows.IsFitted(row)
            ? row
            : throw row.Refuse(
                "This fleet has another such row in the same subseason.", "Merge the two, or add subseasons."));
    }
}
