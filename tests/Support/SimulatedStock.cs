using System.Globalization;
using System.Text;
using Shoal.Biology;
using Shoal.Contracts.LifeHistory;
using Shoal.Numerics.Sampling;

namespace Shoal.TestSupport;

public sealed record SimulatedFish(string Site, double Age, double Length, double Weight, FishSex Sex, FishStage Stage);

/// <summary>A stock of known biology, from which fish are drawn at random.</summary>
/// <param name="SexChange">Null for a species that keeps its sex, and is half female.</param>
public sealed record SimulatedStock(string Site, VonBertalanffy Growth, Ogive Maturity, SexChange? SexChange, double TotalMortality)
{
    /// <summary>The gear catches each age below <see cref="FullyCaughtAge"/> at this share of the age above.</summary>
    private const double YoungFishShare = 0.45;

    public static SimulatedStock Wrasse { get; } = new("Reef", new(540, 0.17, -0.5), new(270, 0.05), new(new(400, 0.03)), 0.25);

    public int FullyCaughtAge { get; init; } = 4;

    public double GrowthCv { get; init; } = 0.1;

    /// <summary>Kilograms from millimetres.</summary>
    public WeightAtLength Weight { get; init; } = new(5.58e-8, 2.915);

    public List<SimulatedFish> Draw(int count, RandomStream random)
    {
        double[] shares = [.. Enumerable.Range(1, 150)
            .Select(age => Math.Pow(YoungFishShare, Math.Max(0, FullyCaughtAge - age)) * Math.Exp(-TotalMortality * age))];
        for (var age = 1; age < shares.Length; age++)
        {
            shares[age] += shares[age - 1];
        }

        return [.. Enumerable.Range(0, count).Select(_ => One(1 + ~Array.BinarySearch(shares, random.NextUniform() * shares[^1]), random))];
    }

    /// <summary>The fish as Ingestion would pass them on, with the first in row 2.</summary>
    public static FishRecords Records(IReadOnlyList<SimulatedFish> fish)
    {
        var sites = fish.Select(one => one.Site).Distinct().ToList();
        return new("fish.csv", [.. Enumerable.Range(2, fish.Count)])
        {
            Sites = sites.Count > 1 ? [.. sites.Select(site => new FishSite(site))] : [],
            Site = sites.Count > 1 ? [.. fish.Select(one => sites.IndexOf(one.Site))] : [],
            Age = [.. fish.Select(one => one.Age)],
            Length = [.. fish.Select(one => one.Length)],
            Weight = [.. fish.Select(one => one.Weight)],
            Sex = [.. fish.Select(one => (byte)one.Sex)],
            Stage = [.. fish.Select(one => (byte)one.Stage)],
        };
    }

    public static string Csv(IEnumerable<SimulatedFish> fish)
    {
        var text = new StringBuilder("site,length_mm,weight_kg,age,sex,stage\n");
        foreach (var (site, age, length, weight, sex, stage) in fish)
        {
            text.Append(CultureInfo.InvariantCulture,
                $"{site},{length},{weight:0.####},{age},{(sex == FishSex.Male ? 'M' : 'F')},{stage.ToString().ToLowerInvariant()}\n");
        }

        return text.ToString();
    }

    private SimulatedFish One(int age, RandomStream random)
    {
        var length = Math.Max(1, Math.Round(Growth.LengthAtAge(age) * (1 + GrowthCv * random.NextNormal())));
        var male = random.NextUniform() < (SexChange?.MaleShare(length) ?? 0.5);
        var changed = SexChange is not null && male == (SexChange.Direction == SexChangeDirection.FemaleToMale);
        var mature = random.NextUniform() < Maturity.At(length) || changed;
        return new(Site, age, length, Weight.At(length) * Math.Exp(0.08 * random.NextNormal()),
            male ? FishSex.Male : FishSex.Female, mature ? FishStage.Mature : FishStage.Immature);
    }
}
