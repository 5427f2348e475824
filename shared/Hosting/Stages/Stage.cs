using Shoal.Contracts.Analyses;
using Shoal.Contracts.Messages;

namespace Shoal.Hosting.Stages;

/// <summary>A run as it reaches a stage: the study, and what earlier stages made of it.</summary>
public sealed record StageRequest(Guid RunId, StudyReference Study, IReadOnlyList<AnalysisOutcome> Earlier);

/// <summary>The analyses and kinds of work in a subclass's assembly, at one place on the bus.</summary>
public abstract class Stage(StageWiring wiring)
{
    public string Name => wiring.Name;

    public virtual IReadOnlyList<IAnalysis> Analyses => field ??= Discovery.All<IAnalysis>(GetType().Assembly);

    public IReadOnlyList<Role> Roles => [new CoordinatorRole(this), new WorkerRole(this)];

    internal StageWiring Wiring => wiring;
}
