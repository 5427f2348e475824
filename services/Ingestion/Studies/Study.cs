using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Studies;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Studies;

/// <summary>
/// A study while it is being read: what a reader may ask of the rest of it.
/// Asking for a table or an analysis that had a problem throws <see cref="ReportedException"/>, so check your own settings first.
/// </summary>
internal sealed class Study
{
    private readonly StudyFormat format;
    private readonly StudyFiles files;
    private readonly Findings findings;
    private readonly Dictionary<IKeyReader, object?> results = [];
    private readonly HashSet<(string Table, IKeyReader? Reader)> dataAskedFor = [];
    private readonly Dictionary<string, byte[]> filesUsed = [];
    private readonly List<Table> tables = [];
    private IKeyReader? currentReader;
    private long cellsRead;
    private int problemsBeforeReader;

    public Study(StudyFormat format, StudyFiles files, Setting settings, Findings findings)
    {
        this.format = format;
        this.files = files;
        this.findings = findings;
        Settings = settings;
        Units = new(Unit("length"), Unit("length_type"), Unit("weight"), Unit("catch"));
        Biology = BiologyReader.Read(settings["biology"]);

        string? Unit(string key) => settings["units"][key] is { IsFaulty: false } unit ? unit.TextOrNull : null;
    }

    /// <summary>The whole study file.</summary>
    public Setting Settings { get; }

    /// <summary>The version of the study format. One that failed its check is read as the first.</summary>
    public int Format => Settings["format"] is { IsFaulty: false, NumberOrNull: { } version } ? (int)version : 1;

    public Units Units { get; }

    /// <summary>Set where a model has units of its own. They label the outputs where the study gives none.</summary>
    public Units? ModelUnits { get; set; }

    /// <summary>The values under `biology`. One that failed its check is NaN, so that it is not reported again as missing.</summary>
    public BiologyValues Biology { get; }

    public IReadOnlyDictionary<string, byte[]> FilesUsed => filesUsed;

    public IReadOnlyList<Table> Tables => tables;

    /// <summary>For the readers of files that are not tables.</summary>
    public Findings Findings => findings;

    public bool HasAnalysis(string name) => IsIn("analyses", format.Analyses, name);

    public bool HasData(string name) => IsIn("data", format.Data, name);

    /// <summary>Another analysis's input record. Null where the study does not ask for that analysis.</summary>
    public T? Input<T>(string analysis)
        where T : class => HasAnalysis(analysis) ? (T)ResultOrStop(format.Analyses.First(reader => reader.Name == analysis)) : null;

    /// <summary>What the reader of a table under `data` gave. Null where the study has no such table.</summary>
    public T? Data<T>(string name)
        where T : class
    {
        dataAskedFor.Add((name, currentReader));
        return HasData(name) ? (T)ResultOrStop(format.Data.First(reader => reader.Name == name)) : null;
    }

    /// <summary>As <see cref="Data{T}"/>, with a problem at the analysis where the table is absent.</summary>
    public T RequireData<T>(string name, Setting analysis)
        where T : class =>
        Data<T>(name) ?? throw analysis.Refuse($"{analysis.Name} needs the {name} table.", $"Under data, add {name}: {{ file: {name}.csv }}.");

    /// <summary>Reports each of these units that the study does not declare. Reading a measured column does so by itself.</summary>
    public void RequireUnits(params Measure[] measures)
    {
        foreach (var measure in measures.Where(measure => UnitTable.Of(measure, Units) is null))
        {
            var unit = Settings["units"][UnitTable.KeyOf(measure)];
            if (unit.IsFaulty)
            {
                findings.MeetAgain();
            }
            else
            {
                unit.Problem(
                    $"The study does not give its unit of {unit.Name}.",
                    $"Under units, set {unit.Name} to {Names.List(UnitTable.Choices(measure), "or")}.");
            }
        }
    }

