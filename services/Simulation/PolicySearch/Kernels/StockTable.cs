using System.Runtime.CompilerServices;
using Shoal.Biology;
using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>
/// A site's biology as rows of floats. The kernels count the fish of each age as a share of their unfished number, so every
/// level is near 1 whatever the units, and an unfished stock is all ones.
/// </summary>
internal sealed unsafe class StockTable
{
    public const int NaturalMortality = 0, NaturalSurvival = 1, NaturalDeaths = 2, Alpha = 3, Beta = 4;
    public const int UnfishedBiomass = 5, UnfishedEggs = 6, CurrentF = 7;
    private const int Scalars = 8, Measures = 3;

    // At a steepness of 0.2 beta is zero, and the surface kernel divides by it.
    private const double LeastBeta = 1e-9;

    private readonly LaneBuffer<float> _rows;

    /// <param name="width">Replicates in a row: 1 where they all share the site's biology.</param>
    public StockTable(SiteStock site, int replicates, int width)
    {
        (Ages, Width) = (site.Biology.PlusAge, width);
        Blocks = width == 1 ? 1 : (replicates + width - 1) / width;
        _rows = new(Blocks * RowCount * width);
        Lengths = new double[Blocks * width][];
        AgeSchedule? schedule = null;
        for (var lane = 0; lane < Lengths.Length; lane++)
        {
            var drawn = AgeSchedule.Draw(site, Math.Min(lane, replicates - 1));
            schedule = schedule?.Describes(drawn.Biology) == true ? schedule : new(drawn.Biology);
            Lengths[lane] = schedule.Lengths;
            Fill(Block(lane / width) + lane % width, drawn, schedule);
        }
    }

    public int Ages { get; }

    public int Width { get; }

    public int Blocks { get; }

    /// <summary>At each age, for each lane. Neighbouring lanes that grow alike share one array.</summary>
    public double[][] Lengths { get; }

    /// <summary>The first of the rows that give each age's share of unfished biomass.</summary>
    public int BiomassShares => Scalars + Measures * Ages;

    private int RowCount => BiomassShares + Ages;

    /// <summary>The first of the rows that give each age's share of the measure's unfished level.</summary>
    public int Shares(StockMeasure measure) => Scalars + (int)measure * Ages;

    public float* Block(int block) => _rows.Start + (Width == 1 ? 0 : block * RowCount * Width);

    private void Fill(float* lane, SiteStock site, AgeSchedule schedule)
    {
        var biology = site.Biology;
        Span<double> survivors = stackalloc double[Ages];
        PerRecruit.Survivors(AgeSchedule.NaturalMortalities(biology), plusGroup: true, survivors);
        var recruits = site.Weight * biology.UnfishedRecruits;
        var recruitment = new BevertonHolt(biology.Steepness, UnfishedRecruits: 1, UnfishedEggs: 1);
        lane[NaturalMortality * Width] = (float)biology.NaturalMortality;
        lane[NaturalSurvival * Width] = (float)Math.Exp(-biology.NaturalMortality);

        // From the rounded survival, so that an unfished plus group stays at exactly 1.
        lane[NaturalDeaths * Width] = 1 - lane[NaturalSurvival * Width];
        lane[Alpha * Width] = (float)recruitment.Alpha;
        lane[Beta * Width] = (float)Math.Max(recruitment.Beta, LeastBeta);
        lane[CurrentF * Width] = (float)site.CurrentF;
        lane[UnfishedBiomass * Width] = (float)(recruits * FillShares(lane + BiomassShares * Width, survivors, schedule.Weights));
        lane[UnfishedEggs * Width] = (float)(recruits * FillShares(lane + Scalars * Width, survivors, schedule.Measures[0]));
        for (var measure = 1; measure < Measures; measure++)
        {
            FillShares(lane + Shares((StockMeasure)measure) * Width, survivors, schedule.Measures[measure]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FillShares(float* shares, ReadOnlySpan<double> survivors, double[] valueAtAge)
    {
        var total = 0.0;
        for (var age = 0; age < Ages; age++)
        {
            total += survivors[age] * valueAtAge[age];
        }

        for (var age = 0; age < Ages; age++)
        {
            shares[age * Width] = Tiny.OrZero(survivors[age] * valueAtAge[age] / total);
        }

        return total;
    }
}
