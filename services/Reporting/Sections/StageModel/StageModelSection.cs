using Shoal.Contracts.Analyses;
using Shoal.Contracts.StageModel;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.StageModel;

internal sealed class StageModelSection : ReportSection<StageModelResult, StageModelView>
{
    private static readonly string[] Rates = ["juvenile_survival", "maturation", "adult_survival", "max_fertility"];

    public override string Analysis => AnalysisNames.StageModel;

    public override string Heading => "Life histories compared";

    public override int Order => 30;

    public static string Words(StageState state) => Code(state).Replace('_', ' ');

    public override AdviceSheet Sheet(SectionData<StageModelResult> data) => new StageModelSheet(data).Make();

    public override IEnumerable<OutputTable> Tables(SectionData<StageModelResult> data) => data.Result.Settings.Atlas is not { } atlas ? [] :
    [
        new("stage_atlas", [.. Rates, "harvest", "state", "adults", "yield", "resilience", "cv"],
            rows => WriteCells(rows, atlas, data.Result.Panels))
        {
            LastColumns = ["mean_adults", "sd_adults"],
        },
        new("stage_harvests", [.. Rates, "state", "u_msy", "msy", "u_half", "u_collapse"],
            rows => WriteHarvests(rows, atlas, data.Result.Panels)),
    ];

    public override object Details(SectionData<StageModelResult> data) =>
        new { Cases = data.Result.Cases.Select(given => new { given.Case.Name, State = Code(given.State) }) };

    private static string Code(StageState state) => state switch
    {
        StageState.Persists => "persists",
        StageState.Collapsed => "collapsed",
        _ => "not_viable",
    };

    private static TableRows Start(TableRows rows, StageRates rates, double fertility) =>
        rows.Number(rates.JuvenileSurvival).Number(rates.Maturation).Number(rates.AdultSurvival).Number(fertility);

    private static double At(double[] grid, int cell) => grid.Length > 0 ? grid[cell] : double.NaN;

    private static void WriteCells(TableRows rows, AtlasSettings atlas, IReadOnlyList<AtlasPanel> panels)
    {
        foreach (var panel in panels)
        {
            for (var cell = 0; cell < panel.State.Length; cell++)
            {
                var (fertility, harvest) = Math.DivRem(cell, atlas.Harvest.Length);
                Start(rows, panel.Rates, atlas.MaxFertility[fertility]).Number(atlas.Harvest[harvest]).Text(Code((StageState)panel.State[cell]))
                    .Number(panel.Adults[cell]).Number(panel.Yield[cell]).Number(panel.Resilience[cell])
                    .Number(panel.Cv[cell]).EndWith(At(panel.MeanAdults, cell), At(panel.SdAdults, cell));
            }
        }
    }

    private static void WriteHarvests(TableRows rows, AtlasSettings atlas, IReadOnlyList<AtlasPanel> panels)
    {
        foreach (var panel in panels)
        {
            foreach (var (fertility, harvests) in atlas.MaxFertility.Zip(panel.Harvests))
            {
                Start(rows, panel.Rates, fertility).Text(Code(harvests is null ? StageState.NotViable : StageState.Persists))
                    .Number(harvests?.AtMsy).Number(harvests?.Msy).Number(harvests?.AtHalfCapacity).Number(harvests?.AtCollapse).End();
            }
        }
    }
}
