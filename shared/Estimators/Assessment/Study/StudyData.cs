using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Sampling;
using Shoal.Dynamics.Structure;
using Shoal.Estimators.Integrated.Data;
using Shoal.Numerics.Differentiation;
using Shares = Shoal.Estimators.Integrated.Data.Composition;

namespace Shoal.Estimators.Assessment.Study;

/// <summary>A study's observations as data sets. Its sources are its fleets and then its surveys.</summary>
internal sealed class StudyData(AssessmentInput input, StudyParameters parameters, StockStructure structure)
{
    /// <summary>The SD of a logit-uniform prior on the share of a sample that counts (Thorson et al. 2017).</summary>
    private const double DirichletPriorSd = 1.813;

    /// <summary>No tail is merged, and a little is added to every share so that an empty bin has a logarithm.</summary>
    private static readonly Compression Uncompressed = new(TailShare: -1, Added: 1e-7);

    private static readonly Errors Lognormal = new(AreInLogs: true);

    /// <summary>A source's lengths share one, whatever their sex or part, and so do its ages.</summary>
    private readonly Dictionary<(string Source, LikelihoodKind Kind), Overdispersion> _overdispersions = [];

    public DataSet[] All() =>
    [
        .. Places(input.Fleets, fleet => fleet.InitialCatch > 0).Select(i => new CatchSeries(LikelihoodKind.InitialCatch, i)),
        .. Places(input.Surveys, survey => survey.Index.Count > 0).Select(Index),
        .. Places(input.Fleets, fleet => fleet.Discards.Count > 0).Select(Discards),
        .. StudyCompositions.Of(input, structure).Select(Compositions),
    ];

    /// <summary>Shares each population bin among the data bins that it overlaps.</summary>
    public static Link[] Overlaps(double[] populationEdges, double width, double[] dataEdges)
    {
        var links = new List<Link>();
        for (var from = 0; from < populationEdges.Length; from++)
        {
            for (var to = 0; to < dataEdges.Length; to++)
            {
                var lower = to == 0 ? populationEdges[from] : Math.Max(populationEdges[from], dataEdges[to]);
                var upper = Math.Min(
                    populationEdges[from] + width, to + 1 < dataEdges.Length ? dataEdges[to + 1] : double.MaxValue);
                if (upper - lower > 1e-9 * width)
                {
                    links.Add(new(from, to, (upper - lower) / width));
                }
            }
        }

        return [.. links];
    }

    private static IEnumerable<int> Places<T>(IReadOnlyList<T> sources, Func<T, bool> hasData) =>
        Enumerable.Range(0, sources.Count).Where(place => hasData(sources[place]));

    /// <summary>A fleet samples its year's catch, and a survey the fish alive in its month. Both see mid-year lengths.</summary>
    private Sample SampleOf(int source, int year, Partition part = Partition.All)
    {
        double? share = source < input.Fleets.Count ? null : (input.Surveys[source - input.Fleets.Count].Month - 1) / 12;
        return new(source, new(year, Season: 0, Subseason: 1, share), part);
    }

    private IndexSeries Index(int place)
    {
        var (survey, source) = (input.Surveys[place], input.Fleets.Count + place);
        var measure = survey.Measure switch
        {
            SurveyMeasure.Numbers => IndexMeasure.Numbers,
            SurveyMeasure.Biomass => IndexMeasure.Biomass,
            SurveyMeasure.SpawningOutput => IndexMeasure.SpawningOutput,
            _ => IndexMeasure.Recruits,
        };
        Measurement[] values = [.. survey.Index.Select(point => new Measurement(SampleOf(source, point.Year), point.Value, point.LogSe))];
        return new(source, measure, Lognormal, new(parameters.Constant(0)) { IsFloating = true }, values)
        {
            Emphasis = new([survey.Weight]),
        };
    }

    private DiscardSeries Discards(int source)
    {
        var fleet = input.Fleets[source];
        Measurement Of(IndexPoint point) => new(SampleOf(source, point.Year, Partition.Discarded), point.Value, point.LogSe);
        return new(source, fleet.InNumbers, IsShare: false, Lognormal, [.. fleet.Discards.Select(Of)]);
    }

    private CompositionSeries Compositions(BinnedSet binned)
    {
        var set = binned.Set;
        List<string> sources = [.. input.Fleets.Select(fleet => fleet.Name), .. input.Surveys.Select(survey => survey.Name)];
        var source = sources.IndexOf(set.Source);
        var retains = input.Fleets.ElementAtOrDefault(source)?.Retention is not null;
        var spread = set.IsDirichlet ? Dirichlet(set) : null;
        var ageings = binned.Samples.Select(sample => sample.AgeingError).Distinct().ToList();
        Shares Of(BinnedSample sample)
        {
            var size = Math.Min(sample.Size, input.MaxSampleSize ?? double.MaxValue);
            var part = !retains ? Partition.All : sample.Part ?? Partition.Retained;

            // To the Dirichlet-multinomial, a trace of a fish in each empty bin is evidence of little overdispersion.
            var observed = set.IsDirichlet ? Uncompressed with { Added = 0 } : Uncompressed;
            return Shares.Of(SampleOf(source, sample.Year, part), sample.Sexes, sample.Counts, size, observed) with
            {
                Compression = Uncompressed,
                UncappedSize = sample.Size,
                Overdispersion = spread,
                Ageing = ageings.IndexOf(sample.AgeingError),
                Lengths = sample.Lengths,
            };
        }

        Classes classes = set.Kind == LikelihoodKind.Lengths
            ? new LengthClasses(set.LowerEdges, Overlaps(structure.LengthEdges, input.PopulationBins!.Width, set.LowerEdges))
            : new AgeClasses(set.LowerEdges, [.. ageings.Select(AgeingOf)]);
        return new(set.Kind, source, classes, [.. binned.Samples.Select(Of)]) { Emphasis = new([set.Weight]) };
    }

    private Overdispersion Dirichlet(CompositionSet set)
    {
        if (_overdispersions.TryGetValue((set.Source, set.Kind), out var shared))
        {
            return shared;
        }

        var name = set.Kind == LikelihoodKind.Lengths ? "lengths_log_theta" : "ages_log_theta";
        var logTheta = new Parameter(name, ParameterGroup.Selectivity, 0, -10, 10, StudyParameters.LastPhase)
        {
            Owner = set.Source,
            Prior = new NormalPrior(0, DirichletPriorSd),
        };
        return _overdispersions[(set.Source, set.Kind)] = new(parameters.Add(logTheta, canVary: false), IsLinear: true);
    }

    /// <summary>A reading is rounded. Past the last age that has an error, its bias and SD hold.</summary>
    private TabulatedAgeingError AgeingOf(string? name)
    {
        const double Exact = 1e-10;
        var error = input.AgeingErrors.FirstOrDefault(each => each.Name == name) ?? new("", [0], [Exact]);
        var (ages, last) = (Enumerable.Range(0, structure.Ages()), error.Sd.Length - 1);
        return new(
            [.. ages.Select(age => error.MeanReading[Math.Min(age, last)] + Math.Max(0, age - last) + 0.5)],
            [.. ages.Select(age => error.Sd[Math.Min(age, last)])])
        {
            IsExactlyNormal = true,
        };
    }
}
