using Shoal.Contracts.Messages;

namespace Shoal.Hosting.Stages;

/// <summary>
/// The workers that have lately sent a result. They never register, so they can join and leave at any time.
/// </summary>
internal sealed class WorkerRoster
{
    private static readonly TimeSpan ActiveFor = TimeSpan.FromSeconds(15);

    private readonly Dictionary<Guid, (int Threads, DateTime Seen)> _workers = [];

    public DateTime LastResult { get; private set; } = DateTime.UtcNow;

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
            LastResult = DateTime.UtcNow;
            _workers[worker.Id] = (worker.Threads, LastResult);
        }
    }

    private int SumOverActive(Func<int, int> weightOfThreads)
    {
        lock (_workers)
        {
            var total = 0;
            foreach (var (id, worker) in _workers)
            {
                if (DateTime.UtcNow - worker.Seen > ActiveFor)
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
