using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Ss3;

/// <summary>A row of numbers, which can say where it came from.</summary>
internal sealed record Ss3Row(Ss3Tokens File, int Line, double[] Values)
{
    public double this[int column] => Values[column];

    public int Whole(int column, string what, int lowest, int highest) =>
        File.Whole(Values[column], Line, what, lowest, highest);

    /// <summary>The place, from 0, of something that the file numbers from 1.</summary>
    public int Place(int column, string what, int count) => Whole(column, what, 1, count) - 1;

    public int Year(int column) => Whole(column, "a year", -99_999, 99_999);

    public ReportedException Refuse(string message, string cure) => File.Refuse(Line, message, cure);

    public ReportedException Lacks(string option) => File.Lacks(option, Line);
}
