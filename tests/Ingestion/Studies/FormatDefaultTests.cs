using System.Text;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Tests.Studies;

public sealed class FormatDefaultTests
{
    private static readonly MapShape Root = Shape.Map(
        Key.Required("format", "", Shape.Whole(1, 2)),
        Key.Section(
            "search",
            "",
            Key.Default("steps", "", Shape.Whole(1, 52), 12).InFormat1(1),
            Key.Default("tolerance", "", Shape.Number(0, 1), 0.02).InFormat1(null)));

    [Theory]
    [InlineData("format: 1", 1, null)]
    [InlineData("format: 2", 12, 0.02)]
    [InlineData("{ search: { steps: 12, tolerance: 0.1 }, format: 1 }", 12, 0.1)]
    [InlineData("{ search: { steps: 1 }, format: 2 }", 1, 0.02)]
    public void A_default_follows_the_format_and_a_given_value_overrides_it(string text, int steps, double? tolerance)
    {
        var findings = new Findings();
        var yaml = YamlLoader.Load("study.yaml", Encoding.UTF8.GetBytes(text), findings)!;

        var search = Setting.Read("study.yaml", Root, yaml, findings)["search"];

        Assert.Equal((steps, tolerance), (search["steps"].Whole, search["tolerance"].NumberOrNull));
    }

    [Fact]
    public void The_manual_lists_every_default_that_differs_and_no_other()
    {
        var listed = File.ReadLines(Path.Combine(Folders.Root, "docs", "study.md"))
            .SkipWhile(line => line != "## Formats").Skip(1).TakeWhile(line => !line.StartsWith('#'))
            .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .Select(line => line.Split('`')[1]);

        // A key that every table has is listed once.
        var differing = Differing("", StudyFormat.Current.Root)
            .Select(name => name.Split('.') is ["data", _, var key] ? $"data.TABLE.{key}" : name);
        Assert.Equal(differing.Distinct().Order(), listed.Order());
    }

    private static IEnumerable<string> Differing(string path, Shape shape) => shape.KeysBelow().SelectMany(below =>
    {
        var name = $"{path}{below.Prefix}.{below.Key.Name}".TrimStart('.');
        var deeper = Differing(name, below.Key.Shape);
        return below.Key.DiffersByFormat
            ? deeper.Prepend(name.Replace("analyses.", "", StringComparison.Ordinal))
            : deeper;
    });
}