    /// <summary>Opens the file that the settings name. They must have the shape that <see cref="TableKeys.For"/> gives.</summary>
    /// <param name="mayLackHeader">The table may be bare numbers, or have only years, dates or bins for headers.</param>
    /// <param name="reshape">See <see cref="TableOptions.Reshape"/>.</param>
    public Table ReadTable(
        Setting settings, IReadOnlyList<Column> columns, bool mayLackHeader = false,
            Func<TableFile, TableLog, TableFile>? reshape = null)
    {
        var (name, bytes) = ReadFile(settings["file"]);
        var options = TableKeys.Read(settings) with
        {
            MayLackHeader = mayLackHeader,
            Reshape = reshape,
            StudyUnits = Units,
            UnitIsMissing = measure => RequireUnits(measure),
        };
        var table = Table.Open(name, bytes, columns, options, findings);
        tables.Add(table);
        cellsRead += Math.Max((long)table.Grid.RowCount * table.Headers.Count, bytes.Length / 8);
        if (cellsRead > IngestionLimits.TableCells)
        {
            throw settings.Refuse(
                $"The tables together are over the limit of {IngestionLimits.TableCells:N0} cells.", "Delete columns and rows that are not used.");
        }

        // A survey's whole catch is too mixed to be worth reading on. The question is reported with the others.
        return table.Form is not null && table.HasAsked(QuestionKind.MixedSpecies)
            ? throw new ReportedException()
            : table;
    }

    /// <summary>A file of the study's folder, named by a setting.</summary>
    public (string Name, byte[] Bytes) ReadFile(Setting file) => ReadFile(file.ExactText, file);

    public bool HasFile(string path) => StudyPaths.Normalize(path) is { } name && files.Has(name);

    /// <param name="file">The setting that led to it.</param>
    public (string Name, byte[] Bytes) ReadFile(string path, Setting file)
    {
        var name = StudyPaths.Normalize(path)
            ?? throw file.Refuse($"{Names.Quote(path)} is outside the study's folder.", "Copy the file into the folder, and give its name alone.");
        if (name.Equals(StudyFiles.StudyFile, StringComparison.OrdinalIgnoreCase))
        {
            throw file.Refuse("A study file is not a table.", "Name a CSV or Excel file.");
        }

        if (cellsRead > IngestionLimits.TableCells)
        {
            throw new ReportedException();
        }

        if (!filesUsed.TryGetValue(name, out var bytes))
        {
            bytes = files.Read(name, file.Refuse);
            if (filesUsed.Count + 1 >= IngestionLimits.Files
                || filesUsed.Values.Sum(each => (long)each.Length) + bytes.Length > IngestionLimits.UnzippedBytes)
            {
                var limit = $"{IngestionLimits.Files} files and {IngestionLimits.Size(IngestionLimits.UnzippedBytes)}";
                throw file.Refuse($"The study is over the limit of {limit}.", "Delete columns and rows that are not used.");
            }

            filesUsed[name] = bytes;
        }

        return (name, bytes);
    }

    /// <summary>A doubt that goes to warnings.csv and the report.</summary>
    public void Warn(Warning warning) => findings.Warn(warning);

    /// <summary>A remark on the study as a whole.</summary>
    public void Warn(string code, string message) => findings.Warn(code, message);

    /// <summary>Ends this reader if it has reported a problem, before checks that need sound values.</summary>
    public void StopIfProblems()
    {
        if (findings.Count > problemsBeforeReader)
        {
            throw new ReportedException();
        }
    }

    /// <summary>Runs a reader, once. Null where it met a problem.</summary>
    public object? Result(IKeyReader reader)
    {
        if (results.TryGetValue(reader, out var result))
        {
            return result;
        }

        var outer = (problemsBeforeReader, currentReader);
        (problemsBeforeReader, currentReader) = (findings.Count, reader);
        results[reader] = null;
        try
        {
            result = reader.Read(Settings[reader is IDataReader ? "data" : "analyses"][reader.Name], this);
            results[reader] = findings.Count == problemsBeforeReader ? result : null;
        }
        catch (ReportedException)
        {
            // The problem is among the findings, and the other readers still run.
        }

        (problemsBeforeReader, currentReader) = outer;
        return results[reader];
    }

    public bool WasAskedFor(string data) => dataAskedFor.Any(asked => asked.Table == data);

    /// <summary>
    /// The analyses whose readers asked for a table. Those that take their results carry their warnings on.
    /// </summary>
    public List<string> AnalysesReading(string data) =>
        [.. format.Analyses.Where(reader => dataAskedFor.Contains((data, reader))).Select(reader => reader.Name)];

    private object ResultOrStop(IKeyReader reader) => Result(reader) ?? throw new ReportedException();

    private bool IsIn(string section, IEnumerable<IKeyReader> readers, string name) =>
        readers.Any(reader => reader.Name == name) && Settings[section][name] is { IsFaulty: true } or { HasValue: true };
}
