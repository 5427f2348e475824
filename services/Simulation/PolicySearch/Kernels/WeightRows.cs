using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>The memory of <see cref="CohortWeights"/>, and the places of its rows.</summary>
internal sealed unsafe class WeightRows
{
    /// <summary>
    /// The plus group's survival comes first: a row for each measure, and then this one for the landings.
    /// </summary>
    public const int LandingsSurvival = 3;

    /// <summary>The first row of the rule's schedule, which starts with the survival of fishing by age.</summary>
    public const int Survival = 4;

    private readonly LaneBuffer<float> _rows;
    private readonly int _years;

    public WeightRows(int ages, int years, int measures, int width)
    {
        (Ages, Width, _years) = (ages, width, years);
        _rows = new((int)(Weights(measures) * width));
    }

    public int Ages { get; }

    public int Width { get; }

    public float* Start => _rows.Start;

    /// <summary>The first of the rows of landings by age.</summary>
    public nint Landings => Survival + RuleSchedule.RunLength(Ages);

    /// <summary>A row for each age to work in.</summary>
    public nint Numbers => Survival + 3 * RuleSchedule.RunLength(Ages);

    /// <summary>The row of the last year's landings from the fish of year 0.</summary>
    public nint InheritedLandings => Numbers + Ages;

    /// <summary>The first of a measure's rows: a weight for each age, then the remainder in each year from 0.</summary>
    public nint Weights(int measure) => InheritedLandings + 1 + measure * (Ages + _years + 1);

    public float* At(nint row) => Start + row * Width;
}
