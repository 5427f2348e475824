namespace Shoal.Contracts.Analyses;

/// <summary>How much a warning matters to someone who acts on the numbers that it reaches.</summary>
public enum Severity
{
    /// <summary>Worth knowing. It puts no mark in a report.</summary>
    Note,

    /// <summary>The numbers are less sure than they look.</summary>
    Caution,

    /// <summary>The status or the advice could be different.</summary>
    Serious,

    /// <summary>The numbers must not be used. A report shows a dash for them, and gives no advice from them.</summary>
    Unusable,
}
