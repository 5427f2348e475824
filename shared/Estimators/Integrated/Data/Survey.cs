using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Sampling;
using Shoal.Dynamics.Stock;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Data;

/// <summary>One look at a stock's history, which all its data sets share.</summary>
internal sealed class Survey(StockHistory history, IntegratedModel model, bool predictsAll)
{
    private readonly Dictionary<Sample, Sampler> _samplers = [];
    private readonly Dictionary<TagRelease, Term[]> _recaptures = [];

    public StockHistory History => history;

    public ParameterValues Values => history.Values;

    public Tape Tape => history.Values.Tape;

    public double LogSdWeight => model.Rules.LogSdWeight;

    public Sampler At(Sample sample) =>
        _samplers.TryGetValue(sample, out var sampler) ? sampler : _samplers[sample] = new(history, sample);

    public Term[] Recaptures(TagRelease release, TagReporting[] fleets, int lastPeriod) =>
        _recaptures.TryGetValue(release, out var recaptures)
            ? recaptures
            : _recaptures[release] = TagRecaptures.Expected(history, release, fleets, lastPeriod);

    /// <summary>Those that get an expected value.</summary>
    public T[] Predicted<T>(T[] observations)
        where T : Observation => predictsAll ? observations : [.. observations.Where(each => each.IsFitted)];

    /// <summary>A parameter's value, or for a catchability that is worked out and not fitted, the result.</summary>
    public Term ValueOf(ParameterId id) =>
        model.Data.OfType<IndexSeries>().FirstOrDefault(index => index.Catchability.Base == id)?.DerivedQ(this)
        ?? Values[id];

    public IndexSeries IndexOf(int fleet) => model.Data.OfType<IndexSeries>().First(index => index.Source == fleet);
}
