using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Structure;

/// <summary>A model's time steps. Seasons and subseasons are counted from 0.</summary>
/// <param name="Years">Those with data, which are fitted.</param>
/// <param name="SeasonLengths">In years. They sum to 1, unless a model's year stands for a shorter time.</param>
/// <param name="Subseasons">Equal parts of a season, at the start of which lengths are worked out. It is even.</param>
public sealed record Calendar(Period Years, double[] SeasonLengths, int Subseasons, SpawningTime Spawning)
{
    public int Seasons() => SeasonLengths.Length;

    public int MidSeason() => Subseasons / 2;

    public double YearLength() => SeasonLengths.Sum();

    public double StartOf(int season) => SeasonLengths.Take(season).Sum();

    /// <summary>Seasons since the first began.</summary>
    public int Step(int year, int season) => (year - Years.First) * Seasons() + season;
}

/// <param name="Delay">Years from the start of the season.</param>
public sealed record SpawningTime(int Season, int Subseason, double Delay);
