using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated.Data;
using Shoal.Ingestion.Analyses.LifeHistory;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Analyses.Assessment;

/// <summary>Reads fish that were aged and measured, as a composition of ages for each year, sex and length.</summary>
internal sealed class AgesAtLengthReader : IDataReader
{
    private static readonly Column Length = FishColumns.Length with { Need = Need.Column };

    private static readonly Column LengthTo = Length with
    {
        Name = "length_to",
        Description = "Where lengths are in bins: the upper edge. The length is then the lower edge.",
        Aliases = [],
        Need = Need.Optional,
    };

    private static readonly Column Age = AgesReader.Age with { Description = "Whole years.", Need = Need.Column };

    private static readonly Column Count = new("count", "The number of such fish. Without it, a row is one fish.")
    {
        Aliases = ["frequency", "freq", "number", "n"],
        Range = Shape.Number(0, 1e9),
    };

    public string Name => "ages_at_length";

    public string Description => "Fish that were aged after being chosen by length, fitted as conditional ages at length.";

    public string? LooksLike => "fish";

    public IReadOnlyList<Column> Columns =>
        [AgesReader.Year, AgesReader.Fleet, FishColumns.Sex, Length, LengthTo, Age, Count, AgesReader.AgeingError, RoleColumns.Species];

    public Shape Shape => TableKeys.For(Columns);

    public object? Read(Setting settings, Study study)
    {
        var table = study.ReadTable(settings, Columns);
        var (years, fleets) = (table.Years(AgesReader.Year), table.Labels(AgesReader.Fleet with { Need = Need.EveryRow }));
        var (lengths, uppers) = (table.Numbers(Length), table.Numbers(LengthTo with { Need = Need.EveryRow }));
        var (ages, counts) = (table.Numbers(Age), table.Numbers(Count with { Need = Need.EveryRow }));
        var (sexes, errors) = (table.Codes(FishColumns.Sex), table.Labels(AgesReader.AgeingError));
        study.StopIfProblems();

        double Fish(int row) => table.Has(Count) ? counts[row] : 1;
        List<int> rows = [];
        for (var row = 0; row < table.RowCount; row++)
        {
            if (double.IsNaN(lengths[row] + ages[row]) || Fish(row) == 0)
            {
                table.LeaveOut(row, Fish(row) == 0 ? "no fish" : "no length or age");
            }
            else if (uppers[row] <= lengths[row])
            {
                table.Problem(row, LengthTo, "This bin's upper edge is not above its lower.", "Give the lower edge as the length.");
            }
            else
            {
                rows.Add(row);
            }
        }

        // The sex column's first two codes are female and male.
        SexGrouping SexOf(int row) => sexes[row] switch { 0 => SexGrouping.Females, 1 => SexGrouping.Males, _ => SexGrouping.Pooled };
        LengthRange RangeOf(int row) => new(lengths[row], double.IsNaN(uppers[row]) ? lengths[row] : uppers[row]);
        AgeSource Source(IGrouping<string?, int> fleet)
        {
            // A list of fish has no plus group, so an empty bin beyond it records that none were seen there.
            var bins = (int)fleet.Max(row => ages[row]) + 2;
            var samples = fleet.GroupBy(row => (Year: years[row]!.Value, Sex: SexOf(row), Range: RangeOf(row), Error: errors.At(row))).ToList();
            var compositions = samples.Select(sample =>
            {
                var (shares, size) = (new double[bins], sample.Sum(Fish));
                sample.ToList().ForEach(row => shares[(int)ages[row]] += Fish(row) / size);
                return new Estimators.Assessment.Composition(sample.Key.Year, size, shares, sample.Key.Error)
                {
                    Sexes = sample.Key.Sex,
                    Lengths = sample.Key.Range,
                };
            });
            return new(fleet.Key, [.. Enumerable.Range(0, bins)], [.. compositions], [.. samples.Select(sample => sample.First())]);
        }

        return new AgeCompositions(table, [.. rows.GroupBy(fleets.At).Select(Source)]);
    }
}
