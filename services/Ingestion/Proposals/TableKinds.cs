using System.Globalization;
using System.Text.Json.Nodes;
using Shoal.Ingestion.Datras;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Proposals;

/// <summary>Proposes what each new file holds, from its headers and its name.</summary>
internal static class TableKinds
{
    private const double LeastScore = 2;
    private const int FewestBins = 3;

    private static readonly string[] ExchangedKinds = ["fish", "lengths"];

    /// <summary>A study has one table of each kind, so the best match for a kind takes it.</summary>
    public static IEnumerable<Proposal> Propose(IReadOnlyList<Probe> probes, Draft draft)
    {
        var kinds = draft.Tables.Select(table => table.Kind).ToHashSet();
        var areExchanged = probes.Where(probe => probe.Table is not null)
            .ToLookup(probe => ExchangeFile.Holds(probe.Table!.Grid));
        foreach (var proposal in areExchanged[true].Take(1).SelectMany(probe => OfExchangeFile(probe, kinds, draft)))
        {
            yield return proposal;
        }

        var best = areExchanged[false]
            .Select(probe =>
                StudyFormat.Current.Data.Select(reader => (Probe: probe, Reader: reader, Score: Score(probe, reader))).MaxBy(match => match.Score))
            .Where(match => match.Score >= LeastScore)
            .OrderByDescending(match => match.Score).ThenBy(match => match.Probe.File.Name.Length);
        foreach (var (probe, reader, _) in best.Where(match => kinds.Add(match.Reader.Name)))
        {
            var entry = new JsonObject { ["file"] = probe.File.Name };
            if (probe.Sheet is not null)
            {
                entry["sheet"] = probe.Sheet;
            }

            yield return new(["data", reader.Name], entry);
        }
    }

    /// <summary>A DATRAS exchange file holds both aged fish and the lengths of the catch.</summary>
    private static IEnumerable<Proposal> OfExchangeFile(Probe probe, HashSet<string> kinds, Draft draft)
    {
        const string why = "A DATRAS file is converted to this.";
        Proposal[] units = [Proposal.Of("units.length", "cm", why), Proposal.Of("units.weight", "g", why)];
        return ExchangedKinds.Where(kinds.Add)
            .Select(kind => new Proposal(["data", kind], new JsonObject { ["file"] = probe.File.Name }))
            .Concat(units.Where(unit => draft.At(unit.Path) is null));
    }

    /// <summary>A point for each header that the kind knows, and more for a telling name or layout.</summary>
    private static double Score(Probe probe, IDataReader reader)
    {
        var found = reader.Columns.Select(column => (Column: column, Positions: probe.PositionsOf(column))).ToList();
        if (found.Exists(each => each.Column.Need != Need.Optional && each.Positions.Count == 0))
        {
            return 0;
        }

        // Between equals, the kind with fewer columns left over is the closer fit.
        var known = found.SelectMany(each => each.Positions).Distinct().Count();
        var closeness = found.Count(each => each.Positions.Count > 0) / (found.Count + 1.0);
        var words = (probe.Sheet ?? Path.GetFileNameWithoutExtension(probe.File.Name))
            .Split([' ', '-', '_', '.']).Select(word => Names.Fold(word).TrimEnd('s'));
        var named = !reader.Name.Split('_').Select(word => word.TrimEnd('s')).Except(words).Any();
        return reader.LooksLike is { } usual
            ? named ? known + closeness + 3 + LayoutScore(probe, usual, known) : 0
            : known + closeness + (named ? 1.5 : 0) + LayoutScore(probe, reader.Name, known);
    }

    private static double LayoutScore(Probe probe, string kind, int known)
    {
        var table = probe.Table!;
        var bins = table.Headers.Select(header => double.TryParse(header.TrimEnd('+'), CultureInfo.InvariantCulture, out var bin) ? bin : double.NaN)
            .Where(double.IsFinite).ToList();
        return kind switch
        {
            "lengths" when bins.Count >= FewestBins => bins[0] > 1 ? 2 : 0.5,
            "ages" when bins.Count >= FewestBins && bins[0] <= 1 => 2,

            // A matrix names the same sites down its side as across its top.
            "larval_exchange" when table.RowCount > 1 && table.Headers.Count == table.RowCount + 1
                && Names.Same(table.Cell(0, 0).ToString(), table.Headers[1]) => 4,

            // A lone column of lengths.
            "lengths" or "fish" when known == 1 && table.Headers.Count == 1 => 1,
            _ => 0,
        };
    }
}
