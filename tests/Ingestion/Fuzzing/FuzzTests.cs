using System.Text;
using Shoal.Contracts.Studies;
using Shoal.Hosting.Payloads;
using Shoal.Ingestion.Examples;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Ss3;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tests.Analyses.Assessment;
using Shoal.Ingestion.Tests.Datras;
using Shoal.Ingestion.Tests.Questions;
using Shoal.Ingestion.Tests.Ss3;
using Shoal.Ingestion.Tests.Tables;

namespace Shoal.Ingestion.Tests.Fuzzing;

/// <summary>
/// Damaged input must give problems or a result, never an exception, and within a cap on memory.
/// Each test runs a few hundred seeded cases. With SHOAL_FUZZ_SECONDS set, it runs on until the process has used that much CPU.
/// </summary>
public sealed class FuzzTests
{
    private const long MostBytesAllocated = 400_000_000;
    private const int RowsKept = 400;

    private static readonly string[] Keys = [.. NamesBelow(StudyFormat.Current.Root).Distinct()];

    private static readonly string[] Headers =
        [.. StudyFormat.Current.Data.SelectMany(table => table.Columns).SelectMany(column => column.Aliases.Append(column.Name))];

    private static readonly StudyFiles[] Studies =
    [
        .. ExampleStudies.All.Select(
            example => StudyFiles.Of(example.Files.StudyBytes, example.Files.Contents.Select(file => KeyValuePair.Create(file.Key, Thinned(file.Value))))),
    ];

    [Fact]
    public void Study_files() => Fuzz(400, mutator =>
    {
        var study = mutator.Pick(Studies);
        Check(StudyFiles.Of(mutator.Text(Encoding.UTF8.GetString(study.StudyBytes), Keys), study.Contents));
    });

    [Fact]
    public void Tables_within_studies() => Fuzz(400, mutator =>
    {
        var (study, name) = mutator.Pick([.. Studies.SelectMany(each => each.Contents.Keys.Where(IsCsv).Select(file => (each, file)))]);
        var damaged = mutator.Text(Encoding.UTF8.GetString(study.Contents[name]), Headers);
        Check(StudyFiles.Of(study.StudyBytes, study.Contents.Append(KeyValuePair.Create(name, damaged))));
    });

    [Fact]
    public void Tables_alone()
    {
        string[] tables =
        [
            "Survey\n\nSite;TL (cm);weight;Sex;date;year\n;;kg;;;\n\"North\";25,2;1.234;F;31/01/2004;2004\nSouth;31 cm;NA;m;2 Feb 2004;38017\nTotal;56\n\n* a note\n",
            "2010,2011\n41,64\n35,\n",
            "length\n1\n",
        ];
        string[] keys = ["", "", "decimal: comma", "header_row: 2", "header_row: none", "separator: space", "where: { site: North }", "where: { date: { from: 2004 } }"];
        Fuzz(2000, mutator => Check(new Sample(mutator.Text(mutator.Pick(tables), Headers), mutator.Pick(keys), mutator.OneIn(2)).Problems));
    }

    [Fact]
    public void Workbooks_and_zips()
    {
        var xlsx = StudyZip.Read("", Sample.Workbook(book => book.Worksheet(2).Cell("B3").FormulaA1 = "B2+1", ("Notes",
            [["a"]]), ("Fish", [["site", "length", "date"], ["North", 25.2, new DateTime(2004, 1, 2)]]))).Files;
        var xls = File.ReadAllBytes(Path.Combine(Folders.Root, "tests/Ingestion/Tables/Fixtures/fish.xls"));
        var zip = StudyFiles.FromText(Ingestion.Tests.Studies.Pond.Yaml, ("nets.csv", "")).ToZip();
        Fuzz(300, mutator =>
        {
            var part = mutator.Pick(xlsx.FindAll(file => file.Name.StartsWith("xl/", StringComparison.Ordinal)
                && !file.Name.Contains("theme", StringComparison.Ordinal))).Name;
            var damaged = xlsx.Select(file => KeyValuePair.Create(
                file.Name, file.Name == part
                    ? mutator.Text(Encoding.UTF8.GetString(file.Bytes),
                        ["<x:f>A1</x:f>", "A1", "XFD1048576", "A999999999", "s", "e", "d"])
                    : file.Bytes));
            Check(new Sample(StudyZip.Write(damaged)).Problems);
            Check(new Sample(mutator.Bytes(xls)).Problems);
            Check(StudyFiles.FromZip(mutator.Bytes(zip)));
        });
    }

    [Fact]
    public void Stock_synthesis_files() => Fuzz(1000, mutator =>
    {
        var conversion = Ss3Import.Convert("data.ss", mutator.Text(Ss3ImportTests.Pond, ["Trawl", "null", "total", "-1", "3", "4", "30", "1007"]));
        Assert.Equal(conversion.Files is null, conversion.Problems.Count > 0);
        Check(conversion.Problems);
        if (conversion.Files is { } files)
        {
            var findings = new Findings();
            Assert.NotNull(YamlLoader.Load("study.yaml", files.StudyBytes, findings));
            Assert.All(
                files.Contents.Where(file => IsCsv(file.Key)), file => Assert.DoesNotMatch(",(NaN|-?Infinity)[,\n]", Encoding.UTF8.GetString(file.Value)));
            Check(files);
        }
    });

