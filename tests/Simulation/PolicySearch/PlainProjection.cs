using Shoal.Biology;
using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Sampling;

namespace Shoal.Simulation.Tests.PolicySearch;

/// <summary>
/// The model as its equations read: numbers of fish, in double precision, one replicate at a time. It shares only the random numbers with the product.
/// </summary>
internal sealed class PlainProjection(PolicySettings settings, IReadOnlyList<SiteStock> sites, double[]? exchange = null, long seed = 1)
{
    /// <summary>A rule whose F is NaN fishes at the site's current F.</summary>
    public FishingRule Today => new(settings.CurrentSizeLimit, settings.CurrentMaxSize, double.NaN);

    public static double Median(IEnumerable<double> values) => Quantile.OfSorted([.. values.Order()], 0.5);

    /// <summary>By site, then replicate. The later rules start in the last year of the first.</summary>
    public History[][] Run(FishingRule[] rules, FishingRule[]? later = null)
    {
        History[][] replicates = [.. Enumerable.Range(0, settings.Replicates).Select(replicate => Replicate(replicate, rules, later))];
        return [.. sites.Select((_, site) => replicates.Select(replicate => replicate[site]).ToArray())];
    }

    private static double Logistic(double x) => 1 / (1 + Math.Exp(-x));

    private static double Dot(double[] first, double[] second)
    {
        var total = 0.0;
        for (var age = 0; age < first.Length; age++)
        {
            total += first[age] * second[age];
        }

        return total;
    }

    private History[] Replicate(int replicate, FishingRule[] rules, FishingRule[]? later)
    {
        var random = new RandomStream(seed, "policy_search.recruitment", replicate);
        Fish[] stocks = [.. sites.Select(site => new Fish(site, replicate))];
        History[] histories = [.. stocks.Select(stock => new History(Dot(stock.Numbers, stock.Weight)))];
        double Settlers(int to, Func<Fish, double> eggs) =>
            exchange is null ? eggs(stocks[to]) : Enumerable.Range(0, stocks.Length).Sum(from => exchange[from * stocks.Length + to] * eggs(stocks[from]));
        double[] unfishedSettlers = [.. stocks.Select((_, to) => Settlers(to, stock => stock.Unfished[0]))];
        var lastYear = settings.Years + (later is null ? 0 : settings.Transition!.Years - 1);
        for (var year = 0; year <= lastYear; year++)
        {
            double[] settlers = [.. stocks.Select((_, to) => Settlers(to, stock => Dot(stock.Numbers, stock.Measures[0])))];
            var normal = random.NextNormal();
            for (var site = 0; site < stocks.Length; site++)
            {
                var stock = stocks[site];
                if (year == 0 || (year == settings.Years && later is not null))
                {
                    stock.Apply((year == 0 ? rules : later!)[site], settings);
                }

                histories[site].Landings.Add(Dot(stock.Numbers, stock.Landed));
                histories[site].Discards.Add(Dot(stock.Numbers, stock.Discarded));
                for (var measure = 0; measure < 3; measure++)
                {
                    histories[site].Levels[measure].Add(Dot(stock.Numbers, stock.Measures[measure]) / stock.Unfished[measure]);
                }

                stock.Age(settlers[site], unfishedSettlers[site], normal);
            }
        }

        return histories;
    }

    /// <summary>One site in one replicate, by year from 0.</summary>
    internal sealed record History(double UnfishedBiomass)
    {
        public List<double> Landings { get; } = [];

        public List<double> Discards { get; } = [];

        public List<double>[] Levels { get; } = [[], [], []];
    }

    private sealed class Fish
    {
        private readonly double _mortality, _steepness, _sigma, _recruits, _currentF;
        private readonly double[] _lengths, _survival;

