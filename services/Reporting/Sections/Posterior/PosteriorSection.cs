using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Posterior;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Posterior;

internal sealed class PosteriorSection : ReportSection<PosteriorResult, PosteriorView>
{
    public override string Analysis => AnalysisNames.Posterior;

    public override string Heading => "Posterior";

    public override int Order => 55;

    public override AdviceSheet? Sheet(SectionData<PosteriorResult> data) =>
        data.Earlier<AssessmentResult>() is { } assessment ? new PosteriorSheet(data, assessment).Make() : null;

    public override IEnumerable<OutputTable> Tables(SectionData<PosteriorResult> data)
    {
        var (result, warnings) = (data.Result, data.WarningsOn(Estimate.All, PosteriorChances.Overfishing));
        List<DrawnQuantity> parameters = [.. result.Parameters.Select(each => each.Drawn)];
        void Diagnostics(TableRows rows)
        {
            foreach (var (parameter, mixing) in parameters.Zip(result.Health.ByParameter))
            {
                rows.Text(parameter.Name).Number(mixing.RHat).Number(mixing.BulkSize).Number(mixing.TailSize).End(warnings);
            }
        }

        OutputTable Draws(string name, IReadOnlyList<DrawnQuantity> quantities, int thinning) => new(
            name,
            ["chain", "draw", "diverged", "tree_depth", .. quantities.Select(each => each.Name)],
            rows => WriteDraws(rows, result, quantities, thinning, warnings));
        return
        [
            new("posterior_diagnostics", ["parameter", "r_hat", "ess_bulk", "ess_tail"], Diagnostics),
            Draws("posterior_draws", parameters, thinning: 1),
            Draws("posterior_status", result.Status, result.Thinning),
        ];
    }

    public override object Details(SectionData<PosteriorResult> data) => new
    {
        Converged = data.Result.Health.HasConverged(),
        data.Result.Health.Divergences,
        Gradients = data.Result.Chains.Sum(chain => chain.Gradients),
    };

    private static void WriteDraws(
        TableRows rows,
        PosteriorResult result,
        IReadOnlyList<DrawnQuantity> quantities,
        int thinning,
        IReadOnlyList<Warning> warnings)
    {
        var place = 0;
        foreach (var (index, chain) in result.Chains.Index())
        {
            for (var draw = 0; draw < chain.Depths.Length; draw += thinning, place++)
            {
                rows.Number(index + 1).Number(draw + 1).Flag(chain.Diverged[draw]).Number(chain.Depths[draw]);
                foreach (var quantity in quantities)
                {
                    rows.Number((float)quantity.Draws[place]);
                }

                rows.End(warnings);
            }
        }
    }
}
