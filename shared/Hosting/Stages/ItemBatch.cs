using Shoal.Contracts.Analyses;

namespace Shoal.Hosting.Stages;

/// <summary>The items of one call of MapAsync. Their values wait in the store until the last has come.</summary>
internal sealed class ItemBatch(int count)
{
    private readonly TaskCompletionSource _done = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _left = count;

    public Task Done => _left == 0 ? Task.CompletedTask : _done.Task;

    public void Add(ItemOutcome outcome)
    {
        if (outcome.Value is null)
        {
            _done.TrySetException(new AnalysisException(outcome.Failure ?? "A work item gave no result."));
        }
        else if (--_left == 0)
        {
            _done.TrySetResult();
        }
    }
}
