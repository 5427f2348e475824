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
    private readonly Dictionary<Observation, Term> _data = new(ReferenceEqualityComparer.Instance);

    public StockHistory History => history;

    public ParameterValues Values => history.Values;

    public Tape Tape => history.Values.Tape;

    public double LogSdWeight => model.Rules.LogSdWeight;

    /// <summary>An observation's numbers, as data on the tape.</summary>
    public Term DataOf(Observation observation) =>
        _data.TryGetValue(observation, out var data) ? data : _data[observation] = Tape.Data(observation.Numbers());

    public Term ValueOf(Measurement measurement) => DataOf(measurement)[0];

    public Term SdOf(Measurement measurement) => DataOf(measurement)[1];

    /// <summary>Gives the tape the landings and observations of a model of the same design.</summary>
    public void ReplaceData(IntegratedModel other)
    {
        Tape.Replace(history.Landed, other.Stock.LandedAmounts());
        var recorded = model.Data.SelectMany(set => set.Observations());
        foreach (var (first, next) in recorded.Zip(other.Data.SelectMany(set => set.Observations())))
        {
            if (_data.TryGetValue(first, out var data))
            {
                Tape.Replace(data, next.Numbers());
            }
        }
    }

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
