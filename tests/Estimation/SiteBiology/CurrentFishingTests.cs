using Shoal.Biology;
using Shoal.Contracts.LifeHistory;
using Shoal.Contracts.PolicySearch;
using Shoal.Estimation.SiteBiology;
using Shoal.Estimation.Tests.LifeHistory;
using Shoal.Estimators.LifeHistory;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.Tests.SiteBiology;

public sealed class CurrentFishingTests
{
    private const double M = 0.2, TrueF = 0.4, Limit = 380;

    private static readonly StockBiology Biology = new(
        M, new(600, 0.2, 0), new(1e-8, 3), new(300, 0.05), null)
    { GrowthCv = 0.1 };

    private static readonly PolicySettings Settings = new(new(200, 500, 4), Limit, 0.1, new(0, 1, 3), 100, 100, [])
    {
        FFromAges = FFromAges.Selectivity,
    };

    private static readonly LifeHistorySettings ByMeanAge = new() { CatchCurve = CatchCurveMethod.ChapmanRobson };

    [Theory]
    [InlineData(CatchCurveMethod.ChapmanRobson, false)]
    [InlineData(CatchCurveMethod.ChapmanRobson, true)]
    [InlineData(CatchCurveMethod.Regression, false)]
    [InlineData(CatchCurveMethod.Weighted, true)]
    public async Task The_F_of_simulated_fish_is_recovered_from_a_survey_or_from_the_landings(
        CatchCurveMethod method, bool landed)
    {
        var fish = await SampleAsync(method, landed);

        var fishing = new CurrentFishing("Bay", fish, new() { CatchCurve = method }, Biology, Settings);

        Close.Relative(TrueF, fishing.Value, 0.1);
        Assert.DoesNotContain(fishing.Warnings, warning => warning.Code != "imprecise_fishing_mortality");
        Assert.True(fishing.At(fish.CatchCurve!.Z.Value, M + 0.05) < fishing.Value);
    }

    [Fact]
    public async Task Where_every_aged_fish_is_legal_it_is_Z_less_M()
    {
        var fish = await SampleAsync(CatchCurveMethod.ChapmanRobson, landed: false);

        var fishing = new CurrentFishing("Bay", fish, ByMeanAge, Biology, Settings with { CurrentSizeLimit = 0 });

        Close.Relative(fish.CatchCurve!.Z.Value - M, fishing.Value, 1e-4);
    }

    [Fact]
    public async Task A_curve_that_legal_fishing_cannot_explain_says_so()
    {
        var fish = await SampleAsync(CatchCurveMethod.ChapmanRobson, landed: false);

        var fishing = new CurrentFishing(
            "Bay", fish with { Lengths = null }, ByMeanAge, Biology, Settings with { CurrentSizeLimit = 580 });

        Assert.Equal("z_not_explained", Assert.Single(fishing.Warnings).Code);
        Assert.True(fishing.IsInDoubt);
    }

    // Recruits are followed one at a time. A survey sees those over 200 mm at one moment of each year, and the landings
    // are those caught.
    private static async Task<GroupResult> SampleAsync(CatchCurveMethod method, bool landed)
    {
        var random = new RandomStream(1, "aged fish", 0);
        List<double> ages = [], lengths = [];
        while (ages.Count < 20_000)
        {
            var (linf, surveyStep) = (600 * (1 + 0.1 * random.NextNormal()), random.NextIndex(24));
            for (var (step, dead) = (0, false); !dead; step++)
            {
                var length = linf * (1 - Math.Exp(-0.2 * (step + 0.5) / 24));
                var (fate, f) = (random.NextUniform(), TrueF / (1 + Math.Exp(-0.1 * (length - Limit))));
                var dies = 1 - Math.Exp(-(M + f) / 24);
                dead = fate < dies;
                if (landed ? fate < dies * f / (M + f) : step % 24 == surveyStep && length > 200)
                {
                    ages.Add(step / 24);
                    lengths.Add(length);
                }
            }
        }

        var records = Fit.Records(ages.Count) with { Age = [.. ages], Length = [.. lengths] };
        return (await Fit.OfAsync(records, new() { CatchCurve = method, Bootstrap = 0 })).Pooled;
    }
}
