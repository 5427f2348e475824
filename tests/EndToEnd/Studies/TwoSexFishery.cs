using System.Text;
using MathNet.Numerics.Distributions;

namespace Shoal.EndToEnd.Tests.Studies;

/// <summary>
/// A simulated stock with no noise, worked in plain doubles with none of the model's code, and written as a study.
/// Males are smaller and die sooner. A trawl releases small fish, under a size limit that rises in 2011. A line fleet
/// has a double normal, and a survey ages fish by length.
/// </summary>
internal sealed class TwoSexFishery
{
    public const int FirstYear = 1996, LastYear = 2020, NewLimitYear = 2011;
    public const double R0 = 5000, MaleM = 0.33, MaleLinf = 64, OldCv = 0.07, OldLimit = 36, NewLimit = 44;
    public const double TrawlL50 = 30, TrawlFall = 66, LinePeak = 52;

    private const int OldestAge = 50;
    private const double YoungCv = 0.12, Steepness = 0.8, DiscardMortality = 0.4;

    private const string Settings = """
        format: 2
        title: Two sexes and discards
        simulated: true
        units: { length: cm, length_type: FL, weight: kg, catch: t }
        biology:
          natural_mortality: 0.25
          plus_age: 15
          growth: { linf: 80, k: 0.2, t0: -0.5, cv: 0.12 }
          weight: { a: 1.0e-5, b: 3 }
          maturity: { l50: 42, slope: 0.3 }
          recruitment: { steepness: 0.8, sigma: 0.4 }
        data:
          landings: { file: landings.csv }
          discards: { file: discards.csv }
          indices: { file: indices.csv }
          female_lengths: { file: female_lengths.csv, bins: lower_edges, last_bin: plus }
          male_lengths: { file: male_lengths.csv, bins: lower_edges, last_bin: plus }
          discard_lengths: { file: discard_lengths.csv, bins: lower_edges, last_bin: plus }
          ages_at_length: { file: ages_at_length.csv }
        analyses:
          assessment:
            population_bins: { from: 4, to: 98, width: 2 }
            males: { natural_mortality: 0.25, growth: { linf: 72, k: 0.25, t0: -0.5 } }
            old_growth_cv: 0.1
            fecundity: { a: 0.001, b: 3.5 }
            parameters:
              male_natural_mortality: { estimate: true, prior: { median: 0.3, log_sd: 1 } }
              male_linf: { estimate: true }
              old_growth_cv: { estimate: true }
            fleets:
              trawl:
                selectivity: { shape: double_logistic }
                retention: { discard_mortality: 0.4 }
                parameters: { retention_l50: { blocks: [2011] } }
              line: { selectivity: { shape: double_normal, top_logit: -6 } }
            surveys: { autumn: { in: biomass } }
        """;

    private static readonly int[] Ages = [.. Enumerable.Range(0, OldestAge + 1)], Sexes = [0, 1];
    private static readonly double[] Lengths = [.. Enumerable.Range(0, 48).Select(bin => 5.0 + 2 * bin)];
    private static readonly double[] M = [0.25, MaleM], Linf = [80, MaleLinf], K = [0.2, 0.25];
    private static readonly double[][][] January = Key(0), Midyear = Key(0.5);
    private static readonly string BinHeader = $"year,fleet,{string.Join(',', Lengths.Select(length => length - 1))}";

    private readonly Dictionary<string, StringBuilder> _files = new()
    {
        ["landings"] = new("year,fleet,catch"),
        ["discards"] = new("year,fleet,discards,cv"),
        ["indices"] = new("year,survey,index,log_se"),
        ["female_lengths"] = new(BinHeader),
        ["male_lengths"] = new(BinHeader),
        ["discard_lengths"] = new(BinHeader),
        ["ages_at_length"] = new("year,fleet,sex,length,length_to,age,count"),
    };

    public TwoSexFishery()
    {
        double[][] numbers = [.. Sexes.Select(sex => Ages.Select(age => R0 / 2 * Math.Exp(-M[sex] * age)).ToArray())];
        var unfished = Eggs(numbers);
        for (var year = FirstYear; year <= LastYear; year++)
        {
            var depletion = Eggs(numbers) / unfished;
            numbers[0][0] = numbers[1][0] = R0 * 2 * Steepness * depletion / (1 - Steepness + (5 * Steepness - 1) * depletion);
            LastEggs = Eggs(numbers);
            LastBiomass = Sexes.Sum(sex => Ages.Sum(age => numbers[sex][age] * Mean(January, sex, age, Weight)));
            numbers = Fish(numbers, year);
        }
    }

    public double LastBiomass { get; }

    public double LastEggs { get; }

    /// <returns>The study file.</returns>
    public string Write(ScratchFolder folder, string more = "")
    {
        foreach (var (name, text) in _files)
        {
            folder.Write($"{name}.csv", text.ToString());
        }

        return folder.Write("study.yaml", $"{Settings}\n{more}");
    }

    private static double Weight(double length) => 1e-5 * Math.Pow(length, 3);

    private static double Logistic(double length, double midpoint, double to95) => 1 / (1 + Math.Pow(19, (midpoint - length) / to95));

    private static double Trawl(double length) => Logistic(length, TrawlL50, 8) * Logistic(length, TrawlFall, -18);

