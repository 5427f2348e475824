using Shoal.Dynamics.Parameters;
using static Shoal.Ingestion.Ss3.Models.Ss3Parameters;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>The blocks, trends, environmental links and deviations that a long parameter line asks for.</summary>
internal sealed class Ss3Variations
{
    private readonly Ss3Parameters _parameters;
    private readonly Ss3DataFile _data;
    private readonly Period _fitted, _years;
    private readonly Period[][] _designs;
    private readonly Ss3Row _generates;
    private int _generation;

    /// <param name="lastYear">Of the forecast.</param>
    public Ss3Variations(Ss3Parameters parameters, Ss3Frame frame, Ss3DataFile data, int lastYear)
    {
        (_parameters, _data, _fitted, _years) = (parameters, data, frame.Years, frame.Years with { Last = lastYear });
        var file = parameters.File;
        var designs = Enumerable.Range(0, file.Whole("the number of block designs", 0, 200));
        int[] counts = [.. designs.Select(_ => file.Whole("a design's number of blocks", 1, Ss3Limits.Years))];
        _designs = [.. counts.Select(count => file.Table("a block's years", 2, count).Select(BlockOf).ToArray())];
        file.Whole("the way that changes are bounded", 1, 3);
        _generates = file.Row("which time-varying lines are generated", 5);
    }

    /// <summary>In the order that an index of deviates numbers them.</summary>
    public List<Deviations> Deviations { get; } = [];

    /// <summary>Reads the short lines that follow a section's long ones.</summary>
    /// <param name="section">Its number among the generation settings.</param>
    public void Read(IEnumerable<ParameterId> ids, int section)
    {
        _generation = _generates.Whole(section - 1, "whether time-varying lines are generated", 0, 2);
        foreach (var id in ids.Where(_parameters.Varies).ToList())
        {
            var line = _parameters.LineOf(id);
            var design = line.Whole(Design, "a block design or trend", -3, _designs.Length);
            TimeEffect?[] effects =
            [
                design > 0 ? ReadBlocks(id, line, design) : design < 0 ? ReadTrend(id, line, design) : null,
                line[Link] != 0 ? ReadLink(id, line) : null,
                line[DeviationCode] != 0 ? ReadDeviations(id, line) : null,
            ];
            _parameters.Change(id, parameter => parameter with { Variation = new([.. effects.OfType<TimeEffect>()]) });
        }
    }

    private Period BlockOf(Ss3Row row)
    {
        var last =
            row.Year(1) switch { -1 => _fitted.Last, -2 => _years.Last, var year => Math.Min(year, _years.Last) };
        var first = row.Year(0) < _years.First - 1 ? _years.First : row.Year(0);
        return last >= first
            ? new(first, last)
            : throw row.Refuse($"This block runs from {first} to {last}.", "Give years within the model's, in order.");
    }

    private ParameterId ShortLineOf(ParameterId of, string suffix, double[] generated)
    {
        var (parameter, file) = (_parameters[of], _parameters.File);
        var line = _generation == 0 ? null : file.Row($"the parameter {parameter.Name}{suffix}", ShortLine);
        line = line is null || (_generation == 2 && line[Lower] == -12345)
            ? _parameters.LineOf(of) with { Values = generated }
            : line;
        return line.Values.All(double.IsFinite)
            ? _parameters.Add(parameter.Name + suffix, parameter.Group, line)
            : throw line.Refuse(
                $"No bounds can be made for {parameter.Name}{suffix}.", "Keep the parameter's bounds over 0.");
    }

    private Blocks ReadBlocks(ParameterId id, Ss3Row line, int design)
    {
        var form = (BlockForm)line.Whole(DesignForm, "the form of a block", 0, 3);
        var (lower, upper) = form == BlockForm.LogRatio
            ? (Math.Log(line[Lower] / line[Start]), Math.Log(line[Upper] / line[Start]))
            : (line[Lower] - line[Start], line[Upper] - line[Start]);
        var generated = form == BlockForm.Replacement
            ? line.Values[..ShortLine]
            : [lower, upper, 0, 0, (upper - lower) / 4, 6, 4];
        var name = form switch
        {
            BlockForm.LogRatio => "mult",
            BlockForm.Difference => "add",
            BlockForm.Replacement => "repl",
            _ => "delta",
        };
        return new(form, [.. _designs[design - 1].Select(years => new Block(years, ShortLineOf(id, $"_BLK{design}{name}_{years.First}", generated)))]);
    }

