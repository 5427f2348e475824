using System.Globalization;
using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Estimators.AbundanceIndex;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Analyses.AbundanceIndex;

/// <summary>Picks each survey's rows and factors out of the logbooks.</summary>
internal sealed class SurveyRows(Logbooks logbooks, Study study)
{
    // Past this share, the rows that were left out could well differ from the rest.
    private const double ShareLeftOutInDoubt = 0.1;

    private readonly Table _table = logbooks.Table;
    private readonly Dictionary<int, Labels> _labels = [];
    private readonly bool[] _used = new bool[logbooks.Year.Length];
    private readonly bool[] _incomplete = new bool[logbooks.Year.Length];

    /// <summary>Null once a problem has been reported.</summary>
    public SurveyLogbook? Of(Setting survey)
    {
        var factors = survey["factors"].Items.Select(factor => (Name: factor.Text, Labels: Factor(factor, survey))).ToArray();
        var areas = survey["areas"].HasValue ? Needed(LogbooksReader.Area, survey["areas"]) : null;
        var own = OwnRows(survey);
        if (own is null || factors.Any(factor => factor.Labels is null) || (survey["areas"].HasValue && areas is null))
        {
            return null;
        }

        Labels[] needed = [.. factors.Select(factor => factor.Labels!), .. areas is null ? [] : new[] { areas }];
        var rows = CompleteRows(survey, own, needed);
        AreaLogbook Gather(string? area, double weight, int[] chosen)
        {
            Array.ForEach(chosen, row => _used[row] = true);
            return new(
                area,
                weight,
                Array.ConvertAll(chosen, row => logbooks.Year[row]),
                Array.ConvertAll(chosen, row => logbooks.CatchRate[row]),
                [.. factors.Select(factor => InOrder(factor.Name, factor.Labels!, chosen))]);
        }

        AreaLogbook[] fits = areas is null
            ? [Gather(null, 1, rows)]
            : [.. ByArea(survey["areas"], areas, rows).Select(area => Gather(area.Name, area.Weight, area.Rows))];
        return new(survey.Name, survey["distribution"].Choice<PositiveCatches>(), _table.Has(LogbooksReader.Effort), survey["min_positives"].Whole, fits);
    }

    public void RecordUnused()
    {
        foreach (var row in Enumerable.Range(0, _used.Length).Where(row => !_used[row]))
        {
            _table.LeaveOut(row, _incomplete[row] ? "no catch, effort, factor or area given" : "in no survey or area of the study");
        }
    }

    // Numbers in their own order and then words, so that the order of the rows does not matter.
    private static LogbookFactor InOrder(string name, Labels labels, int[] rows)
    {
        var present = rows.Select(row => labels.Index[row]).Distinct()
            .OrderBy(level => double.TryParse(labels.Names[level], CultureInfo.InvariantCulture, out var number) ? number : double.PositiveInfinity)
            .ThenBy(level => labels.Names[level], StringComparer.Ordinal).ToArray();
        var places = new int[labels.Names.Count];
        foreach (var (place, level) in present.Index())
        {
            places[level] = place;
        }

        return new(name, Array.ConvertAll(present, level => labels.Names[level]), Array.ConvertAll(rows, row => places[labels.Index[row]]));
    }

    private static string Listed(IEnumerable<string> names) => Names.List(names.Where(name => name.Length > 0).Select(name => Names.Quote(name)));

    private Labels LabelsOf(Column column)
    {
        var position = _table.PositionOf(column)!.Value;
        return _labels.TryGetValue(position, out var labels) ? labels : _labels[position] = _table.Labels(column);
    }

    private Labels? Needed(Column column, Setting by)
    {
        if (_table.Has(column))
        {
            return LabelsOf(column);
        }

        by.Problem($"{_table.File} has no {column.Name} column.", _table.Set($"columns: {{ {column.Name}: HEADER }}"));
        return null;
    }

