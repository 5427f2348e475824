using Shoal.Dynamics.Future;
using Shoal.Estimators.Integrated;
using Shoal.Estimators.Integrated.Objective;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Assessment;

/// <summary>Where a fitted model leaves its stock, recorded once and moved from draw to draw. It serves one thread.</summary>
public sealed class RecordedStock
{
    private readonly NormalDraws? _normal;
    private readonly IReadOnlyList<double[]> _points;
    private TapeRoutine? _stock;

    private RecordedStock(
        FittedModel fitted, FutureRules rules, IReadOnlyList<double[]> points, bool isNormal, CancellationToken cancellation)
    {
        (Model, _points) = (fitted.AtSolution(), points);
        Recorded = new(Model, Model.LastPhase(), isNormal || points.Count > 0 ? fitted.Free() : []);
        _normal = isNormal ? new(fitted, Recorded.Tape, cancellation) : null;
        Start = new(Recorded.History, rules, Uncertain);
    }

    /// <summary>At its solution.</summary>
    public IntegratedModel Model { get; }

    public FutureStart Start { get; }

    internal RecordedModel Recorded { get; }

    /// <param name="points">The draws, on the scale of search. With none, every draw is the fit.</param>
    public static RecordedStock At(FittedModel fitted, FutureRules rules, IReadOnlyList<double[]> points) =>
        new(fitted, rules, points, isNormal: false, CancellationToken.None);

    /// <summary>With the draws of <see cref="NormalDraws"/>.</summary>
    public static RecordedStock AboutFit(FittedModel fitted, FutureRules rules, CancellationToken cancellation) =>
        new(fitted, rules, [], isNormal: true, cancellation);

    /// <summary>What stands for a positive term that the course of the history decided.</summary>
    public Term Uncertain(Term estimate) => _normal?.StandIn(estimate) ?? estimate;

    /// <summary>Sets the tape's inputs and data. A routine then brings any term up to date.</summary>
    public void MoveTo(int draw) =>
        Recorded.Tape.SetInputs(_normal?.Draw(draw) ?? (_points.Count > 0 ? _points[draw] : []));

    public FutureStock<double[]> Read(int draw)
    {
        MoveTo(draw);
        (_stock ??= new(Start.Stock.Parts())).Run();
        return Start.Read();
    }
}