    private Trend ReadTrend(ParameterId id, Ss3Row line, int code)
    {
        double[] width = [1, 20, 3, 3, 3, 6, 4];
        var middle = (_fitted.First + _fitted.Last) / 2.0;
        var share = (line[Start] - line[Lower]) / (line[Upper] - line[Lower]);
        return code switch
        {
            -1 => new(
                TrendScale.LogOdds,
                _fitted,
                ShortLineOf(id, "_TrendFinal_LogstOffset", [-4, 4, 0, 0, 0.5, 6, 4]),
                ShortLineOf(id, "_TrendInfl_LogstOffset", [-4, 4, 0, 0, 0.5, 6, 4]),
                ShortLineOf(id, "_TrendWidth_yrs_", width)),
            -2 => new(
                TrendScale.Direct,
                _fitted,
                ShortLineOf(id, "_TrendFinal_direct_", line.Values[..ShortLine]),
                ShortLineOf(id, "_TrendInfl_yr_", [_fitted.First, _fitted.Last, middle, middle, 0.5, 6, 4]),
                ShortLineOf(id, "_TrendWidth_yr_", width)),
            _ => new(
                TrendScale.Share,
                _fitted,
                ShortLineOf(id, "_TrendFinal_frac_", [0.0001, 0.999, share, share, 0.5, 6, 4]),
                ShortLineOf(id, "_TrendInfl_frac_", [0.0001, 0.999, 0.5, 0.5, 0.5, 6, 4]),
                ShortLineOf(id, "_TrendWidth_yr_", width)),
        };
    }

    private EnvironmentalLink ReadLink(ParameterId id, Ss3Row line)
    {
        var code = line[Link] < 0
            ? throw line.Lacks("density-dependent links")
            : line.Whole(Link, "an environmental link", 101, 499);
        var (firstYear, series) = SeriesOf(line, code % 100);
        var form = (LinkForm)(code / 100 - 1);
        double[] slope = [-10, 10, 1, 1, 0.5, 6, 4], slight = [-0.9, 0.9, 0, 0, 0.5, 6, 4];
        ParameterId? midpoint = form == LinkForm.Logistic ? ShortLineOf(id, "_ENV_offset", slight) : null;
        var effect = form switch
        {
            LinkForm.LogRatio => ShortLineOf(id, "_ENV_mult", slope),
            LinkForm.Difference => ShortLineOf(id, "_ENV_add", slope),
            LinkForm.WithinBounds => ShortLineOf(id, "_ENV_add_constr", [-1.8, 1.8, 1, 1, 0.5, 6, 4]),
            _ => ShortLineOf(id, "_ENV_lgst_slope", slight),
        };
        return new(form, firstYear, series, effect) { Midpoint = midpoint };
    }

    /// <summary>
    /// A row for the year -2 asks for the series less its mean, and one for -1 for that over its SD too.
    /// </summary>
    private (int FirstYear, double[] Series) SeriesOf(Ss3Row line, int variable)
    {
        var rows = _data.Environment.Where(row => row[1] == variable).ToList();
        var measured = rows.Where(row => row.Year(0) >= _years.First - 1 && row.Year(0) <= _years.Last).ToList();
        if (measured.Count == 0)
        {
            throw line.Refuse(
                $"Environmental variable {variable} has no data in the model's years.", "Add them to the data file.");
        }

        var mean = measured.Average(row => row[2]);
        var sd = Math.Sqrt(measured.Sum(row => row[2] * row[2]) / (measured.Count - 1) - mean * mean);
        var (centre, scale) = (rows.Any(row => row[0] <= -1) ? mean : 0, rows.Any(row => row[0] == -1) ? sd : 1);
        var firstYear = measured.Min(row => row.Year(0));
        var series = new double[measured.Max(row => row.Year(0)) - firstYear + 1];
        measured.ForEach(row => series[row.Year(0) - firstYear] = (row[2] - centre) / scale);
        return series.All(double.IsFinite)
            ? (firstYear, series)
            : throw measured[0].Refuse(
                $"Environmental variable {variable} has no SD to be scaled by.", "Remove its row for the year -1.");
    }

    private Deviations ReadDeviations(ParameterId id, Ss3Row line)
    {
        // 20 more keeps the last value, and 10 more counts the SD in the likelihood.
        var code = line.Whole(DeviationCode, "the form of deviations", 1, 36);
        var form = line.File.Whole(code % 10, line.Line, "the last digit of the form of deviations", 1, 6);
        Period years =
            new(Math.Max(line.Year(DeviationStart), _years.First), Math.Min(line.Year(DeviationEnd), _years.Last));
        if (years.Last < years.First)
        {
            throw line.Refuse(
                $"The deviations of {_parameters[id].Name} have no year in the model.",
                "Give their first and last years.");
        }

        var sd = ShortLineOf(id, "_dev_se", [0.0001, 2, 0.5, 0.5, 0.5, 6, -5]);
        var autocorrelation = ShortLineOf(id, "_dev_autocorr", [-0.99, 0.99, 0, 0, 0.5, 6, -6]);
        var label =
            new[] { "DEVmult", "DEVadd", "DEVrwalk", "DEV_MR_rwalk", "DEV_MR_rwalk_bnd", "DEV_MR_rwalk_pen" }[form - 1];
        var phase = line.Whole(DeviationPhase, "the phase of deviations", -999, 999);
        ParameterId Deviate(int year) =>
            _parameters.Add($"{_parameters[id].Name}_{label}_{year}", ParameterGroup.Deviation, 0, (-10, 10), phase);
        var kind = form == 6 ? DeviationForm.MeanReverting : (DeviationForm)(form - 1);
        Deviations.Add(new(kind, years.First, [.. years.Years().Select(Deviate)], sd, autocorrelation)
        {
            Persists = code > 20,
            CountsSd = code % 20 > 10 && form != 6,
            HasUnitSpread = form == 6,
        });
        return Deviations[^1];
    }
}
