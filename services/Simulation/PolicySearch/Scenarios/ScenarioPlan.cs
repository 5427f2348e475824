namespace Shoal.Simulation.PolicySearch.Scenarios;

/// <summary>The parts of a rule that a scenario may change.</summary>
[Flags]
internal enum Freedom
{
    None = 0,
    SizeLimit = 1,
    MaxSize = 2,
    Rate = 4,
    Sizes = SizeLimit | MaxSize,
    All = Sizes | Rate,
}

/// <summary>The rules that a scenario has chosen, before their outcomes are worked out.</summary>
/// <param name="Units">Between them they hold every site, unless there are none.</param>
internal sealed record ScenarioPlan(string Name, Freedom Freedom, IReadOnlyList<UnitPlan> Units)
{
    public bool HasAnswer => Units.Count > 0 && Units.All(unit => unit.Allowed);

    /// <summary>The cell in force at each site.</summary>
    public int[] CellsBySite(int[]? unitCells = null)
    {
        var cells = new int[Units.Sum(unit => unit.Sites.Length)];
        for (var unit = 0; unit < Units.Count; unit++)
        {
            foreach (var site in Units[unit].Sites)
            {
                cells[site] = unitCells?[unit] ?? Units[unit].Cell;
            }
        }

        return cells;
    }
}

/// <param name="Allowed">False where no policy is allowed. The cell is then only the lightest fishing that was tried.</param>
internal sealed record UnitPlan(string Name, int[] Sites, int Cell, bool Allowed)
{
    /// <summary>See <see cref="ManagedUnit.LowestNearLimit"/>.</summary>
    public const double NearShare = 0.01;

    /// <summary>Yields this close are a tie, which rounding must not break.</summary>
    public const double Tie = 1e-5;

    public double? LowestNearLimit { get; init; }

    public double? HighestNearLimit { get; init; }

    public bool KeepsToday { get; init; }

    /// <summary>A bit for each risk limit that binds.</summary>
    public int Binding { get; init; }

    /// <summary>
    /// The limits that each bar a better policy on their own. Where none does, the fewest that bar one together.
    /// </summary>
    /// <param name="bestByBroken">The best yield among the policies that break each set of limits.</param>
    public static int BindingLimits(double[] bestByBroken, double yield)
    {
        for (var size = 1; 1 << size <= bestByBroken.Length; size++)
        {
            var binding = 0;
            for (var broken = 1; broken < bestByBroken.Length; broken++)
            {
                binding |= int.PopCount(broken) == size && bestByBroken[broken] > yield * (1 + Tie) ? broken : 0;
            }

            if (binding != 0)
            {
                return binding;
            }
        }

        return 0;
    }
}
