using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Sampling;
using Shoal.Estimators;
using Shoal.Estimators.Integrated.Data;
using Shoal.Estimators.Integrated.Objective;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>What all rows of data share: a year, a month and a fleet, whose signs say how the row is used.</summary>
internal sealed class Ss3Observations(
    Ss3Frame frame, Ss3DataFile data, Ss3Weighting weighting, Ss3Selectivities selectivities)
{
    public Ss3Frame Frame => frame;

    public Ss3DataFile Data => data;

    public Ss3Weighting Weighting => weighting;

    public bool HasRetention(int fleet) => selectivities.HasRetention[fleet];

    public bool IsFitted(Ss3Row row) => row[2] > 0 && row[0] <= frame.LastFittedYear;

    /// <summary>By fleet, without the years of the forecast, which are never fitted.</summary>
    public IEnumerable<IGrouping<int, Ss3Row>> ByFleet(IEnumerable<Ss3Row> rows) =>
        rows.Where(row => row[0] <= frame.Years.Last).GroupBy(row => frame.FleetOf(row)).OrderBy(fleet => fleet.Key);

    public Sample SampleOf(Ss3Row row, int partitionColumn)
    {
        var partition = (Partition)row.Whole(partitionColumn, "the part of the catch", 0, 2);
        return partition == Partition.Discarded && !HasRetention(frame.FleetOf(row))
            ? throw row.Refuse(
                "This is a sample of discards, from a fleet with no retention curve.",
                "Give the fleet one, or remove the sample.")
            : SampleOf(row, partition);
    }

    /// <summary>A fleet sees all sizes alike where it has no curve by size, or its index is not of its catch.</summary>
    public Sample SampleOf(Ss3Row row, Partition partition)
    {
        var fleet = frame.FleetOf(row);
        return new(fleet, frame.TimeOf(row), HasRetention(fleet) ? partition : Partition.All)
        {
            IgnoresSize = data.IndexSettings[fleet][1] >= 30 || selectivities.BySize[fleet].Female is null,
        };
    }

    /// <summary>
    /// A negative month opens a super-period, and the next closes it. Its one row with a positive fleet holds the data,
    /// and the others only say which times it pools.
    /// </summary>
    /// <param name="weightOf">Of such a row, against 1 for the row with the data.</param>
    public T[] Pooled<T>(IEnumerable<Ss3Row> rows, Func<Ss3Row, T> read, Func<Ss3Row, double> weightOf)
        where T : Observation
    {
        List<T> observations = [];
        List<Ss3Row> open = [];
        foreach (var row in rows)
        {
            if (open.Count == 0 && row[1] >= 0)
            {
                observations.Add(read(row) with { IsFitted = IsFitted(row) });
                continue;
            }

            open.Add(row);
            if (open.Count > 1 && row[1] < 0)
            {
                observations.AddRange(Pool(open, read, weightOf));
                open.Clear();
            }
        }

        return open.Count == 0
            ? [.. observations]
            : throw open[0].Refuse(
                "This row opens a super-period that is not closed.", "Give its last row a negative month too.");
    }

    public Emphasis EmphasisOf(LikelihoodKind kind, int fleet) => weighting.EmphasisOf(kind, fleet);

    private static (int Error, Bins? Lengths, bool IsWeight) AgeingOf(Observation observation) => observation switch
    {
        Composition ages => (ages.Ageing, ages.Lengths, false),
        SizeAtAge sizes => (sizes.Ageing, null, sizes.IsWeight),
        _ => default,
    };

    private T[] Pool<T>(List<Ss3Row> rows, Func<Ss3Row, T> read, Func<Ss3Row, double> weightOf)
        where T : Observation
    {
        var holders = rows.FindAll(row => row[2] > 0);
        if (holders.Count > 1)
        {
            throw holders[1].Refuse("This super-period has two rows of data.", "Give all but one a negative fleet.");
        }

        if (rows.Find(row => AgeingOf(read(row)) != AgeingOf(read(rows[0]))) is { } unlike)
        {
            throw unlike.Lacks("a super-period whose rows differ in their ageing error or their range of length");
        }

        double[] weights = [.. rows.Select(row => row[2] > 0 ? 1 : weightOf(row))];
        WeightedSample[] pool =
            [.. rows.Select((row, i) => new WeightedSample(read(row).Sample, weights[i] / weights.Sum()))];
        return [.. holders.Select(row => read(row) with { IsFitted = IsFitted(row), Pool = pool })];
    }
}
