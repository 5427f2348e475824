using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Integrated.Data;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>The control file's catchabilities, and the data file's settings for each index.</summary>
internal static class Ss3Catchabilities
{
    /// <summary>By fleet, each with no values yet. Null for a fleet with no index.</summary>
    public static IndexSeries?[] Read(
        Ss3Parameters parameters, Ss3Variations variations, Ss3Frame frame, Ss3DataFile data, ParameterId logUnfished)
    {
        var file = parameters.File;
        var setups = new Ss3Row?[frame.Fleets.Length];
        file.Table("a fleet's catchability", 6, fleet => fleet <= 0).ForEach(
            row => setups[row.Place(0, "a fleet", setups.Length)] = row);
        var surveyed = data.Indices.Select(row => frame.FleetOf(row)).ToHashSet();
        var indices = new IndexSeries?[setups.Length];
        for (var fleet = 0; fleet < setups.Length; fleet++)
        {
            if (surveyed.Contains(fleet) != setups[fleet] is not null)
            {
                throw file.Refuse(
                    setups[fleet]?.Line ?? file.Line,
                    $"{frame.Fleets[fleet].Name} has {(surveyed.Contains(fleet) ? "an index and no catchability" : "a catchability and no index")}.",
                    "List exactly the fleets that have an index.");
            }
        }

        foreach (var fleet in surveyed.Order())
        {
            indices[fleet] = ReadOne(parameters, frame, fleet, data.IndexSettings[fleet], setups[fleet]!, indices);
            if (indices[fleet]!.Measure == IndexMeasure.Depletion && setups[fleet]![2] < 2)
            {
                parameters.FittedFirst = setups[fleet]![2] == 0
                    ? logUnfished
                    : throw setups[fleet]!.Lacks("fitting R0 alone to a depletion index");
            }
        }

        variations.Read(indices.OfType<IndexSeries>().Select(index => index.Catchability.Base), section: 3);
        return
        [
            .. indices.Select((index, fleet) =>
                index is { Measure: IndexMeasure.Deviate }
                    ? index with { Deviations = DeviationsOf(setups[fleet]!, variations) }
                    : index),
        ];
    }

    private static Deviations DeviationsOf(Ss3Row setup, Ss3Variations variations) =>
        setup[2] > variations.Deviations.Count
            ? throw setup.Lacks("an index of a selectivity parameter's deviations")
            : variations.Deviations[setup.Place(2, "the deviations that an index measures", variations.Deviations.Count)];

    /// <param name="setup">
    /// The fleet, the link, what it links to, and whether there is an extra SD, bias adjustment and float.
    /// </param>
    private static IndexSeries ReadOne(
        Ss3Parameters parameters, Ss3Frame frame, int fleet, Ss3Row settings, Ss3Row setup, IndexSeries?[] earlier)
    {
        ParameterId Read(string name) => parameters.Read($"{name}_{frame.Label(fleet)}", ParameterGroup.Catchability);
        var (measure, errors) = (MeasureOf(settings), ErrorsOf(settings));
        var link = setup.Whole(1, "the catchability's link", 1, 6);
        var floats = setup[5] > 0 && measure != IndexMeasure.Depletion;
        if ((floats && !errors.AreInLogs) || (errors.AreInLogs && measure >= IndexMeasure.Deviate))
        {
            throw setup.Refuse(
                $"The errors of {frame.Fleets[fleet].Name} do not suit its index.",
                "A float needs lognormal errors, and an index of deviations normal ones.");
        }

        int? mirrored = link is 2 or 4 ? setup.Place(2, "an earlier fleet to mirror", fleet) : null;
        if (mirrored is { } other && (floats || earlier[other] is null or { Catchability.IsFloating: true }))
        {
            throw setup.Lacks("mirroring a catchability that floats, or that of a fleet with no index");
        }

        var catchability = new Catchability(Read(errors.AreInLogs ? "LnQ_base" : "Q_base"))
        {
            IsFloating = floats,
            AdjustsBias = setup[4] != 0,
            Mirrors = mirrored,
            MirrorShift = link == 4 ? Read("Q_mirror_scale") : null,
            Offset = link >= 5 ? Read("Q_offset") : null,
            Power = link is 3 or 6 ? Read("Q_power") : null,
        };
        if (floats || mirrored is not null || measure == IndexMeasure.Depletion)
        {
            parameters.SetPhase(catchability.Base, -1);
        }

        return new(fleet, measure, errors, catchability, Values: [])
        {
            ExtraSd = setup[3] > 0 ? Read("Q_extraSD") : null,
        };
    }

    private static IndexMeasure MeasureOf(Ss3Row settings) => settings[1] switch
    {
        0 => IndexMeasure.Numbers,
        1 => IndexMeasure.Biomass,
        2 => IndexMeasure.Effort,
        30 => IndexMeasure.SpawningOutput,
        31 => IndexMeasure.RecruitmentStrength,
        32 => IndexMeasure.Larvae,
        33 => IndexMeasure.Recruits,
        34 => IndexMeasure.Depletion,
        35 => IndexMeasure.Deviate,
        36 => IndexMeasure.RecruitmentDeviation,
        var other => throw settings.Lacks($"index units {other}"),
    };

    private static Errors ErrorsOf(Ss3Row settings) => settings.Whole(2, "an index's errors", -2, 9999) switch
    {
        -2 => throw settings.Lacks("gamma errors for an index"),
        -1 => new(AreInLogs: false),
        0 => new(AreInLogs: true),
        1 => new(AreInLogs: true) { AreAboutMean = true },
        var degrees => new(AreInLogs: true) { DegreesOfFreedom = degrees },
    };
}
