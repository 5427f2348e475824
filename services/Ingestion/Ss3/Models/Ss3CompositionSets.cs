using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Sampling;
using Shoal.Estimators;
using Shoal.Estimators.Integrated.Data;
using Shoal.Numerics.Differentiation;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>The data sets whose rows have bins: lengths, ages, sizes at age and generalised sizes.</summary>
internal sealed class Ss3CompositionSets(
    Ss3Observations rows, Ss3Parameters parameters, Ss3Biology biology, List<ParameterId> overdispersions)
{
    private const int Sex = 3, Part = 4, Ageing = 5;
    private const double KilogramsInPound = 0.4536, CentimetresInInch = 2.54;

    private Ss3DataFile Data => rows.Data;

    public IEnumerable<DataSet> Lengths()
    {
        foreach (var fleet in rows.ByFleet(Data.Lengths))
        {
            var settings = Data.LengthSettings[fleet.Key];
            if (settings.Any(each => each[4] == 0 != (settings[0][4] == 0)))
            {
                throw settings[0].Lacks(
                    "multinomial errors for one part of a fleet's catch and Dirichlet errors for another");
            }

            double Size(Ss3Row row) => SizeOf(
                row, 5, LikelihoodKind.Lengths, least: settings[0][4] == 0 ? Math.Max(0.001, settings[0][6]) : 0);
            Composition Read(Ss3Row row) =>
                Compose(row, 6, Size(row), settings[row.Whole(Part, "the part of the catch", 0, 2)]);

            // Where the first of the data's bins ends inside one of the model's, Stock Synthesis drops its part of that
            // one.
            var shares =
                Rebinning.Shares(Data.ModelEdges, Data.LengthEdges).Where(bin => bin.To > 0 || bin.Middle is null);
            yield return Series(
                LikelihoodKind.Lengths, fleet.Key, Classes(Data.LengthEdges, shares), rows.Pooled(fleet, Read, Size));
        }
    }

    public IEnumerable<DataSet> Ages()
    {
        var classes = AgeClasses();
        foreach (var fleet in rows.ByFleet(Data.Ages))
        {
            var settings = Data.AgeSettings[fleet.Key];
            Composition Read(Ss3Row row) =>
                Compose(row, 9, SizeOf(row, 8, LikelihoodKind.Ages, Math.Max(0.001, settings[6])), settings) with
                {
                    Ageing = row.Place(Ageing, "an ageing error", classes.Errors.Length),
                    Lengths = LengthRange(row),
                };

            yield return Series(LikelihoodKind.Ages, fleet.Key, classes, rows.Pooled(fleet, Read, row => row[8]));
        }
    }

    public IEnumerable<DataSet> SizesAtAge()
    {
        var (classes, bins) = (AgeClasses(), rows.Frame.Sexes * Data.AgeEdges.Length);
        foreach (var fleet in rows.ByFleet(Data.SizesAtAge))
        {
            // A negative ageing error marks weights.
            var adjustment = rows.Weighting.Adjustment(LikelihoodKind.SizeAtAge, fleet.Key);
            SizeAtAge Read(Ss3Row row) => new(
                rows.SampleOf(row, Part),
                row.File.Whole(Math.Abs(row[Ageing]), row.Line, "an ageing error", 1, classes.Errors.Length) - 1,
                IsWeight: row[Ageing] < 0,
                Means: row.Values[7..(7 + bins)],
                Counts: [.. row.Values[(7 + bins)..].Select(count => adjustment * count)]);

            SizeAtAge[] samples =
                [.. rows.Pooled(fleet, Read, row => row[6]).Where(sample => sample.MeasuredBins().Length > 0)];
            yield return new SizeAtAgeSeries(fleet.Key, classes, samples)
            {
                Emphasis = rows.EmphasisOf(LikelihoodKind.SizeAtAge, fleet.Key),
            };
        }
    }

    public IEnumerable<DataSet> Sizes() =>
        from place in Enumerable.Range(0, Data.SizeMethods.Length)
        let method = Data.SizeMethods[place]
        from fleet in rows.ByFleet(method.Rows)
        select new CompositionSeries(
            LikelihoodKind.Sizes,
            fleet.Key,
            SizeClasses(method),
            rows.Pooled(fleet, row => ComposeSizes(row, method), SizeOfSizes))
        {
            PoolsShares = true,
            Emphasis = rows.Weighting.EmphasisOf(LikelihoodKind.Sizes, fleet.Key, place),
        };

    private static LengthClasses Classes(double[] edges, IEnumerable<BinShare> shares) =>
        new(edges, [.. shares.Select(bin => new Link(bin.From, bin.To, bin.Share))]);

    private CompositionSeries Series(LikelihoodKind kind, int fleet, Classes classes, Composition[] samples) =>
        new(kind, fleet, classes, samples) { Emphasis = rows.EmphasisOf(kind, fleet) };

    private double SizeOf(Ss3Row row, int column, LikelihoodKind kind, double least) => row[column] > 0
        ? Math.Max(least, row[column] * rows.Weighting.Adjustment(kind, rows.Frame.FleetOf(row)))
        : throw row.Refuse(
            $"This sample's size is {row[column]}.",
            "Give a size over 0, and a negative fleet to leave the sample out.");

    private double SizeOfSizes(Ss3Row row) => SizeOf(row, 5, LikelihoodKind.Sizes, least: 0);

    /// <param name="settings">
    /// The tail share, the constant, the unsexed bins, the merged bins, the errors and their parameter.
    /// </param>
    private Composition Compose(Ss3Row row, int firstCount, double size, Ss3Row settings)
    {
        var sexes = (SexGrouping)row.Whole(Sex, "the sex of a sample", 0, 3);
        sexes = rows.Frame.Sexes == 2 ? sexes
            : sexes != SexGrouping.Males ? SexGrouping.Pooled
            : throw row.Refuse("This is a sample of males, in a model of one sex.", "Give it the sex 0.");
        double[][] counts = [.. row.Values[firstCount..].Chunk((row.Values.Length - firstCount) / rows.Frame.Sexes)];
        var counted = sexes switch { SexGrouping.Joint => counts, SexGrouping.Males => counts[1..], _ => counts[..1] };
        if (counted.Any(sex => sex.Min() < 0) || counted.Sum(sex => sex.Sum()) == 0)
        {
            throw row.Refuse(
                "This sample has a negative count, or no fish of its sex.", "Check its sex and its counts.");
        }

        var bins = counts[0].Length;
        var compression = new Compression(
            settings[0],
            settings[1] >= 0 ? settings[1] : throw settings.Refuse(
                "The constant added to compositions is negative.", "Give a small one, such as 0.0001."),
            UnsexedBins: sexes == SexGrouping.Joint
                ? settings.Whole(2, "the number of bins with the sexes combined", 0, bins - 1)
                : 0,
            MergedTopBins: Math.Max(0, settings.Whole(3, "the number of bins that are compressed", -1, bins - 1)));
        return Composition.Of(rows.SampleOf(row, Part), sexes, counts, size, compression) with
        {
            Overdispersion = settings[4] == 0
                ? null
                : new(overdispersions[(int)settings[5] - 1], IsLinear: settings[4] == 1),
        };
    }

    /// <summary>The constant goes into the observed bins of both sexes, even where the sample has only one.</summary>
    private Composition ComposeSizes(Ss3Row row, Ss3SizeMethod method)
    {
        var added = method.Settings[3];
        var composition = Compose(
            row,
            6,
            SizeOfSizes(row),
            method.Settings with { Values = [-1, added, 0, 0, .. method.Settings.Values[4..]] });
        var scale = (1 + composition.Observed.Length * added) / (1 + rows.Frame.Sexes * method.Edges.Length * added);
        return composition with { Observed = [.. composition.Observed.Select(share => scale * share)] };
    }

    private Classes SizeClasses(Ss3SizeMethod method)
    {
        var (settings, modelEdges) = (method.Settings, Data.ModelEdges);
        var inBiomass = settings.Whole(1, "the units of size frequencies", 1, 2) == 1;
        var scale = settings.Whole(2, "the scale of size frequencies", 1, inBiomass ? 2 : 4);
        double[] edges =
        [
            .. method.Edges.Select(edge => edge * (scale == 2 ? KilogramsInPound : scale == 4 ? CentimetresInInch : 1)),
        ];
        if (scale > 2)
        {
            return edges[^1] <= modelEdges[^1]
                ? Classes(edges, Rebinning.Shares(modelEdges, edges, method.OmitsSmall ? Rebinning.FirstReaching(modelEdges, edges[0]) : 0))
                : throw settings.Refuse(
                    "These bins of size run beyond the population's.", "Extend the population's bins.");
        }

        foreach (var weight in biology.BySex.Select(sex => sex[0].Weight))
        {
            ParameterId[] ids =
                [weight.Scale, weight.Power, .. weight.ScaleBySeason ?? [], .. weight.PowerBySeason ?? []];
            Array.ForEach(ids, id => parameters.Setting(id));
        }

        return new WeightClasses(edges, inBiomass, method.OmitsSmall);
    }

    /// <summary>A mean of -1 stands for no bias.</summary>
    private AgeClasses AgeClasses()
    {
        AgeingError Read(Ss3Row[] pair, int place) =>
            place == Data.FittedAgeingError ? biology.AgeingError!
            : pair[1].Values.Min() >= 0 ? new TabulatedAgeingError(
                [.. pair[0].Values.Select((mean, age) => mean <= -1 ? age + 0.5 : mean)],
                [.. pair[1].Values.Select(sd => Math.Max(sd, 1e-10))])
            : throw pair[1].Refuse(
                "An SD of this ageing error is negative.", "Only one ageing error can have parameters.");

        return new(Data.AgeEdges, [.. Data.AgeingErrors.Chunk(2).Select(Read)]);
    }

    /// <summary>Null where the ages are of fish of every length.</summary>
    private Bins? LengthRange(Ss3Row row)
    {
        var edges = Data.ModelEdges;
        var given = Data.LengthRangeMethod == 2 ? Data.LengthEdges : edges;
        int Place(double value, bool isLast)
        {
            var isOpen = value <= 0 || (isLast && value > (Data.LengthRangeMethod == 3 ? edges[^1] : given.Length));
            var length = given.Length == 0 ? double.NaN
                : isOpen ? (isLast ? given[^1] : given[0])
                : Data.LengthRangeMethod == 3 ? value
                : given.ElementAtOrDefault((int)Math.Min(value, int.MaxValue) - 1);
            return Array.FindIndex(edges, edge => Math.Abs(edge - length) < 1e-9);
        }

        Bins range = new(Place(row[6], isLast: false), Place(row[7], isLast: true));
        return range.First < 0 || range.Last < range.First
                ? throw row.Refuse(
                    $"The lengths {row[6]} to {row[7]} are not a range of the population's bins.",
                    "Check them against the method that is set above the ages.")
            : range == new Bins(0, edges.Length - 1) ? null
            : range;
    }
}
