using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>
/// Reads one fleet's selectivity curve, by size or by age, under Stock Synthesis's names for its parameters.
/// </summary>
/// <param name="setup">
/// The pattern, the kind of retention, the kind of offset for one sex, and a number that some patterns take.
/// </param>
internal sealed class Ss3Curves(
    Ss3Parameters parameters, Ss3Frame frame, Ss3DataFile data, int fleet, bool isAge, Ss3Row setup)
{
    private int _numbered;

    private string Axis => isAge ? "Age" : "Size";

    private int BinCount => isAge ? frame.PlusAge + 1 : data.ModelEdges.Length;

    /// <summary>The hundreds of an age pattern are the first age that is caught.</summary>
    public int Pattern => setup.Whole(0, "a selectivity pattern", 0, 9999) % 100;

    public SelectivityCurve? ReadCurve() => isAge ? FromFirstAge(ByAge()) : BySize();

    /// <summary>The curve of the sex whose parameters are differences from the other's.</summary>
    public SelectivityCurve ReadOffsetCurve(SelectivityCurve? other, string sex)
    {
        ParameterId Read(string name) => parameters.Read(
            isAge
                ? $"AgeSel_{fleet + 1}{sex}_{name}_{frame.Fleets[fleet].Name}"
                : $"SzSel_{sex}_{name}_{frame.Label(fleet)}",
            ParameterGroup.Selectivity);
        ParameterId Shifted(string name, ParameterId from)
        {
            var id = Read(name);
            parameters.Change(id, parameter => parameter with { Offset = new(from, IsLogRatio: false) });
            return parameters[from].Value > SelectivityCurve.Unset ? id : from;
        }

        return other switch
        {
            LogisticSelectivity curve when !isAge =>
                new LogisticSelectivity(Shifted("Infl", curve.Midpoint), Shifted("Slope", curve.Width), Read("Scale")),
            DoubleNormalSelectivity curve => curve with
            {
                Peak = Shifted("Peak", curve.Peak),
                Rise = Shifted("Ascend", curve.Rise),
                Fall = Shifted("Descend", curve.Fall),
                End = Shifted("Final", curve.End),
                Height = Read("Scale"),
            },
            _ => throw setup.Refuse(
                $"Pattern {Pattern} has no offsets of its parameters for one sex.",
                "Use sex option 1 or 2, or another pattern."),
        };
    }

    public SexRatioCurve ReadSexRatio(int sex)
    {
        ParameterId Read(string name) => parameters.Read(
            isAge
                ? $"AgeSel_{fleet + 1}Male{name}_{frame.Fleets[fleet].Name}"
                : $"SzSel_Male{name}_{frame.Label(fleet)}",
            ParameterGroup.Selectivity);
        return new(sex, Read("Dogleg"), Read("atZero"), Read("atDogleg"), Read("atMaxage"));
    }

    private SelectivityCurve? BySize() => Pattern switch
    {
        0 => null,
        1 => new LogisticSelectivity(Named("Size_inflection"), Named("Size_95%width")),
        2 or 24 => DoubleNormal() with
        {
            FirstBin = data.LengthEdges.Length == 0 ? 0 : data.ModelEdges.Count(edge => edge < data.LengthEdges[0]),
            BinWidth = data.ModelBinWidth ?? data.ModelEdges[BinCount / 2] - data.ModelEdges[BinCount / 2 - 1],
            EndScalesWithHeight = Pattern == 24,
        },
        5 => new WindowedSelectivity(Mirror(), Window(Next(), Next()), Outside: 1e-10),
        6 or 43 => Piecewise(),
        9 => DoubleLogistic(),
        11 => new WindowedSelectivity(null, Window(Bin("SizeSel=1_BinLo"), Bin("SizeSel=1_BinHi")), Outside: 1e-10),
        15 => Mirror(),
        25 => new ExponentialLogisticSelectivity(Next(), Next(), Next()),
        27 or 42 => Spline(),
        _ => throw setup.Lacks($"size selectivity pattern {Pattern}"),
    };

    private SelectivityCurve? ByAge() => Pattern switch
    {
        0 => null,
        10 => new WindowedSelectivity(null, new(1, frame.PlusAge), Outside: 0),
        11 => new WindowedSelectivity(null, Window(Named("minage@sel=1"), Named("maxage@sel=1")), Outside: 0),
        12 => new LogisticSelectivity(Named("Age_inflection"), Named("Age_95%width")),
        14 => new EachAgeSelectivity(Next(BinCount)),
        15 => Mirror(),
        17 or 41 => RandomWalk(),
        19 => DoubleLogistic(),
        20 => DoubleNormal(),
        26 => new ExponentialLogisticSelectivity(Next(), Next(), Next()),
        27 or 42 => Spline(),
        _ => throw setup.Lacks($"age selectivity pattern {Pattern}"),
    };

    private SelectivityCurve? FromFirstAge(SelectivityCurve? curve)
    {
        var firstAge = (int)setup[0] / 100;
        return firstAge == 0 ? curve
            : Pattern is 12 or 14 or 26 or 27 && setup[2] == 0
                ? new WindowedSelectivity(curve, new(firstAge, frame.PlusAge), Outside: 0)
            : throw setup.Lacks($"a first selected age with age pattern {Pattern}, or with offsets for one sex");
    }

    private ParameterId Named(string name) =>
        parameters.Read($"{name}_{frame.Label(fleet)}", ParameterGroup.Selectivity);

    private ParameterId Bin(string name) => Named(name) is var id && parameters.LineOf(id)[Ss3Parameters.Start] >= 1
        ? id
        : throw parameters.LineOf(id).Refuse("This is not the number of a bin of length.", "Number the bins from 1.");

    private ParameterId Next() => Named($"{Axis}Sel_P{++_numbered}");

    private ParameterId[] Next(int count) => [.. Enumerable.Range(0, count).Select(_ => Next())];

    private MirroredSelectivity Mirror() => new(setup.Place(3, "an earlier fleet to mirror", fleet));

    private DoubleNormalSelectivity DoubleNormal()
    {
        ParameterId Read(string name) => Named($"{Axis}_DblN_{name}");
        return new(
            Read("peak"),
            Read("top_logit"),
            Read("ascend_se"),
            Read("descend_se"),
            Read("start_logit"),
            Read("end_logit"));
    }

    private DoubleLogisticSelectivity DoubleLogistic()
    {
        var ids = Next(6);
        return new(ids[0], ids[1], ids[2], ids[3], ids[5], FirstBin: Place(parameters.Setting(ids[4])));
    }

    /// <summary>Ages are numbered from 0, and bins of length from 1.</summary>
    private int Place(double number) => (int)Math.Clamp(Math.Truncate(number) - (isAge ? 0 : 1), 0, BinCount - 1);

    /// <summary>
    /// The control file's values hold, whatever their phases and priors and whatever a .par file says.
    /// </summary>
    private Bins Window(ParameterId first, ParameterId last)
    {
        foreach (var id in new[] { first, last })
        {
            parameters.SetPhase(id, -99);
            parameters.Change(id, parameter => parameter with { Prior = null });
        }

        var (from, to) = (parameters.LineOf(first)[Ss3Parameters.Start], parameters.LineOf(last)[Ss3Parameters.Start]);
        Bins window = new(Place(from), !isAge && to < 1 ? BinCount - 1 : Place(to));
        return window.Last >= window.First ? window : throw parameters.LineOf(last).Refuse(
            "These bins are out of order.", "Give the first, and then the last.");
    }

    private Bins ScaleBins(string name)
    {
        var first = Place(parameters.Setting(Named($"{name}Lo")));
        return new(first, Math.Max(first, Place(parameters.Setting(Named($"{name}Hi")))));
    }

    private RandomWalkSelectivity RandomWalk()
    {
        Bins? scale = Pattern == 41 ? ScaleBins("AgeSel_ScaleAge") : null;
        var lastAge = setup.Whole(3, "the last age of the random walk", -frame.PlusAge, frame.PlusAge);
        var steps = Next(lastAge == 0 ? BinCount : Math.Abs(lastAge) + 1);
        return scale?.Last >= steps.Length || steps.All(id => parameters[id].Value == -1000)
            ? throw setup.Refuse(
                "This random walk catches no age, or is scaled by ages beyond it.", "Give it more ages.")
            : new(steps, EndsAtZero: lastAge < 0, scale);
    }

    private PiecewiseSelectivity Piecewise()
    {
        Bins? scale = Pattern == 43 ? ScaleBins("SizeSel_ScaleBin") : null;
        var count = setup.Whole(3, "the number of points on the curve", 2, BinCount);
        var (first, last) = (parameters.Setting(Next()), parameters.Setting(Next()));
        var step = (last - first) / (count - 1);
        return data.ModelEdges.Zip(data.ModelEdges.Skip(1)).All(
            bin => bin.Second - bin.First <= step || bin.First > last || bin.Second < first)
            ? new([.. Enumerable.Range(0, count).Select(i => first + i * step)], Next(count), scale)
            : throw setup.Lacks("a piecewise curve whose points are closer together than the length bins");
    }

    private SplineSelectivity Spline()
    {
        ParameterId Read(string name) => parameters.Read(
            $"{Axis}Spline_{name}_{(isAge ? $"{frame.Fleets[fleet].Name}_{fleet + 1}" : frame.Label(fleet))}", ParameterGroup.Selectivity);
        Bins? scale = Pattern == 42 ? ScaleBins(isAge ? "AgeSpline_ScaleAge" : "SizeSpline_ScaleBin") : null;
        if (scale?.First + (isAge ? 0 : 1) is 1 or 2 or 11 or 12)
        {
            // Stock Synthesis reads that number as the code that asks for knots to be placed from the data.
            throw setup.Lacks("a spline of pattern 42 that is scaled from bin or age 1, 2, 11 or 12");
        }

        var numbers = Enumerable.Range(1, setup.Whole(3, "the number of knots", 3, 100)).ToList();
        var (code, firstSlope, lastSlope) = (Read("Code"), Read("GradLo"), Read("GradHi"));
        if (parameters.LineOf(code)[Ss3Parameters.Start] is not (0 or 10))
        {
            throw parameters.LineOf(code).Lacks(
                "placing a spline's knots from the data (run Stock Synthesis once, and use control.ss_new)");
        }

        ParameterId[] ids = [.. numbers.Select(i => Read($"Knot_{i}"))];
        double[] knots = [.. ids.Select(parameters.Setting)];
        return knots.Zip(knots.Skip(1)).All(pair => pair.Second > pair.First)
            && knots[0] < (isAge ? frame.PlusAge : data.ModelEdges[^1])
            ? new(
                ids,
                [.. numbers.Select(i => Read($"Val_{i}"))],
                firstSlope,
                lastSlope,
                parameters[code].Value >= 10,
                scale)
            : throw parameters.LineOf(code).Refuse(
                "This spline's knots do not rise within the bins.", "Give them in order.");
    }
}
