using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Assessment.Model;

/// <summary>An estimated value. Its start and bounds are on its natural scale.</summary>
/// <param name="Unit">The search works on the value over this, or on its logarithm where this is null.</param>
internal sealed record Parameter(ParameterKind Kind, QuantityKey Key, double Start, double Lower, double Upper, double? Unit = null)
{
    public double SearchStart => ToSearch(Math.Clamp(Start, Lower, Upper));

    public double ToSearch(double value) => Unit is { } unit ? value / unit : Math.Log(value);

    public double FromSearch(double x) => Unit is { } unit ? x * unit : Math.Exp(x);
}

/// <summary>The parameters of one model, in the order of its tape's inputs.</summary>
internal sealed class Parameters(Tape tape)
{
    private readonly List<Parameter> _all = [];

    public Tape Tape => tape;

    public IReadOnlyList<Parameter> All => _all;

    /// <summary>Gives the parameter on its natural scale.</summary>
    public Term Add(Parameter parameter)
    {
        _all.Add(parameter);
        var x = tape.Input(parameter.SearchStart);
        return parameter.Unit switch
        {
            null => x.Exp(),
            1 => x,
            { } unit => unit * x,
        };
    }

    public Term FixedOr(double? given, Parameter parameter) => given is { } value ? tape.Constant(value) : Add(parameter);
}
