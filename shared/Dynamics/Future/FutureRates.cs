using Shoal.Dynamics.Stock;

namespace Shoal.Dynamics.Future;

/// <summary>A future year's rates. Each area has two fleets: the mix that follows F, and the steady ones.</summary>
internal sealed class FutureRates : YearRates
{
    private readonly SizedValues<Term> _atAge;

    /// <param name="mortality">What multiplies natural mortality.</param>
    public FutureRates(FutureFrame frame, FutureStock<Term> stock, SizedValues<Term> atAge, Term mortality)
        : base(frame.Calendar, frame.Structure, frame.Fishing())
    {
        _atAge = atAge;
        IsFemaleFirst = frame.IsFemaleFirst;
        RecruitShares = Rows(stock.RecruitShares, Structure.Morphs.Length);
        Seasons =
        [
            .. stock.Seasons.Select(season => new SeasonRates(
                mortality * season.NaturalMortality,
                season.Moves.Length == 0 ? null : [.. Rows(season.Moves, Structure.Cells()).Chunk(Structure.Areas)],
                season.SexChange.Length == 0 ? null : season.SexChange)),
        ];
    }

    public override bool IsFemaleFirst { get; }

    public override IReadOnlyList<SeasonRates> Seasons { get; }

    public override Term Fecundity => _atAge.Fecundity;

    public override IReadOnlyList<Term> RecruitShares { get; }

    public static Term[] Rows(Term matrix, int length) =>
        [.. Enumerable.Range(0, matrix.Length / length).Select(row => matrix.Slice(row * length, length))];

    public FleetRates At(Term f, int area) => new([2 * area, 2 * area + 1], Term.Join(f, Tape.Constant(1)));

    public override Term Killed(int season, IEnumerable<int> rows) =>
        rows.Select(fleet => Row(fleet % 2 == 0 ? _atAge.Killed : _atAge.SteadilyKilled, season, fleet / 2)).Joined();

    /// <summary>A year's catch over its F.</summary>
    public Term CatchPerF(FishedArea[][] seasons) => seasons
        .SelectMany((areas, season) => areas.Select((area, i) => area.Exposed.Dot(Row(_atAge.Caught, season, i))))
        .Total();

    private Term Row(Term bySeasonAndArea, int season, int area) =>
        bySeasonAndArea.Slice((season * Structure.Areas + area) * Structure.Cells(), Structure.Cells());
}
