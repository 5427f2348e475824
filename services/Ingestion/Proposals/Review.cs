using Shoal.Contracts.Studies;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Proposals;

/// <summary>All that the form shows, for one state of the draft and its files. Its problems are those that `shoal check` gives.</summary>
/// <param name="Proposals">For the files just dropped. The rest of the review takes them as accepted.</param>
/// <param name="UploadProblems">With files that could not be taken in at all.</param>
/// <param name="Problems">All but those that a table shows.</param>
internal sealed record Review(
    bool Ready,
    IReadOnlyList<Proposal> Proposals,
    IReadOnlyList<TablePreview> Tables,
    IReadOnlyList<Offer> Offers,
    KnownNames Known,
    IReadOnlyList<Problem> UploadProblems,
    IReadOnlyList<Problem> Problems,
    IReadOnlyList<string> Warnings,
    string Yaml)
{
    private const int MostUnusedShown = 30;

    public static Review Of(PostedForm form)
    {
        var (draft, files) = (form.Draft, new DroppedFiles(form.Uploads));
        List<Proposal> proposals = [];
        void Accept(IEnumerable<Proposal> more)
        {
            foreach (var proposal in more.ToList())
            {
                draft.Apply(proposal);
                proposals.Add(proposal);
            }
        }

        var study = files.FreshStudy();
        Accept(study is null ? [] : [study]);
        var unused = Unused(files, draft);
        if (study is null)
        {
            Accept(TableKinds.Propose([.. unused.Where(probe => probe.File.IsFresh)], draft));
        }

        var tables = Used(files, draft, unused);
        if (study is null)
        {
            Accept(UnitProposals.Propose([.. tables.Where(table => table.Probe.File.IsFresh)], draft));
        }

        unused.RemoveAll(probe => tables.Exists(table => ReferenceEquals(table.Probe, probe)));
        var reading = StudyReader.Read(draft.WithFiles(files.Tables));
        tables = tables.ConvertAll(table => table.AsRead(reading.Tables.FirstOrDefault(report => report.Name == table.Reader.Name)));

        var offers = AnalysisOffers.For(tables, draft);
        var asked = offers.Where(offer => draft.At("analyses", offer.Name) is not null)
            .SelectMany(offer => offer.Fields).Select(field => field.Key).ToHashSet();

        bool IsAsked(string message) => PreviewQuestion.IsRepeatedBy(message, reading);
        var problems = reading.Problems.Where(problem => !IsAsked(problem.Message))
            .Concat(UnitlessProblems.Find(draft, files, reading));

        // A problem names a file and no sheet, so where a workbook holds several tables it is listed apart from them.
        var alone = tables.GroupBy(table => table.Probe.File.Name).Where(file => file.Count() == 1)
            .Select(file => file.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var inTables = problems.ToLookup(
            problem => alone.Contains(problem.File) ? problem.File : "", StringComparer.OrdinalIgnoreCase);
        return new(
            reading.Accepted is not null && FieldProblems.OfSexChange(asked, draft).Count == 0,
            proposals,
            [
                .. tables.Select(table => TablePreview.Of(table.Probe, table, [.. inTables[table.Probe.File.Name]])),
                .. unused.Select(probe => TablePreview.Of(probe, null, probe.Problems)),
            ],
            offers,
            KnownNames.Of(tables, draft),
            files.Problems,
            [.. FieldProblems.Place(inTables[""], asked, draft)],
            [.. reading.Warnings.Select(warning => warning.Message).Distinct().Where(message => !IsAsked(message))],
            draft.Yaml());
    }

    private static List<DraftTable> Used(DroppedFiles files, Draft draft, List<Probe> opened)
    {
        List<DraftTable> tables = [];
        foreach (var (kind, name, sheet) in draft.Tables)
        {
            if (StudyFormat.Current.Data.FirstOrDefault(reader => reader.Name == kind) is { } reader
                && files.TableFiles.FirstOrDefault(file => Is(file, name)) is { } file)
            {
                var options = Probe.OptionsOf(reader, draft);
                tables.Add(new(reader, opened.Find(probe => probe.File == file && probe.Sheet == sheet) ?? Probe.Of(file, sheet, options), options));
            }
        }

        return tables;
    }

    /// <summary>The files and sheets that the draft does not name, as many as the limits on a study's tables allow.</summary>
    private static List<Probe> Unused(DroppedFiles files, Draft draft)
    {
        // A Stock Synthesis model's files can have any names, so only what is surely a table is offered beside them.
        bool MayBeTable(Upload file) => !draft.HasSs3Model || Path.GetExtension(file.Name).ToLowerInvariant() is ".csv" or ".xlsx" or ".xls";
        var sources = files.TableFiles.Where(MayBeTable)
            .SelectMany(file => (Workbook.SheetNames(file.Bytes) is [_, _, ..] sheets ? sheets : (IEnumerable<string?>)[null])
                .Select(sheet => (File: file, Sheet: sheet)))
            .Where(source => !draft.Tables.Any(table => Is(source.File, table.File)
                && (table.Sheet is null || source.Sheet is null || Names.Same(table.Sheet, source.Sheet))));
        List<Probe> probes = [];
        foreach (var (file, sheet) in sources.Take(MostUnusedShown)
            .TakeWhile(_ => probes.Sum(probe => (long?)probe.Table?.Grid.CellCount) <= IngestionLimits.TableCells))
        {
            probes.Add(Probe.Of(file, sheet));
        }

        return probes;
    }

    private static bool Is(Upload file, string name) => string.Equals(file.Name, StudyPaths.Normalize(name), StringComparison.OrdinalIgnoreCase);
}