        public Fish(SiteStock site, int replicate)
        {
            double Value(BiologyField of, double central) => site.Draws.FirstOrDefault(draws => draws.Of == of)?.Values[replicate] ?? central;
            var b = site.Biology;
            (_mortality, _steepness) = (Value(BiologyField.NaturalMortality, b.NaturalMortality), Value(BiologyField.Steepness, b.Steepness));
            (_sigma, _recruits, _currentF) = (b.RecruitmentSigma, site.Weight * b.UnfishedRecruits, Value(BiologyField.CurrentF, site.CurrentF));
            double linf = Value(BiologyField.Linf, b.Growth.Linf), k = Value(BiologyField.K, b.Growth.K), t0 = Value(BiologyField.T0, b.Growth.T0);
            _lengths = [.. Enumerable.Range(1, b.PlusAge).Select(age => Math.Max(0, linf * (1 - Math.Exp(-k * (age - t0)))))];
            Weight = [.. _lengths.Select(length => Value(BiologyField.WeightA, b.Weight.A) * Math.Pow(length, Value(BiologyField.WeightB, b.Weight.B)))];
            double[] mature =
            [
                .. _lengths.Select((length, age) =>
                    Weight[age] * Logistic(Value(BiologyField.MaturitySlope, b.Maturity.Slope) * (length - Value(BiologyField.MaturityL50, b.Maturity.Midpoint)))),
            ];
            double Share(int age, int maleSign) => b.SexChange is not { } change ? 0.5 : Logistic(
                maleSign * (change.Direction == SexChangeDirection.FemaleToMale ? 1 : -1)
                * Value(BiologyField.SexChangeSlope, change.Changed.Slope) * (_lengths[age] - Value(BiologyField.SexChangeL50, change.Changed.Midpoint)));
            Measures = [[.. mature.Select((mass, age) => mass * (b.SexChange is null ? 1 : Share(age, -1)))],
                mature, [.. mature.Select((mass, age) => mass * Share(age, 1))]];
            Numbers = [.. _lengths.Select((_, age) => _recruits * Math.Exp(-_mortality * age))];
            Numbers[^1] /= 1 - Math.Exp(-_mortality);
            Unfished = [.. Measures.Select(measure => Dot(Numbers, measure))];
            (_survival, Landed, Discarded) = (new double[b.PlusAge], new double[b.PlusAge], new double[b.PlusAge]);
        }

        public double[] Numbers { get; }

        public double[] Weight { get; }

        public double[][] Measures { get; }

        public double[] Unfished { get; }

        public double[] Landed { get; }

        public double[] Discarded { get; }

        public void Apply(FishingRule rule, PolicySettings settings)
        {
            var f = double.IsNaN(rule.F) ? _currentF : rule.F;
            foreach (var (age, length) in _lengths.Index())
            {
                var g = settings.Gear is { } gear ? Logistic(gear.Slope * (length - gear.Midpoint)) : 1;
                var v = (rule.SizeLimit is > 0 and { } limit ? Logistic(settings.Slope * (length - limit)) : 1)
                    * (rule.MaxSize is { } max ? Logistic(-settings.Slope * (length - max)) : 1);
                var z = _mortality + f * g * (v + (1 - v) * settings.ReleaseMortality);
                _survival[age] = Math.Exp(-z);
                Landed[age] = Weight[age] * f * g * v / z * (1 - Math.Exp(-z));
                Discarded[age] = Weight[age] * f * g * (1 - v) * settings.ReleaseMortality / z * (1 - Math.Exp(-z));
            }
        }

        public void Age(double settlers, double unfishedSettlers, double normal)
        {
            var staying = Numbers[^1] * _survival[^1];
            for (var age = Numbers.Length - 1; age > 0; age--)
            {
                Numbers[age] = Numbers[age - 1] * _survival[age - 1];
            }

            Numbers[^1] += staying;
            double alpha = unfishedSettlers / _recruits * (1 - _steepness) / (4 * _steepness), beta = (5 * _steepness - 1) / (4 * _steepness * _recruits);
            Numbers[0] = settlers / (alpha + beta * settlers) * Math.Exp(_sigma * normal - _sigma * _sigma / 2);
        }
    }
}
