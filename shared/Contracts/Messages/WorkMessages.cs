namespace Shoal.Contracts.Messages;

public sealed record DoEstimationWork(Guid RunId, WorkItem Item) : RunMessage(RunId);

public sealed record DoSimulationWork(Guid RunId, WorkItem Item) : RunMessage(RunId);

public sealed record EstimationWorkFinished(Guid RunId, WorkResult Result) : RunMessage(RunId);

public sealed record SimulationWorkFinished(Guid RunId, WorkResult Result) : RunMessage(RunId);

/// <param name="Key">A hash of the version, arithmetic, kind and payloads: the same work has the same key.</param>
/// <param name="Attempt">Counted from 1, each time that the item is sent.</param>
/// <param name="Version">The coordinator's. A worker of another version refuses the item.</param>
/// <param name="Coordinator">Where a result too large for a message is put.</param>
public sealed record WorkItem(
    string Key, int Attempt, string Version, string Kind, Payload Shared, Payload Item, PayloadOwner Coordinator)
{
    /// <summary>The kind of an item that a worker only hands back, to show that the queue has moved past it.</summary>
    public const string ProbeKind = "probe";

    /// <summary>How the coordinator rounds, which a worker must match. Null is not checked.</summary>
    public string? Arithmetic { get; init; }
}

/// <param name="Value">Null where the item failed.</param>
/// <param name="Final">Another attempt would fail in the same way.</param>
public sealed record WorkResult(
    string Key, int Attempt, WorkerIdentity Worker, Payload? Value, string? Failure, bool Final)
{
    /// <summary>The worker had no thread for the item, or is stopping. That is no failure.</summary>
    public bool HandedBack { get; init; }
}

public sealed record WorkerIdentity(Guid Id, int Threads);
