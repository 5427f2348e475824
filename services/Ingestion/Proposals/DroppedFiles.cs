using System.Text;
using Shoal.Contracts.Studies;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Ss3;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Proposals;

/// <summary>The uploads with their zips opened. A later file replaces an earlier one of the same name, which is how a mended file comes in.</summary>
internal sealed class DroppedFiles
{
    private static readonly string[] NotTables = [".md", ".pdf", ".html", ".json", ".png", ".jpg", ".docx", ".r", ".rmd"];

    private readonly OrderedDictionary<string, Upload> _files = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Problem> _problems = [];
    private long _bytes;

    public DroppedFiles(IEnumerable<Upload> uploads)
    {
        foreach (var upload in uploads)
        {
            if (!HasExtension(upload.Name, ".zip"))
            {
                Add(upload, mayBeClutter: false);
            }
            else if (_bytes <= IngestionLimits.UnzippedBytes)
            {
                Unzip(upload);
            }
        }
    }

    /// <summary>With whole uploads, which leave no table to show them beside.</summary>
    public IReadOnlyList<Problem> Problems => _problems;

    public IEnumerable<Upload> TableFiles => _files.Values.Where(file => !IsYaml(file.Name));

    public IEnumerable<KeyValuePair<string, byte[]>> Tables => TableFiles.Select(file => KeyValuePair.Create(file.Name, file.Bytes));

    /// <summary>The study file among those just dropped, as a proposal for the whole form. Null where there is none that can be read.</summary>
    public Proposal? FreshStudy()
    {
        var studies = _files.Values.Where(file => file.IsFresh && IsYaml(file.Name)).ToList();
        if (studies.Count == 0 && Ss3Folder.IsModel(_files.Values.Where(file => file.IsFresh).Select(file => file.Name)))
        {
            studies.Add(new(StudyFiles.StudyFile, Encoding.UTF8.GetBytes(Ss3Folder.StudyText("")), true));
        }

        if (studies.Count == 0)
        {
            return null;
        }

        var files = StudyFiles.FromUploads(studies.Select(file => (file.Name, file.Bytes)));
        var findings = new Findings();
        var study = files.Problem is null ? YamlLoader.Load(files.StudyFileName, files.StudyBytes, findings) : null;
        _problems.AddRange(files.Problem is { } none ? [none] : findings.Problems());
        if (study is not (null or YamlMap))
        {
            _problems.Add(new(files.StudyFileName, null, null, null, "This is not a study file.", "Drop a study.yaml, or only the tables."));
        }

        // A key given twice must be settled in the file: the form would keep one of them without a word.
        return study is YamlMap && findings.Count == 0 ? new([], Draft.ToJson(study)) : null;
    }

    private static bool IsYaml(string name) => HasExtension(name, ".yaml") || HasExtension(name, ".yml");

    private static bool HasExtension(string name, string extension) => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private void Unzip(Upload zip)
    {
        var (entries, problem) = StudyZip.Read(zip.Name, zip.Bytes);
        _problems.AddRange(problem is null ? [] : [problem]);
        var names = entries.ConvertAll(entry => entry.Name.Replace('\\', '/'));
        var top = names is [var first, ..] ? first[..(first.IndexOf('/', StringComparison.Ordinal) + 1)] : "";
        var skip = names.TrueForAll(name => name.StartsWith(top, StringComparison.Ordinal)) ? top.Length : 0;
        foreach (var (name, entry) in names.Zip(entries))
        {
            Add(new(name[skip..], entry.Bytes, zip.IsFresh), mayBeClutter: true);
        }
    }

    private void Add(Upload file, bool mayBeClutter)
    {
        _bytes += file.Bytes.Length;
        if (StudyPaths.Normalize(file.Name) is not { } name)
        {
            _problems.Add(new(Names.Shorten(file.Name), null, null, null, "This cannot be the name of a study's file.", "Give it a plain name."));
        }
        else if (_bytes > IngestionLimits.UnzippedBytes || _files.Count >= IngestionLimits.Files)
        {
            var limit = $"{IngestionLimits.Files} files and {IngestionLimits.Size(IngestionLimits.UnzippedBytes)}";
            _problems.Add(new(name, null, null, null, $"With this file, the study is over the limit of {limit}.",
                "Remove the files that it does not use."));
        }
        else if (!(mayBeClutter && Array.Exists(NotTables, extension => HasExtension(name, extension))))
        {
            _files[name] = file with { Name = name };
        }
    }
}
