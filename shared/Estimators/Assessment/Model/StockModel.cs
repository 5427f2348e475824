using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Assessment.Model;

/// <summary>The whole model on one tape. Every term holds its value at the parameters that the model last moved to.</summary>
internal sealed class StockModel
{
    /// <summary>The SD of log catch: small, so that the catch is as good as known.</summary>
    private const double CatchSd = 0.01;

    private readonly Tape _tape = new();
    private readonly List<(LikelihoodKind Kind, string Source, Term Value, double Weight)> _parts = [];
    private readonly Term _objective, _shortfall;

    /// <param name="input">With its biology and population bins settled.</param>
    public StockModel(AssessmentInput input, HeldValue? held = null)
    {
        (Input, Held) = (input, held);
        var parameters = new Parameters(_tape);
        var values = Values = new StockValues(input, held, parameters);
        Fish = new(input, values, _tape);
        Selectivities = Selectivity.OfAll(input, Fish, parameters);
        Population = new(input, Fish, Selectivities, values, parameters);
        Observations = new(input, Fish, Selectivities, Population, _tape);
        Indices = [.. input.Surveys.Where(survey => survey.Index.Count > 0).Select(Observations.Index)];
        Compositions = [.. input.Compositions.Where(set => set.Samples.Count > 0).Select(Observations.Compositions)];
        _shortfall = Term.Join([.. Population.Years.Select(year => year.NeededF)]).Map(Population.Ceiling.Shortfall);
        AddParts(values);
        _objective = Term.Join([.. _parts.Select(part => part.Value)]).Dot(_tape.Constant([.. _parts.Select(part => part.Weight)]));
        Parameters = parameters.All;
        Lower = [.. Parameters.Select(parameter => parameter.ToSearch(parameter.Lower))];
        Upper = [.. Parameters.Select(parameter => parameter.ToSearch(parameter.Upper))];
    }

    public AssessmentInput Input { get; }

    public HeldValue? Held { get; }

    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>The bounds on the scale of the search.</summary>
    public double[] Lower { get; }

    public double[] Upper { get; }

    public StockValues Values { get; }

    public FishAtAge Fish { get; }

    public Dictionary<string, Selectivity> Selectivities { get; }

    public Population Population { get; }

    public Observations Observations { get; }

    public IReadOnlyList<ExpectedIndex> Indices { get; }

    public IReadOnlyList<ExpectedCompositions> Compositions { get; }

    public double Objective => _objective.Value;

    public CatchShortfall Shortfall() => new(
        YearsShortBy(CatchSd),
        YearsAtMaxF: YearsShortBy(0),
        InitialCatch: Population.InitialCatches.Any(each => !(each.Expected.Value > 0.95 * each.Observed)));

    public int IndexOf(string group, string quantity) => Parameters.Select(parameter => parameter.Key).ToList().IndexOf(new(group, quantity));

    public void MoveTo(ReadOnlySpan<double> x) => _tape.Replay(x);

    public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        _tape.Replay(x);
        _tape.Gradient(_objective, gradient);
        return _objective.Value;
    }

    public List<LikelihoodPart> Likelihood() => [.. _parts.Select(part => new LikelihoodPart(part.Kind, part.Source, part.Value.Value, part.Weight))];

    private List<int> YearsShortBy(double share) =>
        [.. Enumerable.Range(0, _shortfall.Length).Where(i => !(_shortfall.Values[i] <= share)).Select(i => Input.FirstYear + i / Input.Fleets.Count)
            .Distinct()];

    private void AddParts(StockValues values)
    {
        _parts.Add((LikelihoodKind.Catch, QuantityKey.WholeStock, Curves.HalfSquares(_shortfall / CatchSd), 1));
        foreach (var (fleet, observed, expected) in Population.InitialCatches)
        {
            // Stock Synthesis's form, which stays finite where the model takes nothing.
            _parts.Add((LikelihoodKind.InitialCatch, fleet, Curves.HalfSquares(((expected / observed + 0.1) / 1.1).Log() / CatchSd), 1));
        }

        _parts.AddRange(Indices.Select(index => (LikelihoodKind.Index, index.Survey.Name, index.NegativeLogLikelihood, index.Survey.Weight)));
        _parts.AddRange(Compositions.Select(expected => (expected.Set.Kind, expected.Set.Source, expected.NegativeLogLikelihood, expected.Set.Weight)));
        if (Input.RecruitmentDeviations is { } settings && Population.Deviations.Count > 0)
        {
            // Stock Synthesis counts ln sigma only as far as the bias is adjusted.
            var sigma = Input.Biology.RecruitmentSigma!.Value;
            var constant = settings.BiasAdjustment * Population.Deviations.Count * Math.Log(sigma);
            _parts.Add((LikelihoodKind.Recruitment, QuantityKey.WholeStock, Curves.HalfSquares(Term.Join([.. Population.Deviations]) / sigma) + constant,
                settings.Weight));
        }

        if (values.Priors.Count > 0)
        {
            _parts.Add((LikelihoodKind.Priors, QuantityKey.WholeStock, Term.Join([.. values.Priors]).Sum(), 1));
        }
    }
}
