namespace Shoal.Numerics.Differentiation.Lanes;

/// <summary>
/// The steps that some results need, each given rows to read and write. A row is used again once its number has been
/// read for the last time, which keeps the rows few. The results have the first rows, and input i is row ~i.
/// </summary>
internal sealed class RowPlan
{
    private const int Unread = -1, Kept = int.MaxValue;

    private readonly int?[] _rows;
    private readonly int[] _lastReaders;
    private readonly Stack<int> _freeRows = [];

    public RowPlan(ScalarSteps steps, List<int> results)
    {
        _rows = new int?[steps.All.Count];
        _lastReaders = LastReaders(steps.All, results);
        Results = Rows = results.Count;
        for (var row = 0; row < results.Count; row++)
        {
            _rows[results[row]] ??= row;
        }

        for (var place = 0; place < _rows.Length; place++)
        {
            if (_lastReaders[place] != Unread)
            {
                Place(steps, place);
            }
        }

        // A result may be an input, or the same number as another.
        for (var row = 0; row < results.Count; row++)
        {
            if (_rows[results[row]] is { } source && source != row)
            {
                Steps.Add(new(row, new(StepKind.Copy, source, source, source, null)));
            }
        }
    }

    public int Results { get; }

    public int Rows { get; private set; }

    /// <summary>Their arguments are rows.</summary>
    public List<PlacedStep> Steps { get; } = [];

    public Dictionary<int, double> ConstantsByRow { get; } = [];

    private static int[] LastReaders(IReadOnlyList<ScalarStep> steps, List<int> results)
    {
        var readers = new int[steps.Count];
        Array.Fill(readers, Unread);
        results.ForEach(result => readers[result] = Kept);
        for (var place = steps.Count - 1; place >= 0; place--)
        {
            if (readers[place] != Unread)
            {
                var step = steps[place];
                readers[step.First] = Math.Max(readers[step.First], place);
                readers[step.Second] = Math.Max(readers[step.Second], place);
                readers[step.Third] = Math.Max(readers[step.Third], place);
            }
        }

        return readers;
    }

    private void Place(ScalarSteps steps, int place)
    {
        var step = steps.All[place];
        if (step.Kind == StepKind.Input)
        {
            (_rows[place], _lastReaders[place]) = (~place, Kept);
        }
        else if (step.Kind == StepKind.Constant)
        {
            ConstantsByRow[_rows[place] ??= Rows++] = steps.ValueOf(place);
            _lastReaders[place] = Kept;
        }
        else
        {
            var (first, second, third) = (Read(step.First, place), Read(step.Second, place), Read(step.Third, place));
            var row = _rows[place] ??= _freeRows.Count > 0 ? _freeRows.Pop() : Rows++;
            Steps.Add(new(row, step with { First = first, Second = second, Third = third }));
        }
    }

    private int Read(int argument, int reader)
    {
        var row = _rows[argument]!.Value;
        if (_lastReaders[argument] == reader)
        {
            _freeRows.Push(row);
            _lastReaders[argument] = Unread;
        }

        return row;
    }
}

internal sealed record PlacedStep(int Row, ScalarStep Step);
