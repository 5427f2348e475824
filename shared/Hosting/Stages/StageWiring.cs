using Shoal.Contracts.Messages;
using Shoal.Hosting.Messaging;

namespace Shoal.Hosting.Stages;

/// <summary>
/// A stage's place on the bus: its queues, and the messages that it reads and writes. The two stages' messages
/// share no interface, since MassTransit would add it to every envelope and give it an exchange.
/// </summary>
public sealed record StageWiring(
    string Name,
    int DefaultPort,
    string Queue,
    string WorkQueue,
    MessageReader<StageRequest> Requests,
    MessageReader<WorkItem> Items,
    MessageReader<WorkResult> Results,
    MessageReader<WorkLease> Leases,
    Func<Guid, WorkItem, RunMessage> DoWork,
    Func<Guid, WorkResult, RunMessage> WorkFinished,
    Func<Guid, WorkLease, RunMessage> LeaseRenewed,
    Func<StageRequest, IReadOnlyList<AnalysisOutcome>, RunMessage> Completed)
{
    public static StageWiring Estimation { get; } = new(
        ServiceNames.Estimation,
        DefaultPort: 5082,
        Queues.Estimation,
        Queues.EstimationWork,
        Requests: MessageReader.Of((StudyAccepted run) => new StageRequest(run.RunId, run.Study, Earlier: [])),
        Items: MessageReader.Of((DoEstimationWork message) => message.Item),
        Results: MessageReader.Of((EstimationWorkFinished message) => message.Result),
        Leases: MessageReader.Of((EstimationLeaseRenewed message) => message.Lease),
        DoWork: (runId, item) => new DoEstimationWork(runId, item),
        WorkFinished: (runId, result) => new EstimationWorkFinished(runId, result),
        LeaseRenewed: (runId, lease) => new EstimationLeaseRenewed(runId, lease),
        Completed: (request, outcomes) => new EstimatesCompleted(request.RunId, request.Study, outcomes));

    public static StageWiring Simulation { get; } = new(
        ServiceNames.Simulation,
        DefaultPort: 5083,
        Queues.Simulation,
        Queues.SimulationWork,
        Requests: MessageReader.Of((EstimatesCompleted run) => new StageRequest(run.RunId, run.Study, run.Outcomes)),
        Items: MessageReader.Of((DoSimulationWork message) => message.Item),
        Results: MessageReader.Of((SimulationWorkFinished message) => message.Result),
        Leases: MessageReader.Of((SimulationLeaseRenewed message) => message.Lease),
        DoWork: (runId, item) => new DoSimulationWork(runId, item),
        WorkFinished: (runId, result) => new SimulationWorkFinished(runId, result),
        LeaseRenewed: (runId, lease) => new SimulationLeaseRenewed(runId, lease),
        Completed: (request, outcomes) => new SimulationsCompleted(request.RunId, request.Study, outcomes));
}