    [Fact]
    public void Datras_and_continuum_files()
    {
        const string cod = "where: { species: 126436 }";
        SmallStudy[] studies = [SmallStudy.OfFish(DatrasTests.Exchange, cod),
            SmallStudy.OfLengths(DatrasTests.Exchange, cod), ContinuumTests.Study];
        Fuzz(400, mutator => Check(Damaged(mutator.Pick(studies), mutator,
            ["HH", "HL", "CA", "RecordType", "C", ".", "-9", "-1", "RSS", "Month"])));
    }

    [Fact]
    public void Tables_that_raise_questions()
    {
        var rows = Enumerable.Range(0, 40).ToList();
        var table = SmallStudy.Csv("id,kind,unit,length,age,weight,kpl,factor,Nsamps,year", rows, (i, _) =>
            $"f{i / 2},{(i % 4 < 2 ? "cod" : "ling")},{(i < 9 ? "cm" : "mm")},{200 + i / 2 * 9},"
            + $"{(i > 36 ? 99 : i / 6)},{i + 1},{40 / (i + 1)},{1 + i % 3 * 1.3},7,2003");
        string[] keys =
        [
            "", "columns: { weight: none }",
                "columns: { fish_id: id, raising_factor: factor, length_unit: unit, species: kind }",
            "columns: { count: kpl, sampled_fraction: factor }, missing: { age: [99] }, ignore: [kind, id], "
                + "checked: length",
        ];
        Fuzz(400, mutator => Check(Damaged(
            mutator.Pick([SmallStudy.OfFish(table, mutator.Pick(keys)), SmallStudy.OfLengths(table),
                SmallStudy.OfAssessment(ages: table)]),
            mutator, [.. Headers, "mm", "kg", "TL", "99", "-9", "0", "number", "Jan-19", "2019.5"])));
    }

    private static StudyFiles Damaged(SmallStudy study, Mutator mutator, string[] words)
    {
        var chosen = mutator.Pick(study.Tables).Name;
        return StudyFiles.Of(Encoding.UTF8.GetBytes(study.Yaml), study.Tables.Select(table =>
            KeyValuePair.Create(table.Name,
                table.Name == chosen ? mutator.Text(table.Text, words) : Encoding.UTF8.GetBytes(table.Text))));
    }

    private static void Fuzz(int cases, Action<Mutator> run)
    {
        var seconds = int.TryParse(Environment.GetEnvironmentVariable("SHOAL_FUZZ_SECONDS"), out var given) ? given : 0;
        var faults = new Dictionary<string, string>();
        var seed = 0;
        for (; seed < cases || Environment.CpuUsage.TotalTime.TotalSeconds < seconds; seed++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() =>
            {
                run(new Mutator(seed));
                Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytesAllocated);
            });
            if (error is not null)
            {
                faults.TryAdd(
                    error.StackTrace?.Split('\n').FirstOrDefault(frame => frame.Contains("Shoal.", StringComparison.Ordinal)) ?? "",
                    $"Seed {seed}: {error}");
            }
        }

        TestContext.Current.SendDiagnosticMessage($"{seed} cases");
        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Values));
    }

    private static void Check(StudyFiles files)
    {
        var reading = StudyReader.Read(files);
        Assert.Equal(reading.Accepted is null, reading.Problems.Count > 0);
        Assert.DoesNotContain(ReadingText.Describe(reading), letter => char.IsControl(letter) && letter != '\n');
        Check(reading.Problems);
        if (reading.Accepted is { } study)
        {
            Assert.NotEmpty(Wire.Encode(study.Summary));
            Assert.All(study.Inputs, input => Assert.NotEmpty(Wire.Encode(input.Input)));
        }
    }

    private static void Check(IReadOnlyList<Problem> problems)
    {
        Assert.All(
            problems,
            problem => Assert.True(problem is { File: not "", Message: { Length: > 0 and < 3000 }, Cure.Length: > 0, Row: null or > 0 }, $"{problem}"));
        Assert.NotEmpty(Wire.Encode(problems));
    }

    private static bool IsCsv(string name) => name.EndsWith(".csv", StringComparison.Ordinal);

    private static IEnumerable<string> NamesBelow(Shape shape) =>
        shape.KeysBelow().SelectMany(below => NamesBelow(below.Key.Shape).Append(below.Key.Name));

    /// <summary>Every nth row of a long table, so that a case stays quick.</summary>
    private static byte[] Thinned(byte[] file)
    {
        var lines = Encoding.UTF8.GetString(file).Split('\n');
        return Encoding.UTF8.GetBytes(string.Join('\n', lines.Where((_, i) => i % (1 + lines.Length / RowsKept) == 0)));
    }
}
