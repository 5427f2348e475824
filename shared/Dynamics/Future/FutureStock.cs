namespace Shoal.Dynamics.Future;

/// <summary>
/// A stock at the start of the year after its data, and the conditions that it then lives under, as numbers at age. Its
/// fleets are merged in a fixed mix, so that one F sets all fishing: the highest total over the year at any age.
/// </summary>
/// <typeparam name="T">A vector: a term, or an array that can be stored and sent.</typeparam>
/// <param name="Fish">Each area's numbers at age. Then, for each of the frame's coming recruits, each area's.</param>
/// <param name="RecruitShares">By area, and for each morph.</param>
/// <param name="PastRecruits">At age 0, in each year of the data.</param>
/// <param name="Growth">Null where growth does not vary.</param>
public sealed record FutureStock<T>(
    T Fish,
    FutureSeason<T>[] Seasons,
    T RecruitShares,
    SizedValues<T> AtAge,
    FutureCurve<T> Recruitment,
    T PastRecruits,
    GrowthResponse<T>? Growth = null)
{
    /// <summary>The same stock in another kind of vector. The parts are visited in one fixed order.</summary>
    public FutureStock<TResult> Select<TResult>(Func<T, TResult> map) => new(
        map(Fish),
        [.. Seasons.Select(season => season.Select(map))],
        map(RecruitShares),
        AtAge.Select(map),
        Recruitment.Select(map),
        map(PastRecruits),
        Growth?.Select(map));

    /// <summary>In the order of <see cref="Select"/>.</summary>
    public List<T> Parts()
    {
        List<T> parts = [];
        Select(part =>
        {
            parts.Add(part);
            return part;
        });
        return parts;
    }
}

/// <param name="Moves">A row at age for each area left and then each area reached. Empty where no fish moves.</param>
/// <param name="SexChange">The chance at each age. Empty where no fish changes sex.</param>
public sealed record FutureSeason<T>(T NaturalMortality, T Moves, T SexChange)
{
    internal FutureSeason<TResult> Select<TResult>(Func<T, TResult> map) =>
        new(map(NaturalMortality), map(Moves), map(SexChange));
}

/// <summary>
/// What depends on the size of fish. Each is at age, and the last three have a row for each season and then each area.
/// </summary>
/// <param name="Weight">At the start of the year. The next five are at spawning.</param>
/// <param name="Females">The share of fish that are mature females.</param>
/// <param name="Killed">The fishing mortality at an F of 1.</param>
/// <param name="Caught">The same of the fish that count as catch, times their weight.</param>
/// <param name="SteadilyKilled">By the fleets whose rates do not follow F.</param>
public sealed record SizedValues<T>(
    T Weight, T Fecundity, T FemaleBiomass, T MaleBiomass, T Females, T Males, T Killed, T Caught, T SteadilyKilled)
{
    internal SizedValues<TResult> Select<TResult>(Func<T, TResult> map) => Zip(this, (part, _) => map(part));

    internal SizedValues<TResult> Zip<TResult>(SizedValues<T> other, Func<T, T, TResult> map) => new(
        map(Weight, other.Weight),
        map(Fecundity, other.Fecundity),
        map(FemaleBiomass, other.FemaleBiomass),
        map(MaleBiomass, other.MaleBiomass),
        map(Females, other.Females),
        map(Males, other.Males),
        map(Killed, other.Killed),
        map(Caught, other.Caught),
        map(SteadilyKilled, other.SteadilyKilled));
}
