using Shoal.Dynamics;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.ProjectionStocks;

/// <summary>The parameters that set a stock's level of natural mortality.</summary>
internal static class MortalityRates
{
    /// <summary>The first, which is the females'. NaN where M is no parameter.</summary>
    public static double First(StockSpecification stock) =>
        Places(stock).Select(place => stock.Parameters[place].Value).DefaultIfEmpty(double.NaN).First();

    /// <summary>All of them, scaled alike so that the first has this value.</summary>
    public static HeldValue[] ScaledTo(StockSpecification stock, double first)
    {
        var (factor, places) = (first / First(stock), Places(stock).ToList());
        double Scaled(int place) => place == places[0] ? first : factor * stock.Parameters[place].Value;
        return [.. places.Select(place => new HeldValue(place, Scaled(place)))];
    }

    private static IEnumerable<int> Places(StockSpecification stock) => stock.Biology
        .SelectMany(sex => sex)
        .SelectMany(biology => Rates(biology.Mortality))
        .Where(id => stock.Parameters[id.Index].Offset is not { IsLogRatio: true })
        .SelectMany(id => InBlocks(stock.Parameters[id.Index]).Prepend(id))
        .Select(id => id.Index)
        .Distinct();

    private static IEnumerable<ParameterId> Rates(NaturalMortality mortality) =>
        mortality is MaturityMortality byMaturity ? [byMaturity.Mature, byMaturity.Juvenile] : mortality.Parameters();

    // A ratio to another rate follows that rate by itself.
    private static IEnumerable<ParameterId> InBlocks(Parameter rate) =>
        from blocks in rate.Variation?.Effects.OfType<Blocks>() ?? []
        where blocks.Form != BlockForm.LogRatio
        from block in blocks.Periods
        select block.Value;
}
