using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Studies;

/// <summary>Reads one key of the study file. Every class with one of the two interfaces below is found by discovery.</summary>
internal interface IKeyReader
{
    string Name { get; }

    /// <summary>One sentence.</summary>
    string Description { get; }

    Shape Shape { get; }

    /// <summary>The result is dropped, and may be null, once a problem has been reported.</summary>
    object? Read(Setting settings, Study study);
}

/// <summary>A key under `analyses`. It gives the analysis's input record.</summary>
internal interface IAnalysisReader : IKeyReader
{
    /// <summary>The study needs this analysis without naming it, and so runs it with its defaults. Asked before any table is read.</summary>
    bool IsImplied(Study study) => false;

    /// <summary>Further analyses that this one's keys ask for. Asked once the study is known to have no problem.</summary>
    IEnumerable<AnalysisInput> Companions(Setting settings) => [];
}

/// <summary>A key under `data`. It is read once, and analyses share the result through <see cref="Study.Data{T}"/>.</summary>
internal interface IDataReader : IKeyReader
{
    IReadOnlyList<Column> Columns { get; }

    /// <summary>Another kind of table that its columns cannot tell it from, so that only a file's name suggests it.</summary>
    string? LooksLike => null;
}
