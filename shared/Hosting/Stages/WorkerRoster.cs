using Shoal.Contracts.Messages;

namespace Shoal.Hosting.Stages;

/// <summary>
/// The workers that have lately sent a result or a heartbeat. They never register, so they join and leave at will.
/// </summary>
internal sealed class WorkerRoster(TimeProvider clock)
{
    private static readonly TimeSpan ActiveFor = TimeSpan.FromSeconds(15);

    private readonly Dictionary<Guid, (int Threads, long Seen)> _workers = [];

    public int Count => SumOverActive(threads => 1);

    /// <summary>
    /// The most items that one run may have in the queue or with workers: enough to fill every worker and tempt a new one,
    /// and so few that another run's items are never far from the front.
    /// </summary>
    public int Window => Math.Max(8, SumOverActive(Worker.ItemsHeld) + 4);

    public void Record(WorkerIdentity worker)
    {
        lock (_workers)
        {
            _workers[worker.Id] = (worker.Threads, clock.GetTimestamp());
        }
    }

    private int SumOverActive(Func<int, int> weightOfThreads)
    {
        lock (_workers)
        {
            var total = 0;
            foreach (var (id, worker) in _workers)
            {
                if (clock.GetElapsedTime(worker.Seen) > ActiveFor)
                {
                    _workers.Remove(id);
                }
                else
                {
                    total += weightOfThreads(worker.Threads);
                }
            }

            return total;
        }
    }
}
