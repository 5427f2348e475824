using System.Text.RegularExpressions;
using Shoal.Contracts.Analyses;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Tests.Report;

/// <summary>In these pages each letter is a warning on a number: a capital is serious, and n is a note.</summary>
public partial class MarkPlacerTests
{
    [Theory]
    [InlineData("a,a|a,a", "[a]| ; , | ; , ")]
    [InlineData("a,a|,|,", "|[a]; , | ; , | ; , ")]
    [InlineData("a,ab|a,a", "[a]| ; ,[b]| ; , ")]
    [InlineData("n,n|n,", "| ; , | ; , ")]
    [InlineData("a|b|c|d|E|", "[a]| ; | ; | ; | ; | ;[E]| ; ")]
    public void A_table_is_marked_once_and_a_row_or_number_only_where_it_differs(string table, string expected)
    {
        var marks = new MarkPlacer(new([]), []);
        string Row(string row) =>
            $"<tr><th></th>;{string.Join(',', row.Split(',').Select(cell => marks.Placeholder(Of(cell))))}</tr>";
        var html = $"<table><caption></caption>|{string.Join('|', table.Split('|').Select(Row))}</table>";

        Assert.Equal(expected.Replace(" ", "", StringComparison.Ordinal), Shown(marks.Place(html)));
    }

    [Fact]
    public void Text_repeats_no_mark_of_the_headline_or_of_its_paragraph()
    {
        var marks = new MarkPlacer(new([]), Of("a"));
        string Paragraph(params string[] numbers) =>
            $"<p>{string.Join(',', numbers.Select(each => marks.Placeholder(Of(each))))}</p>";

        Assert.Equal(",[b],|[b]", Shown(marks.Place($"{Paragraph("a", "ab", "b")}|{Paragraph("b")}")));
    }

    [Fact]
    public void A_code_stays_text_in_a_mark()
    {
        var link = MarkPlacer.Link([new("x", "all", "\"><b>", ".")], warning => $"#{warning.Code}");

        Assert.DoesNotContain("<b>", link);
    }

    private static Warning[] Of(string codes) =>
    [
        .. codes.Select(code => new Warning("x", "all", $"{code}", ".")
        {
            Severity = code == 'n' ? Severity.Note : char.IsUpper(code) ? Severity.Serious : Severity.Caution,
        }),
    ];

    private static string Shown(string html) =>
        Tags().Replace(html, tag => tag.Groups[1].Success ? $"[{tag.Groups[1].Value}]" : "");

    [GeneratedRegex("<a [^>]*href=\"#warning-x-(.)\"[^>]*>|<[^>]*>")]
    private static partial Regex Tags();
}
