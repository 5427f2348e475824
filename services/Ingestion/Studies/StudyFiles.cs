using System.Text;
using Shoal.Contracts.Studies;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Ss3;

namespace Shoal.Ingestion.Studies;

/// <summary>A study file and the files beside it, by relative name. Making one never throws on bad input: see <see cref="Problem"/>.</summary>
internal sealed class StudyFiles
{
    public const string StudyFile = "study.yaml";

    private readonly SortedDictionary<string, byte[]> contents = new(StringComparer.Ordinal);

    /// <summary>Set for a study on disk, whose other files are read only when the study names them.</summary>
    private string? folder;

    private StudyFiles()
    {
    }

    /// <summary>Why there is no study file to read. <see cref="StudyReader"/> reports it.</summary>
    public Problem? Problem { get; private set; }

    public string StudyFileName { get; private set; } = StudyFile;

    public byte[] StudyBytes => contents[StudyFileName];

    /// <summary>The files in memory, in the order of their names. Of a study on disk, that is the study file alone.</summary>
    public IReadOnlyDictionary<string, byte[]> Contents => contents;

    /// <summary>A folder with study.yaml, a .yaml, or a .zip.</summary>
    public static StudyFiles FromPath(string path)
    {
        try
        {
            if (Directory.Exists(path))
            {
                var names = Directory.EnumerateFiles(path).Select(file => Path.GetFileName(file)).Order(StringComparer.Ordinal).ToList();
                return ChooseStudyFile(names) is { } name ? FromFolder(path, name)
                    : Ss3Folder.IsModel(names) ? OfModel(new() { folder = path }, Path.GetFullPath(path))
                    : NoStudyFile(path, names);
            }

            if (!File.Exists(path))
            {
                return Failed(path, "There is no such file or folder.", "Give a folder that holds study.yaml, a .yaml file, or a .zip.");
            }

            if (HasExtension(path, ".zip"))
            {
                return StudyPaths.ReadAtMost(path, IngestionLimits.UploadBytes) is { } zip ? FromZip(zip, Path.GetFileName(path)) : TooLarge(path);
            }

            return IsYaml(path)
                ? FromFolder(Path.GetDirectoryName(Path.GetFullPath(path))!, Path.GetFileName(path))
                : Failed(path, "This is not a study.", "Give a folder that holds study.yaml, a .yaml file, or a .zip. shoal new makes a study to edit.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return Failed(path, $"It cannot be read. {error.Message}", "Check its permissions, and close any program that has it open.");
        }
    }

    /// <summary>A zip of a study's files, with or without one folder at the top.</summary>
    public static StudyFiles FromZip(byte[] zip, string name = "study.zip")
    {
        if (zip.Length > IngestionLimits.UploadBytes)
        {
            return TooLarge(name);
        }

        var (files, problem) = StudyZip.Read(name, zip);
        return problem is null ? FromNamed(name, files) : new StudyFiles { Problem = problem };
    }

    /// <summary>The files of a form, or one zip.</summary>
    public static StudyFiles FromUploads(IEnumerable<(string Name, byte[] Bytes)> uploads)
    {
        const string name = "upload";
        var files = uploads.ToList();
        if (files is [var only] && HasExtension(only.Name, ".zip"))
        {
            return FromZip(only.Bytes, only.Name);
        }

        if (files.Count > IngestionLimits.Files)
        {
            return Failed(
                name, $"The upload is over the limit of {IngestionLimits.Files} files.", "Send only the study file and the tables that it names.");
        }

        return files.Sum(file => (long)file.Bytes.Length) > IngestionLimits.UploadBytes ? TooLarge(name) : FromNamed(name, files);
    }

    /// <summary>A study file and its tables, as text.</summary>
    public static StudyFiles FromText(string study, params (string Name, string Text)[] tables) =>
        Of(Encoding.UTF8.GetBytes(study), tables.Select(table => KeyValuePair.Create(table.Name, Encoding.UTF8.GetBytes(table.Text))));

    public static StudyFiles Of(byte[] study, IEnumerable<KeyValuePair<string, byte[]>> others)
    {
        var files = new StudyFiles();
        foreach (var (name, bytes) in others)
        {
            files.contents[name] = bytes;
        }

        files.contents[StudyFile] = study;
        return files;
    }

    /// <summary>The same bytes for the same files. Call it on <see cref="AcceptedStudy.Files"/>, which holds just what the study uses.</summary>
    public byte[] ToZip() => StudyZip.Write(contents);

    /// <summary>Writes <see cref="Contents"/> into a folder. It replaces no file.</summary>
    public void WriteTo(string target)
    {
        foreach (var (name, bytes) in contents)
        {
            var path = Path.Combine(target, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var file = new FileStream(path, FileMode.CreateNew);
            file.Write(bytes);
        }
    }

    /// <summary>A file by its normalised name. Where no name matches exactly, one that differs only in case does, as on Windows.</summary>
    /// <param name="refuse">Takes a message and a cure, and gives the exception to throw.</param>
    public byte[] Read(string name, Func<string, string, Exception> refuse)
    {
        if (folder is null && contents.TryGetValue(name, out var held))
        {
            return held;
        }

        try
        {
            if (folder is not null && ReadFromFolder(name, refuse) is { } exact)
            {
                return exact;
            }

            var names = NamesBeside(name).Where(each => each != StudyFileName).ToList();
            if (names.FindAll(each => Names.Clean(each).Equals(Names.Clean(name), StringComparison.OrdinalIgnoreCase)) is [var match]
                && (folder is null ? contents[match] : ReadFromFolder(match, refuse)) is { } bytes)
            {
                return bytes;
            }

            var hint = Names.Nearest(name, names) is { } nearest && Names.AreClose(name, nearest) ? $"Did you mean {Names.Quote(nearest)}? " : "";
            throw refuse($"The file {Names.Quote(name)} is not in the study's folder.", $"{hint}Put it beside the study file, or correct the name.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw refuse(
                $"The file {Names.Quote(name)} cannot be read. {error.Message}", "Check its permissions, and close any program that has it open.");
        }
    }

    private static StudyFiles FromFolder(string folder, string name)
    {
        if (StudyPaths.Inside(folder, name) is not { } path)
        {
            return Failed(name, "This is a link to a file outside the study's folder.", "Give the path of the file itself.");
        }

        if (StudyPaths.ReadAtMost(path, IngestionLimits.StudyFileBytes) is not { } bytes)
        {
            var message = $"The study file is over the limit of {IngestionLimits.Size(IngestionLimits.StudyFileBytes)}.";
            return Failed(name, message, "Keep settings in the study file, and data in tables beside it.");
        }

        return new StudyFiles { folder = folder, StudyFileName = name, contents = { [name] = bytes } };
    }

    private static StudyFiles FromNamed(string source, List<(string Name, byte[] Bytes)> named)
    {
        var all = new Dictionary<string, byte[]>();
        foreach (var (name, bytes) in named)
        {
            if (StudyPaths.Normalize(name) is not { } normal)
            {
                return Failed(
                    source, $"The name {Names.Quote(name)} leads outside the study's folder.", "Send the study's own folder, with plain file names.");
            }

            if (!all.TryAdd(normal, bytes))
            {
                return Failed(source, $"There are two files named {Names.Quote(name)}.", "Keep one of them.");
            }
        }

        var first = all.Keys.FirstOrDefault() ?? "";
        var top = first[..(first.IndexOf('/', StringComparison.Ordinal) + 1)];
        var skip = all.Keys.All(name => name.StartsWith(top, StringComparison.Ordinal)) ? top.Length : 0;
        var files = new StudyFiles();
        foreach (var (name, bytes) in all)
        {
            files.contents[name[skip..]] = bytes;
        }

        var atTop = files.contents.Keys.Where(name => !name.Contains('/', StringComparison.Ordinal)).ToList();
        if (ChooseStudyFile(atTop) is not { } study)
        {
            return Ss3Folder.IsModel(atTop) ? OfModel(files, skip > 0 ? top : source) : NoStudyFile(source, atTop);
        }

        files.StudyFileName = study;
        return files;
    }

    /// <summary>A Stock Synthesis model with no study file gets one that runs it as it is.</summary>
    private static StudyFiles OfModel(StudyFiles files, string path)
    {
        files.contents[StudyFile] = Encoding.UTF8.GetBytes(Ss3Folder.StudyText(path));
        return files;
    }

    private static string? ChooseStudyFile(List<string> names) =>
        names.Find(name => name == StudyFile)
        ?? names.Find(name => name.ToLowerInvariant() is StudyFile or "study.yml")
        ?? (names.FindAll(IsYaml) is [var only] ? only : null);

    private static StudyFiles NoStudyFile(string source, List<string> names) => names.FindAll(IsYaml) is [_, ..] several
        ? Failed(source, $"There is no study.yaml, and the study could be {Names.List(several.Select(name => Names.Quote(name)), "or")}.",
            "Name one of them study.yaml.")
        : Failed(source, "There is no study.yaml here.",
            "Put the study file, or a Stock Synthesis model's starter.ss, at the top. shoal new makes a study to edit.");

    private static bool IsYaml(string name) => (HasExtension(name, ".yaml") || HasExtension(name, ".yml")) && !Path.GetFileName(name).StartsWith('.');

    private static bool HasExtension(string name, string extension) => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static StudyFiles TooLarge(string name) =>
        Failed(name, $"It is over the limit of {IngestionLimits.Size(IngestionLimits.UploadBytes)}.",
            "Send only the tables, columns and rows that the study uses.");

    private static StudyFiles Failed(string file, string message, string cure) => new() { Problem = new(file, null, null, null, message, cure) };

    private byte[]? ReadFromFolder(string name, Func<string, string, Exception> refuse)
    {
        var path = StudyPaths.Inside(folder!, name)
            ?? throw refuse($"{Names.Quote(name)} is a link that leads outside the study's folder.", "Copy the file itself into the folder.");
        return !File.Exists(path) ? null : StudyPaths.ReadAtMost(path, IngestionLimits.UnzippedBytes)
            ?? throw refuse(
                $"{Names.Quote(name)} is over the limit of {IngestionLimits.Size(IngestionLimits.UnzippedBytes)}.",
                "Delete columns and rows that are not used.");
    }

    /// <summary>Whether <see cref="Read"/> would find it.</summary>
    public bool Has(string name) =>
        NamesBeside(name).Any(each => Names.Clean(each).Equals(Names.Clean(name), StringComparison.OrdinalIgnoreCase));

    private IEnumerable<string> NamesBeside(string name)
    {
        if (folder is null)
        {
            return contents.Keys;
        }

        var prefix = name[..(name.LastIndexOf('/') + 1)];
        var directory = prefix.Length == 0 ? folder : StudyPaths.Inside(folder, prefix);
        return Directory.Exists(directory)
            ? Directory.EnumerateFiles(directory).Select(file => prefix + Path.GetFileName(file)).Order(StringComparer.Ordinal)
            : [];
    }
}
