using System.Text.Json.Nodes;
using Shoal.Contracts.Studies;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Proposals;

/// <summary>A reader stops at a missing unit, which would hide the rest of a dropped file's problems.</summary>
internal static class UnitlessProblems
{
    private static readonly (string Key, string Small, string Large)[] StandIns =
        [("length", "mm", "cm"), ("weight", "g", "kg"), ("catch", "kg", "t")];

    /// <summary>The tables' problems that are there whichever the missing units turn out to be.</summary>
    public static List<Problem> Find(Draft draft, DroppedFiles files, StudyReading reading)
    {
        var missing = Array.FindAll(StandIns, unit => draft.At("units", unit.Key) is null);
        if (!missing.Any(unit => reading.Problems.Any(problem => problem.Key == $"units.{unit.Key}")))
        {
            return [];
        }

        IEnumerable<Problem> Read(bool small)
        {
            var trial = new Draft(draft.Root.DeepClone().AsObject());
            trial.Apply(Proposal.Of("analyses", new JsonObject()));
            foreach (var unit in missing)
            {
                trial.Apply(Proposal.Of($"units.{unit.Key}", small ? unit.Small : unit.Large));
            }

            var found = StudyReader.Read(trial.WithFiles(files.Tables));
            return found.Problems.Where(problem => problem.File != StudyFiles.StudyFile
                && !PreviewQuestion.IsRepeatedBy(problem.Message, found));
        }

        var hidden = Read(small: true).Except(reading.Problems).ToList();
        return hidden.Count == 0 ? [] : [.. hidden.Intersect(Read(small: false))];
    }
}
