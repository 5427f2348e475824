namespace Shoal.Contracts.Analyses;

/// <summary>Both ends are included.</summary>
public sealed record YearRange(int From, int To);
