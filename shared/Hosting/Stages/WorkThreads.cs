using System.Collections.Concurrent;

namespace Shoal.Hosting.Stages;

/// <summary>
/// The threads that compute, shared by the workers of one process. They are not the thread pool's,
/// so that the bus and the server stay responsive while every core is busy.
/// </summary>
internal sealed class WorkThreads : IDisposable
{
    private const int StackBytes = 16 * 1024 * 1024;

    private readonly BlockingCollection<WorkJob> _jobs = [];

    public WorkThreads(HostSettings settings)
    {
        Count = settings.Threads;
        for (var index = 0; index < Count; index++)
        {
            new Thread(Serve, StackBytes) { IsBackground = true, Name = "Shoal work" }.UnsafeStart();
        }
    }

    public int Count { get; }

    public void Add(WorkJob job) => _jobs.Add(job);

    // The threads still read the collection, so it is left to the collector.
    public void Dispose() => _jobs.CompleteAdding();

    private void Serve()
    {
        foreach (var job in _jobs.GetConsumingEnumerable())
        {
            job.Run();
        }
    }
}
