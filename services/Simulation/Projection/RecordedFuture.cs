using Shoal.Contracts.Projection;
using Shoal.Dynamics.Future;
using Shoal.Numerics.Differentiation;
using Shoal.Numerics.Differentiation.Lanes;

namespace Shoal.Simulation.Projection;

/// <summary>
/// One year of some stocks, recorded once and replayed for a block of replicates at a time. A lane is a replicate, and
/// replicate r follows stock r modulo their count. It serves one thread.
/// </summary>
internal sealed class RecordedFuture
{
    private readonly LaneTape _lanes;
    private readonly StockInputs _inputs;
    private readonly Term _state, _f, _recruitment, _mortality, _growthSpeed;
    private readonly FutureYear _year;
    private readonly YearTotals _perRecruit, _unfished;

    public RecordedFuture(FutureFrame frame, IReadOnlyList<FutureStock<double[]>> stocks, ProjectionInput settings)
    {
        var tape = new Tape();
        (Frame, Stocks, _inputs) = (frame, stocks, new(tape, stocks));
        _state = tape.Input(FutureYear.FirstState(stocks[0]));
        (_f, _recruitment, _mortality, _growthSpeed) = (tape.Input(0), tape.Input(1), tape.Input(1), tape.Input(1));
        var events = new YearEvents(
            _f,
            _recruitment,
            FollowsCurve: settings.Recruitment.Resample is null,
            settings.NaturalMortality.Sigma > 0 ? _mortality : tape.Constant(1),
            _growthSpeed);
        _year = FutureYear.Live(frame, _inputs.Stock, _state, events);
        _perRecruit = FutureYear.PerRecruit(frame, _inputs.Stock, _f);
        _unfished = FutureYear.PerRecruit(frame, _inputs.Stock, f: null);
        _lanes = new(tape);

        var totals = _year.Totals;
        var status = totals.AtSpawning.Of(settings.Status.Of);
        CatchPerF = _lanes.Routine(totals.CatchPerF);
        Year = _lanes.Routine(
            totals.Opening.Total, status, totals.SpawningOutput, totals.MaleShare, totals.CatchPerF, _year.Next);
    }

    /// <summary>The rows of <see cref="Year"/>. The next state takes all from its own on.</summary>
    public enum Row
    {
        TotalBiomass,
        StatusBiomass,
        SpawningOutput,
        MaleShare,
        CatchPerF,
        NextState,
    }

    public FutureFrame Frame { get; }

    public IReadOnlyList<FutureStock<double[]>> Stocks { get; }

    public LaneRoutine Year { get; }

    public LaneRoutine CatchPerF { get; }

    public Span<double> State => _lanes[_state];

    public Span<double> F => _lanes[_f];

    public Span<double> Recruitment => _lanes[_recruitment];

    public Span<double> MortalityFactor => _lanes[_mortality];

    public Span<double> GrowthSpeed => _lanes[_growthSpeed];

    /// <summary>Puts the stocks of one block of replicates in the lanes.</summary>
    public void Load(int block) => _inputs.Load(block, _lanes);

    /// <summary>The biomass at the start of the year.</summary>
    public LaneRoutine Opening(SpawningBiomass of) => _lanes.Routine(_year.Totals.Opening.Of(of));

    /// <summary>For each stock: the biomass that one recruit a year gives with no fishing.</summary>
    public double[] UnfishedPerRecruit(SpawningBiomass of, bool atSpawning)
    {
        var routine = _lanes.Routine((atSpawning ? _unfished.AtSpawning : _unfished.Opening).Of(of));
        return ByStock(() => routine.Run().ToArray());
    }

    /// <summary>For each stock: the F that leaves a rule's SPR, or the highest F where even that leaves more.</summary>
    public double[] TargetF(ControlRule rule)
    {
        var routine = _lanes.Routine(_perRecruit.AtSpawning.Of(rule.Of), _unfished.AtSpawning.Of(rule.Of));
        return ByStock(() =>
        {
            RateSearch[] searches = [.. Enumerable.Repeat(new RateSearch(0, Frame.HighestRate), LaneTape.Lanes)];
            for (var step = 0; step < RateSearch.MostSteps && !Array.TrueForAll(searches, each => each.IsDone); step++)
            {
                Array.ConvertAll(searches, each => each.Rate).CopyTo(F);
                var rows = routine.Run();
                for (var lane = 0; lane < searches.Length; lane++)
                {
                    var spr = rows[lane] / rows[LaneTape.Lanes + lane];
                    searches[lane].Step(Math.Log(rule.TargetSpr / spr));
                }
            }

            return Array.ConvertAll(searches, each => each.Rate);
        });
    }

    private double[] ByStock(Func<double[]> ofLanes)
    {
        List<double> values = [];
        for (var block = 0; values.Count < Stocks.Count; block++)
        {
            Load(block);
            values.AddRange(ofLanes());
        }

        return [.. values[..Stocks.Count]];
    }
}
