using Shoal.Contracts.Analyses;
using Shoal.Contracts.Studies;
using Shoal.Ingestion.Analyses.LifeHistory;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Studies;

/// <summary>
/// Turns a table's open questions into problems, or into warnings on each analysis that reads the table.
/// </summary>
internal static class QuestionReporter
{
    public static void Report(TableReport table, bool refuses, IReadOnlyCollection<string> analyses, Findings findings)
    {
        foreach (var question in table.Questions)
        {
            var stoppedReading = table.Form is not null && question.Kind == QuestionKind.MixedSpecies
                && !question.IsTentative;
            if (stoppedReading || (refuses && !question.IsTentative))
            {
                var message = char.ToUpperInvariant(question.Finding[0]) + question.Finding[1..];
                var column = question.Column.Length > 0 ? Names.Shorten(question.Column) : null;
                findings.Add(new Problem(table.File, question.Row, column, null, message, question.Cure("")));
                continue;
            }

            foreach (var analysis in analyses.DefaultIfEmpty(Warning.WholeStudy))
            {
                findings.Warn(WarningOf(question, table, analysis));
            }
        }
    }

    private static Warning WarningOf(TableQuestion question, TableReport table, string analysis)
    {
        var message = $"In {table.File}, {question.Finding} {question.Cure("`")}";
        if (analysis == Warning.WholeStudy)
        {
            return new(analysis, Estimate.All, question.Code, message) { Quantities = [] };
        }

        return new(analysis, Estimate.All, question.Code, message)
        {
            EveryGroup = true,
            Severity = question.IsTentative && question.Kind != QuestionKind.AgesSampledByLength
                ? Severity.Caution
                : Severity.Serious,
            Quantities = analysis == AnalysisNames.LifeHistory && table.Name == FishReader.TableName
                ? FishColumns.QuantitiesFrom(question.Affects)
                : null,
        };
    }
}