    private static double Line(double length) => Math.Exp(-Math.Pow(length - LinePeak - (length > LinePeak + 2 ? 2 : 0), 2)
        / (length < LinePeak ? 120 : length > LinePeak + 2 ? 900 : double.PositiveInfinity));

    private static double Survey(double length) => Logistic(length, 24, 8);

    private static double Mean(double[][][] key, int sex, int age, Func<double, double> atLength) =>
        key[sex][age].Zip(Lengths, (share, length) => share * atLength(length)).Sum();

    private static double Eggs(double[][] numbers) => Ages.Skip(1).Sum(age => numbers[0][age]
        * Mean(January, 0, age, length => 0.001 * Math.Pow(length, 3.5) / (1 + Math.Exp(-0.3 * (length - 42)))));

    /// <summary>By sex, age and length. The CV falls in a straight line with length, from age 1 to Linf.</summary>
    private static double[][][] Key(double season) => [.. Sexes.Select(sex => Ages.Select(age =>
    {
        double Length(double years) => Linf[sex] * (1 - Math.Exp(-K[sex] * (years + 0.5)));
        var mean = age == 0 ? 4 + season * (Length(1) - 4) : Length(age + season);
        var cv = YoungCv + (OldCv - YoungCv) * Math.Max(0, mean - Length(1)) / (Linf[sex] - Length(1));
        double Below(int edge) => edge == 0 ? 0 : edge == Lengths.Length ? 1 : Normal.CDF(mean, cv * mean, 4 + 2 * edge);
        return Lengths.Select((_, bin) => Below(bin + 1) - Below(bin)).ToArray();
    }).ToArray())];

    private double[][] Fish(double[][] numbers, int year)
    {
        var effort = Math.Min(year - FirstYear + 1, 12) / 12.0 * (year < 2014 ? 1 : 0.6);
        double Caught(double length) => 0.5 * effort * Trawl(length);
        double Kept(double length) => Caught(length) * Logistic(length, year < NewLimitYear ? OldLimit : NewLimit, 5);
        double Released(double length) => Caught(length) - Kept(length);
        double Lined(double length) => 0.15 * effort * Line(length);
        double Killed(double length) => Kept(length) + DiscardMortality * Released(length) + Lined(length);

        double[][] z = [.. Sexes.Select(sex => Ages.Select(age => M[sex] + Mean(Midyear, sex, age, Killed)).ToArray())];
        double Met(int sex, int age) => numbers[sex][age] * (1 - Math.Exp(-z[sex][age])) / z[sex][age];
        double Alive(int sex, int age) => numbers[sex][age] * Math.Exp(-z[sex][age] / 2);
        double[][] ByLength(Func<int, int, double> fish, Func<double, double> rate) => [.. Sexes.Select(sex => Lengths
            .Select((length, bin) => rate(length) * Ages.Sum(age => fish(sex, age) * Midyear[sex][age][bin])).ToArray())];
        double Tonnes(double[][] fish) => fish.Sum(sex => sex.Zip(Lengths, (count, length) => count * Weight(length)).Sum());

        var (kept, released) = (ByLength(Met, Kept), ByLength(Met, Released));
        var (lined, surveyed) = (ByLength(Met, Lined), ByLength(Alive, Survey));
        Add("landings", $"{year},trawl,{Tonnes(kept)}\n{year},line,{Tonnes(lined)}");
        Add("discards", $"{year},trawl,{Tonnes(released)},0.2");
        Add("indices", $"{year},autumn,{0.002 * Tonnes(surveyed)},0.15");
        AddLengths("discard_lengths", year, "trawl", released[0].Zip(released[1], (a, b) => a + b), released);
        foreach (var (source, fish) in new[] { ("trawl", kept), ("line", lined), ("autumn", surveyed) })
        {
            AddLengths("female_lengths", year, source, fish[0], fish);
            AddLengths("male_lengths", year, source, fish[1], fish);
        }

        if (year % 8 == 0)
        {
            AddAges(year, Alive);
        }

        return [.. Sexes.Select(sex => Ages.Select(age => age == 0 ? 0 : numbers[sex][age - 1] * Math.Exp(-z[sex][age - 1])).ToArray())];
    }

    private void Add(string file, string rows) => _files[file].Append('\n').Append(rows);

    /// <summary>Samples are large, so that whole counts lose little.</summary>
    private void AddLengths(string file, int year, string source, IEnumerable<double> fish, double[][] bothSexes)
    {
        var total = bothSexes.Sum(sex => sex.Sum());
        Add(file, $"{year},{source},{string.Join(',', fish.Select(count => Math.Round(5000 * count / total)))}");
    }

    private void AddAges(int year, Func<int, int, double> alive)
    {
        foreach (var (sex, bin) in Sexes.SelectMany(sex => Enumerable.Range(3, 7).Select(step => (sex, 4 * step - 2))))
        {
            var fish = Ages.GroupBy(age => Math.Min(age, 15), age => alive(sex, age) * Midyear[sex][age][bin]).ToList();
            var total = fish.Sum(age => age.Sum());
            foreach (var age in fish.Where(age => age.Sum() > 0.001 * total))
            {
                var length = Lengths[bin];
                Add("ages_at_length", $"{year},autumn,{"FM"[sex]},{length - 1},{length + 1},{age.Key},{Math.Round(500 * age.Sum() / total)}");
            }
        }
    }
}
