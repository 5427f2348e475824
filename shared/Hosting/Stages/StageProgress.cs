using Shoal.Contracts.Analyses;
using Shoal.Contracts.Messages;

namespace Shoal.Hosting.Stages;

/// <summary>Counts a run's items and collects its first warnings, for a message whenever they change.</summary>
internal sealed class StageProgress(Guid runId, string stage, TimeProvider clock)
{
    // These keep the message under 1 MiB, even with every character escaped.
    private const int MostWarnings = 50;
    private const int LongestMessage = 1500;
    private const int LongestGroup = 200;

    private readonly Lock _lock = new();
    private readonly List<Warning> _warnings = [];
    private int _done, _total;
    private double _partlyDone;
    private bool _changed = true;

    public void Requested(int items) => Change(() => _total += items);

    public void Finished(int items) => Change(() => _done += items);

    public void PartlyDone(double items) => Change(() => _partlyDone = items);

    public void Warned(Warning warning) => Change(() =>
    {
        if (_warnings.Count < MostWarnings)
        {
            var group = Failures.Shorten(warning.Group, LongestGroup);
            var message = Failures.Shorten(warning.Message, LongestMessage);
            _warnings.Add(new(warning.Analysis, group, warning.Code, message) { Severity = warning.Severity });
        }
    });

    public RunProgressed? TakeUpdate(int workers)
    {
        lock (_lock)
        {
            if (!_changed)
            {
                return null;
            }

            _changed = false;
            return new(runId, stage, clock.GetUtcNow(), _done, _total, workers, [.. _warnings])
            {
                ItemsPartlyDone = _partlyDone,
            };
        }
    }

    private void Change(Action change)
    {
        lock (_lock)
        {
            change();
            _changed = true;
        }
    }
}
