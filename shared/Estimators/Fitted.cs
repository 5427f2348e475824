namespace Shoal.Estimators;

/// <summary>
/// An estimate with its 95% interval. NaN is no answer, and an infinite limit is one that the data do not set.
/// </summary>
public sealed record Fitted(double Value, double StandardError, double Lower, double Upper);