    private Labels? Factor(Setting factor, Setting survey)
    {
        var position = _table.Find(factor.Text) ?? (Names.Same(factor.Text, LogbooksReader.Area.Name) ? _table.PositionOf(LogbooksReader.Area) : null);
        if (position is null && Names.Same(factor.Text, "month") && _table.Find("date") is { } dates)
        {
            _table.Note("The month is that of the date.");
            var months = Array.ConvertAll(_table.Dates(new Column("date", "").At(dates)), date => date?.Month - 1 ?? -1);
            return new(months, [.. Enumerable.Range(1, 12).Select(month => $"{month}")]);
        }

        if (position is not { } found)
        {
            factor.Problem(
                $"{_table.File} has no column {Names.Quote(factor.Text)}, or more than one.", $"Give one of its headers: {Listed(_table.Headers)}.");
            return null;
        }

        Column[] taken = [LogbooksReader.Year, LogbooksReader.Catch, .. survey["areas"].HasValue ? new[] { LogbooksReader.Area } : []];
        if (Array.Find(taken, column => _table.PositionOf(column) == found) is { } same)
        {
            factor.Problem($"{Names.Quote(factor.Text)} is the {same.Name} column, which the model already uses.", "Take it out of the factors.");
            return null;
        }

        return LabelsOf(_table.PositionOf(LogbooksReader.Area) == found ? LogbooksReader.Area : new Column(factor.Text, "").At(found));
    }

    private int[]? OwnRows(Setting survey)
    {
        var all = Enumerable.Range(0, _table.RowCount);
        if (!_table.Has(LogbooksReader.Survey))
        {
            return [.. all];
        }

        var surveys = LabelsOf(LogbooksReader.Survey with { Need = Need.EveryRow });
        var place = surveys.Names.ToList().FindIndex(name => Names.Same(name, survey.Name));
        if (place < 0)
        {
            survey.Problem(
                $"No row of {_table.File} has this survey. Its surveys are {Listed(surveys.Names)}.",
                $"Use one of those names. To use every row, ignore the column. {_table.Set("columns: { survey: none }")}");
            return null;
        }

        return [.. all.Where(row => surveys.Index[row] == place)];
    }

    private int[] CompleteRows(Setting survey, int[] own, Labels[] needed)
    {
        var complete = own.ToLookup(row => !double.IsNaN(logbooks.CatchRate[row]) && Array.TrueForAll(needed, labels => labels.Index[row] >= 0));
        int[] rows = [.. complete[true]], lacking = [.. complete[false]];
        Array.ForEach(lacking, row => _incomplete[row] = true);
        if (!Array.Exists(rows, row => logbooks.CatchRate[row] > 0))
        {
            survey.Problem("This survey has no complete row with a catch above zero.", $"Check the catch, effort and factor columns of {_table.File}.");
        }
        else if (lacking.Length > 0)
        {
            var message = $"{Names.Count(lacking.Length, "row")} of {own.Length:N0} in {_table.File} were left out, " +
                $"first row {_table.RowNumber(lacking[0])}, for a missing catch, factor or area, or an effort that is missing or zero. " +
                "Fill them in to use them.";
            study.Warn(new(AnalysisNames.AbundanceIndex, survey.Name, "incomplete_rows", message)
            {
                Quantities = lacking.Length > ShareLeftOutInDoubt * own.Length ? null : [],
            });
        }

        return rows;
    }

    private List<(string Name, double Weight, int[] Rows)> ByArea(Setting weights, Labels areas, int[] rows)
    {
        var byArea = rows.GroupBy(row => areas.Index[row]).ToDictionary(area => Names.Identity(areas.Names[area.Key]), area => area.ToArray());
        List<(string, double, int[])> weighted = [];
        foreach (var weight in weights.Items)
        {
            if (!byArea.Remove(Names.Identity(weight.Name), out var own))
            {
                weight.Problem($"No row of this survey is in this area. The areas of {_table.File} are {Listed(areas.Names)}.",
                    "Correct the name, or delete it.");
            }
            else if (weight.Number > 0)
            {
                weighted.Add((weight.Name, weight.Number, own));
            }
        }

        if (byArea.Count > 0)
        {
            weights.Problem($"There is no weight for {Listed(byArea.Values.Select(own => areas.At(own[0])!))}.",
                "Give each area a weight, or 0 to leave it out.");
        }
        else if (weights.Items.All(weight => weight.Number == 0))
        {
            weights.Problem("Every area has a weight of 0.", "Give at least one a weight above 0.");
        }

        return weighted;
    }
}
