using Shoal.Ingestion.Analyses.Lengths;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Analyses.Assessment;

/// <summary>The lengths or ages of one sex, or of discards, read as the table of all fish is.</summary>
internal abstract class PartTable(string name, string description, IDataReader whole) : IDataReader
{
    public string Name => name;

    public string Description => description;

    public IReadOnlyList<Column> Columns => whole.Columns;

    public Shape Shape => whole.Shape;

    public string? LooksLike => whole.Name;

    public object? Read(Setting settings, Study study) => whole.Read(settings, study);
}

internal sealed class FemaleLengths()
    : PartTable("female_lengths", "The lengths of females, for an assessment with two sexes.", new LengthsReader());

internal sealed class MaleLengths()
    : PartTable("male_lengths", "The lengths of males, for an assessment with two sexes.", new LengthsReader());

internal sealed class DiscardLengths()
    : PartTable("discard_lengths", "The lengths of the fish that fleets release.", new LengthsReader());

internal sealed class FemaleAges()
    : PartTable("female_ages", "The ages of females, for an assessment with two sexes.", new AgesReader());

internal sealed class MaleAges()
    : PartTable("male_ages", "The ages of males, for an assessment with two sexes.", new AgesReader());
