using Shoal.Contracts.Messages;

namespace Shoal.Hosting.Messaging;

/// <summary>
/// Every message, and the shared queues that it goes to. A sender declares them too,
/// so a message waits for a service that has never yet started.
/// </summary>
public static class Queues
{
    public const string Estimation = "shoal-estimation";
    public const string EstimationWork = "shoal-estimation-work";
    public const string Simulation = "shoal-simulation";
    public const string SimulationWork = "shoal-simulation-work";
    public const string Reporting = "shoal-reporting";

    public static IReadOnlyDictionary<Type, string[]> ByMessage { get; } = new Dictionary<Type, string[]>
    {
        [typeof(StudyAccepted)] = [Estimation, Reporting],
        [typeof(DoEstimationWork)] = [EstimationWork],
        [typeof(EstimationWorkFinished)] = [Estimation],
        [typeof(EstimatesCompleted)] = [Simulation],
        [typeof(DoSimulationWork)] = [SimulationWork],
        [typeof(SimulationWorkFinished)] = [Simulation],
        [typeof(SimulationsCompleted)] = [Reporting],
        [typeof(ReportPublished)] = [Estimation, Simulation],
        [typeof(RunProgressed)] = [Reporting],
        [typeof(RunFailed)] = [Estimation, Simulation, Reporting],
        [typeof(RunCancelled)] = [Estimation, Simulation],
        [typeof(RunDeleted)] = [Estimation, Simulation],
        [typeof(EstimationLeaseRenewed)] = [Estimation],
        [typeof(SimulationLeaseRenewed)] = [Simulation],

        // Each worker takes it on a queue of its own.
        [typeof(LeaseRevoked)] = [],
    };
}
