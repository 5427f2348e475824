using Shoal.Estimators.Integrated.Results;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>starter.ss: the names of the other files, and how the model is run and reported.</summary>
internal sealed class Ss3Starter
{
    private const double Version = 3.30;

    public Ss3Starter(Ss3Tokens file)
    {
        File = file;
        DataFile = (file.Word("the data file's name"), file.Line);
        ControlFile = (file.Word("the control file's name"), file.Line);
        ReadsPar = file.Flag("whether to start from the .par file");
        ParLine = file.Line;
        file.Number("the detail of the screen's output");
        if (file.Number("the detail of the report") == 3)
        {
            file.Table("the report's sections", 1, section => section == -999);
        }

        file.Numbers("a choice of output", 3);
        CountsFixedPriors = file.Flag("whether fixed parameters' priors count");
        HasSoftBounds = file.Flag("whether to use soft bounds");
        file.Number("the number of data files to write");
        LastPhase = file.Whole("the last phase", -99, 9999);
        file.Numbers("a setting of MCMC", 2);
        if (file.Number("the jitter") > 0)
        {
            file.Warn("ss3_jitter_ignored", file.Line,
                "The starter asks for a jitter. The fit starts from the values as given: set `diagnostics.jitter` to try others.");
        }

        file.Numbers("a year of the standard errors", 2);
        file.Numbers("a year of the standard errors", file.Whole("the number of further years", 0, Ss3Limits.Years));
        file.Number("the convergence criterion");
        RetrospectiveYears = -file.Whole("the retrospective year", -Ss3Limits.Years, 0);
        RetrospectiveLine = file.Line;
        SummaryAge = file.Whole("the first age of the summary biomass", 0, Ss3Limits.PlusAge);
        SummaryLine = file.Line;
        var depletion = Basis(file, "depletion", 6);
        var depletionShare = file.Number("the share of the depletion basis");
        var spr = file.Whole("the basis of the SPR ratio", 0, 5);
        FMeasure = file.Whole("the measure of F", 0, 5);
        FAges = FMeasure >= 4 ? file.Numbers("an age of the mean F", 2) : null;
        Ratios = new(
            (DepletionBasis)depletion,
            depletion == 0 || depletionShare <= 0 ? 1 : depletionShare,
            spr == 5 ? SprBasis.Plain : (SprBasis)spr,
            (FBasis)Basis(file, "F", 3));
        KeepsFirstCurve = ReadEnding(file);
    }

    public Ss3Tokens File { get; }

    public (string Name, int Line) DataFile { get; }

    public (string Name, int Line) ControlFile { get; }

    public bool ReadsPar { get; }

    public int ParLine { get; }

    public bool CountsFixedPriors { get; }

    public bool HasSoftBounds { get; }

    public int LastPhase { get; }

    public int RetrospectiveYears { get; }

    public int RetrospectiveLine { get; }

    public int SummaryAge { get; }

    public int SummaryLine { get; }

    public int FMeasure { get; }

    public double[]? FAges { get; }

    public StatusRatios Ratios { get; }

    /// <summary>Benchmarks keep the first year's recruitment curve when the biology has changed.</summary>
    public bool KeepsFirstCurve { get; }

    private static int Basis(Ss3Tokens file, string ratio, int highest)
    {
        var code = file.Number($"the basis of {ratio}");
        return code > 10 || code != Math.Floor(code)
            ? throw file.Lacks($"reporting {ratio} as a logarithm or a mean over years")
            : ratio == "depletion" && code == 5
                ? throw file.Lacks("depletion against the dynamic unfished stock (basis 5)")
            : file.Whole(code, file.Line, $"the basis of {ratio}", 0, highest);
    }

    /// <summary>Each version added a line before the closing 3.30.</summary>
    private static bool ReadEnding(Ss3Tokens file)
    {
        const string What = "the closing 3.30";
        List<double> values = [];
        for (var value = file.Number(What); value != Version; value = file.Number(What))
        {
            if (value == 999 && values.Count == 0)
            {
                throw file.Refuse(
                    file.Line,
                    "This is a model of Stock Synthesis 3.24 or earlier.",
                    "Convert it to 3.30 with ss_trans.");
            }

            values.Add(values.Count < 4 ? value : throw file.Refuse(file.Line, "The file should end here with 3.30."));
        }

        return values is [_, _, _, not 0];
    }
}
