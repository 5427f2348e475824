using System.Globalization;
using System.IO.Compression;

namespace Shoal.Ss3Corpus;

/// <summary>Reads the figures that Stock Synthesis wrote, in any 3.30 version.</summary>
internal static class Ss3Outputs
{
    private static readonly Dictionary<string, string> Renamed = new()
    {
        ["TOTAL"] = Figures.Objective,
        ["InitEQ_Regime"] = "InitEQ_regime",
        ["SizeFreq"] = "Gen_Size_Comp",
        ["Tag_comp"] = "Tag_Data_1",
        ["Tag_negbin"] = "Tag_Data_2",
        ["annF_F01"] = "annF_Btgt",
        ["TotYield_MSY"] = Figures.Msy,
        ["RetYield_MSY"] = "Ret_Catch_MSY",
    };

    /// <summary>Every line that is a label, a value and perhaps a standard error. A label's first line holds.</summary>
    public static Figures OfSummary(IEnumerable<string> lines)
    {
        Figures figures = [];
        foreach (var words in lines.Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))
        {
            if (words is [var label, var value, ..] && label[0] != '#' && Number(value) is { } number)
            {
                label = Renamed.GetValueOrDefault(label, label).Replace("SPB_", "SSB_", StringComparison.Ordinal);
                figures.TryAdd(label, new(number, Number(words.ElementAtOrDefault(2))));
            }
        }

        return figures;
    }

    public static Figures OfReport(IReadOnlyList<string> lines)
    {
        // The list of keywords at the head of the report names each section too.
        IEnumerable<string> Section(string keyword, string end) => lines
            .Skip(lines.Index().Last(line => line.Item.TrimStart().StartsWith(keyword, StringComparison.Ordinal)).Index)
            .TakeWhile(line => !line.TrimStart().StartsWith(end, StringComparison.Ordinal));

        return OfSummary(Section("LIKELIHOOD", "Fleet:").Concat(Section("DERIVED_QUANTITIES", "MGparm_By_Year")));
    }

    public static string[] Unzipped(string path)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        return reader.ReadToEnd().Split('\n');
    }

    private static double? Number(string? word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
}
