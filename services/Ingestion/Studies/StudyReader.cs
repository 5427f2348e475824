using System.Security.Cryptography;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Studies;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Studies;

/// <summary>Reads and checks a whole study. Bad input gives problems, all of them at once, and never an exception.</summary>
internal static class StudyReader
{
    public static StudyReading Read(StudyFiles files) => Read(files, StudyFormat.Current);

    public static StudyReading Read(StudyFiles files, StudyFormat format)
    {
        if (files.Problem is { } unreadable)
        {
            return new([unreadable], [], [], null);
        }

        var findings = new Findings();
        if (YamlLoader.Load(files.StudyFileName, files.StudyBytes, findings) is not { } yaml
            || Setting.Read(files.StudyFileName, format.Root, yaml, findings) is not { IsFaulty: false } settings)
        {
            return new(findings.Problems(), [], [], null);
        }

        var study = new Study(format, files, settings, findings);
        foreach (var doubt in UnitChecks.Doubts(study.Biology, study.Units))
        {
            study.Warn(new Warning(Warning.WholeStudy, "all", UnitChecks.Code, $"Under biology, {doubt}") { EveryGroup = true });
        }

        foreach (var reader in format.Analyses.Where(reader => !study.HasAnalysis(reader.Name) && reader.IsImplied(study)))
        {
            reader.Shape.Read(new YamlMap(null, []), settings["analyses"][reader.Name]);
        }

        var data = format.Data.Where(reader => study.HasData(reader.Name)).ToList();
        var analyses = format.Analyses.Where(reader => study.HasAnalysis(reader.Name)).ToList();
        data.ForEach(reader => study.Result(reader));
        var inputs = analyses.ConvertAll(reader => study.Result(reader));
        if (analyses.Count == 0 && findings.Count == 0)
        {
            settings["analyses"].Problem(
                "The study asks for no analysis.", $"Add one of {Names.List(format.Analyses.Select(reader => reader.Name), "or")}.");
        }

        var tables = study.Tables.Select(table => table.Report()).ToList();
        foreach (var table in tables)
        {
            var refuses = settings["data"][table.Name][TableKeys.OnDoubt].TextOrNull == TableKeys.Refuse;
            QuestionReporter.Report(table, refuses, study.AnalysesReading(table.Name), findings);
        }

        if (findings.Count > 0)
        {
            return new(findings.Problems(), findings.Warnings, tables, null);
        }

        foreach (var unused in data.Where(reader => !study.WasAskedFor(reader.Name)))
        {
            study.Warn("unused_table", $"No analysis in this study uses the {unused.Name} table. Add one that does, or delete data.{unused.Name}.");
        }

        var used = StudyFiles.Of(files.StudyBytes, study.FilesUsed);
        var named = analyses.Select((reader, i) =>
            new AnalysisInput(reader.Name, inputs[i] ?? throw new InvalidOperationException($"{reader.Name} gave neither an input nor a problem.")));
        var companions = analyses.SelectMany(reader => reader.Companions(settings["analyses"][reader.Name]));
        var accepted = new AcceptedStudy(Summarise(study, used, findings.Warnings), [.. named, .. companions], used);
        return new([], findings.Warnings, tables, accepted);
    }

    private static Units UnitsOf(Units given, Units? model) =>
        new(given.Length ?? model?.Length, given.LengthType, given.Weight ?? model?.Weight, given.Catch ?? model?.Catch);

    private static StudySummary Summarise(Study study, StudyFiles used, IReadOnlyList<Warning> warnings) => new(
        study.Settings["title"].Text,
        study.Settings["source"].TextOrNull,
        (long)study.Settings["seed"].Number,
        UnitsOf(study.Units, study.ModelUnits),
        study.Settings["simulated"].Flag,
        [.. used.Contents.Select(file => new InputFile(file.Key, Convert.ToHexStringLower(SHA256.HashData(file.Value)), file.Value.Length))],
        study.Settings.ToJson(),
        warnings)
    {
        Format = study.Format,
    };
}
