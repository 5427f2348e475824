using System.Runtime.CompilerServices;
using Shoal.Biology;
using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>
/// A site's biology as rows of floats. The kernels count the fish of each age as a share of their unfished number, so
/// every level is near 1 whatever the units, and an unfished stock is all ones. A row holds the replicates of each
/// growth group in turn.
/// </summary>
internal sealed unsafe class StockTable
{
    public const int NaturalMortality = 0, NaturalSurvival = 1, NaturalDeaths = 2, Alpha = 3, Beta = 4;
    public const int UnfishedBiomass = 5, UnfishedEggs = 6, CurrentF = 7;

    /// <summary>The group's length over the mean, and its share of recruits times its weight over the mean.</summary>
    public const int LengthScale = 8, WeightScale = 9;
    public const int Linf = 10;
    private const int Scalars = 11, Measures = 3;

    // At a steepness of 0.2 beta is zero, and the surface kernel divides by it.
    private const double LeastBeta = 1e-9;

    private readonly LaneBuffer<float> _rows, _steps;

    /// <param name="lanes">Replicates in a row: 1 where they all share the site's biology.</param>
    public StockTable(SiteStock site, Resolution resolution, int replicates, int lanes)
    {
        (Resolution, Ages, Lanes) = (resolution, resolution.Ages(site.Biology), lanes);
        (Groups, Width, KernelAges) = (resolution.Groups, resolution.Groups * lanes,
            resolution.KernelAges(site.Biology));
        Blocks = lanes == 1 ? 1 : (replicates + lanes - 1) / lanes;
        _rows = new(Blocks * RowCount * Width);
        _steps = new(Blocks * StepRowCount * lanes);
        Lengths = new double[Blocks * lanes][];
        AgeSchedule? schedule = null;
        for (var lane = 0; lane < Lengths.Length; lane++)
        {
            var drawn = site.InReplicate(Math.Min(lane, replicates - 1));
            schedule = schedule?.Describes(drawn.Biology) == true
                ? schedule
                : new(drawn.Biology, resolution, site.Biology);
            Lengths[lane] = schedule.Lengths;
            Fill(lane, drawn, schedule);
        }
    }

    public Resolution Resolution { get; }

    public int Ages { get; }

    /// <inheritdoc cref="Resolution.KernelAges"/>
    public int KernelAges { get; }

    public int Groups { get; }

    public int Lanes { get; }

    /// <summary>The numbers in a row.</summary>
    public int Width { get; }

    public int Blocks { get; }

    /// <summary>At each age, for each lane. Neighbouring lanes that grow alike share one array.</summary>
    public double[][] Lengths { get; }

    /// <summary>The first of the rows that give each age's share of unfished biomass.</summary>
    public int BiomassShares => Scalars + Measures * Ages;

    private int RowCount => BiomassShares + Ages;

    private int StepRowCount => Resolution.IsAnnual ? 0 : 2 * (Ages + 1) * Resolution.Steps;

    /// <summary>The first of the rows that give each age's share of the measure's unfished level.</summary>
    public int Shares(StockMeasure measure) => Scalars + (int)measure * Ages;

    public float* Block(int block) => _rows.Start + (Lanes == 1 ? 0 : block * RowCount * Width);

    /// <summary>
    /// Two rows of replicates for each step of each age, which the groups share: the mean length, and the unfished fish
    /// at that length as a share of unfished biomass.
    /// </summary>
    public float* Steps(int block) => _steps.Start + (Lanes == 1 ? 0 : block * StepRowCount * Lanes);

    private void Fill(int lane, SiteStock site, AgeSchedule schedule)
    {
        var biology = site.Biology;
        Span<double> mortalities = stackalloc double[Ages], survivors = stackalloc double[Ages];
        mortalities.Fill(biology.NaturalMortality);
        PerRecruit.Survivors(mortalities, plusGroup: true, survivors);
        var first = Block(lane / Lanes) + lane % Lanes;
        var biomass = FillShares(first + BiomassShares * Width, survivors, schedule.Weights);
        var eggs = FillShares(first + Scalars * Width, survivors, schedule.Measures[0]);
        for (var measure = 1; measure < Measures; measure++)
        {
            FillShares(first + Shares((StockMeasure)measure) * Width, survivors, schedule.Measures[measure]);
        }

        var recruits = site.Weight * biology.UnfishedRecruits;
        var recruitment = new BevertonHolt(biology.Steepness, UnfishedRecruits: 1, UnfishedEggs: 1);
        var survival = (float)Math.Exp(-biology.NaturalMortality);
        for (var group = 0; group < Groups; group++)
        {
            var column = first + group * Lanes;
            var (scale, share) = schedule.Groups[group];
            column[NaturalMortality * Width] = (float)biology.NaturalMortality;
            column[NaturalSurvival * Width] = survival;

            // From the rounded survival, so that an unfished plus group stays at exactly 1.
            column[NaturalDeaths * Width] = 1 - survival;
            column[Alpha * Width] = (float)recruitment.Alpha;
            column[Beta * Width] = (float)Math.Max(recruitment.Beta, LeastBeta);
            column[CurrentF * Width] = (float)site.CurrentF;
            column[UnfishedBiomass * Width] = (float)(recruits * biomass);
            column[UnfishedEggs * Width] = (float)(recruits * eggs);
            column[LengthScale * Width] = (float)scale;
            column[WeightScale * Width] = (float)(share * Math.Pow(scale, biology.Weight.B));
            column[Linf * Width] = (float)biology.Growth.Linf;
        }

        if (!Resolution.IsAnnual)
        {
            FillSteps(Steps(lane / Lanes) + lane % Lanes, survivors, schedule, biology.NaturalMortality, biomass);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FillShares(float* shares, ReadOnlySpan<double> survivors, double[] valueByClass)
    {
        var total = 0.0;
        for (var group = 0; group < Groups; group++)
        {
            for (var age = 0; age < Ages; age++)
            {
                total += survivors[age] * valueByClass[group * Ages + age];
            }
        }

        for (var group = 0; group < Groups; group++)
        {
            for (var age = 0; age < Ages; age++)
            {
                shares[age * Width + group * Lanes] = Tiny.OrZero(
                    survivors[age] * valueByClass[group * Ages + age] / total);
            }
        }

        return total;
    }

    private void FillSteps(float* rows, ReadOnlySpan<double> survivors, AgeSchedule schedule, double mortality,
        double biomass)
    {
        var steps = Resolution.Steps;
        var (stepSurvival, halfStepSurvival) = (Math.Exp(-mortality / steps), Math.Exp(-mortality / steps / 2));
        for (var age = 0; age <= Ages; age++)
        {
            // Recruits are counted at age 1, so there were more of them a year before.
            var alive = halfStepSurvival * (age == Ages ? Math.Exp(mortality) : survivors[age]);
            for (var index = age * steps; index < (age + 1) * steps; index++, alive *= stepSurvival)
            {
                rows[2 * index * Lanes] = (float)schedule.StepLengths[index];
                rows[(2 * index + 1) * Lanes] = Tiny.OrZero(alive * schedule.StepWeights[index] / biomass);
            }
        }
    }
}
