using System.Text;
using System.Text.RegularExpressions;
using Shoal.Ss3Corpus;

namespace Shoal.EndToEnd.Tests.Ss3;

/// <summary>A model is the same however its files were saved.</summary>
public sealed class FileFormTests
{
    private const string Model = "rung1-herring";

    private static readonly Dictionary<string, Func<string, byte[]>> Forms = new()
    {
        ["Windows line ends"] = text => Utf8(text.Replace("\n", "\r\n")),
        ["old Mac line ends"] = text => Utf8(text.Replace('\n', '\r')),
        ["a byte-order mark"] = text => Utf8($"\ufeff{text}"),
        ["UTF-16"] = text => Encoding.Unicode.GetBytes($"\ufeff{text}"),
        ["Windows-1252 comments"] = text => Encoding.Latin1.GetBytes($"# Année, 12 °C\n{text}"),
        ["tabs"] = text => Utf8(text.Replace(' ', '\t')),
        ["hard spaces"] = text => Utf8(text.Replace(' ', '\u00a0')),
        ["no space before a comment"] = text => Utf8(text.Replace(" #", "#")),
        ["all on one line"] = text => Utf8(Regex.Replace(text, "(#.*)?\n", " ")),
        ["exponents"] = text => Utf8(Regex.Replace(text, @"(?<= )0\.(\d)(?= )", "$1.0E-01")),
        ["notes and an end-of-file mark after the end"] = text => Utf8($"{text}ENDDATA\n1 2 3\n\u001a"),
    };

    public static TheoryData<string> Names => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_model_gives_the_same_figures(string form)
    {
        var files = SmallModels.Files(Model);
        var saved = files.Bytes.Keys.Aggregate(files, (all, name) => all.With(name, Forms[form](files[name])));

        Assert.Equal(FiguresOf(files), FiguresOf(saved));
    }

    [Fact]
    public void A_comma_ends_a_number_as_it_does_in_Stock_Synthesis_and_is_warned_of()
    {
        var files = SmallModels.Files(Model);
        var reading =
            files.With("data.ss", Regex.Replace(files["data.ss"], @"\n2001 1 1 \d+", "\n2001 1 1 1,025")).Read();

        Assert.Equal(1, reading.Accepted.Model.Stock.Fleets[0].Landings[0].Amount);
        Assert.Equal("ss3_number_cut", Assert.Single(reading.Findings.Warnings).Code);
    }

    private static Figures FiguresOf(ModelFiles files) => ShoalFigures.AtStart(files.Read().Accepted.Model);

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);
}
